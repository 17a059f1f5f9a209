// `auto` on a table four periods ahead, worked out again from its description, with lists for its running sums.
import { ROBUST_TUNING, robustWeights } from '@rdfgl/combine/internal';
import { createRandom } from '@rdfgl/random';
import { expect, test } from 'vitest';
import { clamp, dot, mean, plainStack, shares, sum } from '../../../test/plain-stack.js';
import { forecast } from '../src/index.js';
import { range, tableOf } from './helpers.js';

const [ROWS, LAG, MEMBERS] = [23, 4, 4];

/** Row `t` is forecast at origin `t`, and its outcome is known from origin `t + LAG`. */
const random = createRandom(5);
const series = [1, 50, 3].map((unit, s) => {
  const actual = range(ROWS).map(
    (t) => unit * (20 + 6 * Math.sin(t / 7 + s) + 0.4 * random.normal()),
  );
  const forecasts = range(ROWS).map((t) =>
    [0.5, 1, 2, 3].map(
      (size, j) =>
        unit * (19 - j / 2 + 3 * Math.sin((t - 4) / 7 + s) + size * (random.uniform() - 0.5)),
    ),
  );
  return { actual, forecasts, blends: [], said: [], rules: [], corrections: [] };
});

const aged = (values, discount) =>
  sum(values.map((x, i) => x * discount ** (values.length - 1 - i)));
const recently = (values) => aged(values, 0.5 ** (1 / 6));

/** `w = r⁻⁴ exp(G / 2)`, from the first `known` rows of every series. */
function skillOf(own, known) {
  const losses = (it, t) => it.forecasts[t].map((f) => Math.abs(it.actual[t] - f));
  const excess = (it, t, j) => losses(it, t)[j] - mean(losses(it, t));
  const rowsUpTo = (count) => recently(range(count).map(() => 1));
  const scale = (it, t) => recently(range(t + 1).map((i) => mean(losses(it, i)))) / rowsUpTo(t + 1);
  const overTable = (of) => recently(range(known).map((t) => sum(series.map((it) => of(it, t)))));
  return range(MEMBERS).map((j) => {
    const shared = overTable((it, t) => excess(it, t, j) / scale(it, t)) / (overTable(() => 1) + 4);
    const mine = recently(range(known).map((t) => excess(own, t, j))) / scale(own, known - 1);
    const gradient = overTable(
      (it, t) =>
        (clamp((it.actual[t] - it.blends[t]) / scale(it, t), 2) *
          clamp((it.forecasts[t][j] - it.blends[t]) / scale(it, t), 2)) /
        (series.length + 20),
    );
    return (1 + (mine + 4 * shared) / (rowsUpTo(known) + 4)) ** -4 * Math.exp(gradient / 2);
  });
}

/** Half the weighted mean, and half the weighted median, with each value at the middle of its weight. */
function blendOf(values, weights) {
  const order = range(MEMBERS).sort((a, b) => values[a] - values[b]);
  const places = order.map(
    (j, i) => sum(order.slice(0, i).map((k) => weights[k])) + weights[j] / 2,
  );
  const above = places.findIndex((place) => place >= 0.5);
  const [low, high] =
    above > 0 ? [above - 1, above] : above === 0 ? [0, 0] : [MEMBERS - 1, MEMBERS - 1];
  const part = low === high ? 0 : (0.5 - places[low]) / (places[high] - places[low]);
  return (dot(weights, values) + (1 - part) * values[order[low]] + part * values[order[high]]) / 2;
}

/** The table's stacks, as rows. An origin counts as at most two rows, and all of them as at most a hundred. */
const shared = { members: [], rules: [], corrections: [] };
let arrived = { members: [], rules: [], corrections: [] };
const weighing = (rows) => sum(rows.map(({ weight }) => weight));
const atMost = (rows, most) =>
  rows.map((row) => ({ ...row, weight: row.weight * Math.min(most / weighing(rows), 1) }));

function stackOf(own, table, priors, lag) {
  const rows = [
    ...own.map((row, i) => ({ ...row, weight: row.weight * 0.995 ** (own.length - 1 - i) })),
    ...table,
  ];
  return weighing(rows) + 1e-9 < 4
    ? shares(priors.map(({ share }) => share))
    : plainStack(rows, priors, lag);
}

const revisionOf = ({ blends }, t) => (t > 0 ? blends[t] - blends[t - 1] : 0);

/** A panel's own record takes the outcome of row `t`. */
function learn(it, t) {
  const { record, said, actual, blends } = it;
  const error = actual[t] - (said[t]?.stacked ?? blends[t]);
  const weightOf = (size) =>
    record.typical > 0 ? Math.min((2 * record.typical) / size, 1) ** 2 : 1;
  const weight = weightOf(Math.abs(error));
  const add = (name, forecasts, own = weight) => {
    const row = { errors: forecasts.map((f) => (actual[t] - f) / record.typical), weight: own };
    for (const rows of [arrived[name], it[name]]) rows?.push(row);
  };
  if (record.typical > 0) {
    add('members', [blends[t], ...it.forecasts[t]]);
    if (said[t]?.rules) add('rules', said[t].rules);
    if (said[t]) {
      const { stacked, corrections } = said[t];
      add(
        'corrections',
        corrections.map((value) => stacked + value),
        weightOf(Math.max(...[error, ...corrections].map(Math.abs))),
      );
    }
  }
  const size = t >= 10 ? Math.min(Math.abs(error), 3 * record.typical) : Math.abs(error);
  record.typical += (1.25 * size - record.typical) / (t + 1);
  record.errors.push(error);
  record.weights.push(weight);
}

function correctionsOf(it, t, stacked) {
  const { errors, typical } = it.record;
  const [last, before = 0] = errors.toReversed();
  const [outcome, outcomeBefore = 0] = it.actual.slice(0, errors.length).toReversed();
  const usual =
    aged(errors, 0.98) /
    (aged(
      errors.map(() => 1),
      0.98,
    ) +
      LAG);
  const cap = (3 * Math.max(typical, Math.min(Math.abs(last), Math.abs(before)))) / Math.sqrt(LAG);
  return [
    0,
    usual,
    last,
    revisionOf(it, t),
    outcome - stacked,
    2 * outcome - outcomeBefore - stacked,
  ].map((x) => clamp(x, cap));
}

function forecastOf(it, t, known) {
  const values = it.forecasts[t];
  const blend = (it.blends[t] =
    known > 0 ? blendOf(values, shares(skillOf(it, known))) : mean(values));
  if (known < 4) return blend;
  if (known === 4) {
    it.record = { typical: 0, errors: [], weights: [] };
    for (const past of range(t + 1).slice(LAG)) {
      learn(it, past - LAG);
      if (past < t)
        it.said[past] = {
          stacked: it.blends[past],
          corrections: correctionsOf(it, past, it.blends[past]),
        };
    }
  }
  const errors = range(known).map((i) => it.forecasts[i].map((f) => it.actual[i] - f));
  const { convex, free, deviation } = robustWeights(
    errors.slice(0, known < 16 ? 8 : 16),
    25,
    ROBUST_TUNING,
  );
  const losses = range(MEMBERS).map((j) =>
    aged(
      errors.map((row, i) => it.record.weights[i] * row[j] ** 2),
      0.8,
    ),
  );
  const rules = [
    blend,
    ...(known < 8
      ? [blend, blend]
      : [
          dot(convex, values),
          dot(convex, values) + clamp(dot(free, values) - dot(convex, values), 3 * deviation),
        ]),
    dot(shares(losses.map((loss) => loss ** (-3 / Math.sqrt(LAG)))), values),
    dot(
      stackOf(
        [],
        shared.members,
        range(MEMBERS + 1).map((k) => ({ share: +(k === 0), penalty: 0 })),
        1,
      ),
      [blend, ...values],
    ),
    mean(values),
  ];
  const trust = known / (known + 20 * LAG);
  const starts = [13 / 16 - 0.75 * trust, trust / 4, 0, trust / 4, trust / 4, 3 / 16];
  const stacked = dot(
    stackOf(
      it.rules,
      shared.rules,
      starts.map((share) => ({ share, penalty: share > 0 ? 0 : 0.5 })),
      LAG,
    ),
    rules,
  );
  const corrections = correctionsOf(it, t, stacked);
  it.said[t] = { rules, stacked, corrections };
  const revisions = 1.25 * mean(range(known).map((i) => Math.abs(revisionOf(it, i))));
  const revision = (0.25 * trust) / Math.max(revisions / it.record.typical, 1) ** 2;
  const priors = [1, 0, 0, revision, 0, 0].map((share) => ({ share, penalty: 1 }));
  return stacked + dot(stackOf(it.corrections, shared.corrections, priors, LAG), corrections);
}

test('every forecast is that of a plain calculation', async () => {
  const expected = range(ROWS).map((t) => {
    const known = Math.max(t - LAG + 1, 0);
    if (known > 4) for (const it of series) learn(it, t - LAG);
    for (const name of Object.keys(shared))
      shared[name] = atMost([...shared[name], ...atMost(arrived[name], 2)], 100);
    arrived = { members: [], rules: [], corrections: [] };
    return series.map((it) => forecastOf(it, t, known));
  });
  const table = await tableOf({
    forecasts: series.flatMap(({ forecasts }, s) =>
      forecasts.map((values, t) => ({ id: `s${s}`, origin: t, period: t + LAG, values })),
    ),
    outcomes: series.flatMap(({ actual }, s) =>
      actual.slice(0, -LAG).map((value, t) => ({ id: `s${s}`, period: t + LAG, value })),
    ),
  });
  const result = forecast(table, { examples: 3, keepWeights: true });
  expect(result.forecasts.some(({ intercept }) => Math.abs(intercept) > 0.1)).toBe(true);
  for (const { series: key, forecast: found } of result.examples)
    expect(found).toEqual(expected.map((row) => expect.closeTo(row[key.unique_id[1]], 5)));
});
