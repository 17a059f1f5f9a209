import { createRandom } from '@rdfgl/random';
import { describe, expect, test } from 'vitest';
import { backtestTable, forecast } from '../src/index.js';
import { range, tableOf, week } from './helpers.js';

/**
 * Series whose outcomes are `level(period, s)` plus noise of size `noise(level, horizon)`. The first model
 * is the best. The outcomes end at the last origin, unless `isComplete`.
 */
function tableAround({
  level = () => 100,
  noise = () => 2,
  series = 4,
  origins = 30,
  horizons = [1],
  change = (row) => row,
  isComplete = false,
}) {
  const random = createRandom(7);
  const [forecasts, outcomes] = [[], []];
  for (const s of range(series)) {
    const values = range(origins + 12).map(
      (t) => level(t, s) + noise(level(t, s), 1) * random.normal(),
    );
    for (const t of range(isComplete ? origins + 12 : origins))
      outcomes.push({ id: `s${s}`, period: t, value: values[t] });
    for (const origin of range(origins)) {
      for (const h of horizons) {
        const size = noise(level(origin + h, s), h);
        const shared = values[origin + h] + size * random.normal();
        const own = [0.1, 1, 1.5].map((spread) => shared + size * spread * random.normal());
        forecasts.push(change({ id: `s${s}`, origin, period: origin + h, values: own }));
      }
    }
  }
  return { forecasts: forecasts.flat(), outcomes };
}

const run = async (design, options) => forecast(await tableOf(tableAround(design)), options);

describe.each([1, 3, 30])('a blunder of the best member, after %d origins', (origins) => {
  const withBlunder = (value) => (row) =>
    row.id === 's0' && row.origin === origins - 1
      ? { ...row, values: row.values.with(0, value) }
      : row;

  test.each([0, 1e12, -1e12, 0.1])(
    '%d is named, and the forecast is from the rest',
    async (value) => {
      const { forecasts, warnings } = await run(
        { origins, change: withBlunder(value) },
        { keepWeights: true },
      );
      expect(Math.abs(forecasts[0].forecast - 100)).toBeLessThan(10);
      expect(forecasts[0]).toMatchObject({ method: 'auto', weights: { m0: 0 } });
      expect(warnings.join()).toMatch(/unique_id=s0.*auto left out what looks like a blunder.*m0/);
    },
  );

  test('the median stays the median', async () => {
    const data = tableAround({ origins, change: withBlunder(1e12) });
    const [, ...sane] = data.forecasts[origins - 1].values;
    const [first] = forecast(await tableOf(data), { method: 'median' }).forecasts;
    expect(first).toMatchObject({ method: 'median', forecast: Math.max(...sane) });
  });
});

test('a zero is a blunder in a noisy series that has never been near it, and not in an intermittent one', async () => {
  const change = (row) => (row.origin === 29 ? { ...row, values: [0, 100, 101] } : row);
  const noisy = await run({ noise: () => 20, change });
  expect(noisy.forecasts.every((it) => it.forecast > 85)).toBe(true);
  const intermittent = await run({
    level: (t) => (t % 3 ? 100 : 0),
    noise: (level) => level / 2,
    change,
  });
  expect(intermittent.warnings.join()).not.toMatch(/blunder/);
});

test('members who differ by half, before any outcome, are no blunder', async () => {
  const { warnings, forecasts } = await run({
    origins: 1,
    change: (row) => ({ ...row, values: [0.54, 0.55, 0.9] }),
  });
  expect(warnings.join()).not.toMatch(/blunder/);
  expect(forecasts[0].method).toBe('ew');
});

test.each(['auto', 'median', 'inverse-mse'])(
  '%s gives a dead series, decayed to 1e-200, an ordinary forecast',
  async (method) => {
    const change = (row) =>
      row.id === 's0'
        ? { ...row, values: [1, 5, 1e8].map((x) => x * 10 ** (-7 * row.origin - 9)) }
        : row;
    const { forecasts, failures, warnings } = await run(
      { level: (_, s) => 100 * s, noise: (level) => level / 50, change },
      { method },
    );
    expect(failures).toEqual([]);
    expect(
      [forecasts[0].forecast, forecasts[0].lower, forecasts[0].upper].map(
        (x) => Math.abs(x) < 1e-3,
      ),
    ).toEqual([true, true, true]);
    expect(warnings.join()).not.toMatch(new RegExp(`blunder for ${week(30)}`));
  },
);

test.each([1, 3])('a zero on which all agree gets no intercept, in %d series', async (series) => {
  const biased = (row) => ({
    ...row,
    values: row.values.map((x) => (row.period % 4 === 0 ? 0 : x - 8)),
  });
  const { forecasts } = await run({
    series,
    origins: 60,
    level: (t) => (t % 4 ? 100 : 0),
    noise: (level) => level / 50,
    change: biased,
  });
  expect(forecasts[0].forecast).toBe(0);
});

test.each(['auto', 'median', 'ew'])(
  '%s forecasts a series whose every value is about 1e-200',
  async (method) => {
    const design = { level: (_, s) => (s === 0 ? 1e-200 : 100), noise: (level) => level / 50 };
    const { forecasts, failures } = await run(design, { method });
    expect(failures).toEqual([]);
    for (const value of [forecasts[0].forecast, forecasts[0].lower])
      expect(value / 1e-200).toBeCloseTo(1, 0);
  },
);

test('the last outcome tells which half of the members has blundered, and a lone one is named', async () => {
  const change = (row) => {
    const wild = { s0: [1e12, 1e12, 99, 101], s1: [1e12, '', '', ''] }[row.id];
    return { ...row, values: (row.origin === 29 && wild) || [...row.values, row.values[1] + 1] };
  };
  const { forecasts, warnings } = await run({ change });
  expect(Math.abs(forecasts[0].forecast - 100)).toBeLessThan(3);
  expect(warnings.join()).toMatch(/s0.*blunder.*m0.*m1.*s1.*1.00e\+12, over 100 times any outcome/);
});

describe('intervals', () => {
  const widthOf = ({ lower, upper }) => upper - lower;

  test('hardly move for one mistyped outcome', async () => {
    const data = tableAround({});
    const outcomes = data.outcomes.map((row) =>
      row.id === 's0' && row.period === 23 ? { ...row, value: 1e9 } : row,
    );
    const [before, after] = await Promise.all(
      [data, { ...data, outcomes }].map((it) => tableOf(it)),
    );
    expect(
      widthOf(forecast(after).forecasts[0]) / widthOf(forecast(before).forecasts[0]),
    ).toBeLessThan(1.5);
  });

  test('widen when the best member is absent, who is named', async () => {
    const data = tableAround({ series: 20 });
    const actual = new Map(data.outcomes.map((row) => [row.id + row.period, row.value]));
    const random = createRandom(1);
    const around = (row) =>
      [0.2, 2, 2].map((size) => (actual.get(row.id + row.period) ?? 100) + size * random.normal());
    const forecasts = data.forecasts.map((row) => ({ ...row, values: around(row) }));
    const absent = forecasts.map((row) =>
      row.origin === 29 ? { ...row, values: row.values.with(0, '') } : row,
    );
    const [before, after] = (
      await Promise.all([forecasts, absent].map((rows) => tableOf({ ...data, forecasts: rows })))
    ).map((it) => forecast(it));
    // The mean of the other two errs seven times as much.
    const factor = widthOf(after.forecasts[0]) / widthOf(before.forecasts[0]);
    expect(Math.abs(Math.log(factor / 7))).toBeLessThan(0.5);
    expect(after.warnings.join()).toMatch(/The latest origin has no forecast from m0/);
  });

  /** The same table with 12 more series, whose members all say `said`. */
  const withDormant = ({ forecasts, outcomes }, said, outcomeOf) => {
    const copies = (rows, change) =>
      rows
        .filter(({ id }) => id === 's0')
        .flatMap((row) => range(12).map((k) => ({ ...row, id: `z${k}`, ...change(row) })));
    return {
      forecasts: [
        ...forecasts,
        ...copies(forecasts, (row) => ({ values: row.values.map(() => said) })),
      ],
      outcomes: [...outcomes, ...copies(outcomes, (row) => ({ value: outcomeOf(row.period) }))],
    };
  };
  const widthsOf = (tables) =>
    Promise.all(tables.map(async (it) => widthOf(forecast(await tableOf(it)).forecasts[0])));

  test('are not narrowed by dead series', async () => {
    const data = tableAround({});
    const [alone, amongDead] = await widthsOf([data, withDormant(data, 0, () => 0)]);
    expect(Math.abs(Math.log(amongDead / alone))).toBeLessThan(0.15);
  });

  test('stay of use when other series break out from almost nothing', async () => {
    const data = tableAround({});
    const outbreak = withDormant(data, 1e-4, (period) => (period < 28 ? 1.02e-4 : 50));
    const [alone, inOutbreak] = await widthsOf([data, outbreak]);
    // Markov's bound is ten mean errors to each side, and a 90% interval is always more than one.
    expect(inOutbreak / alone).toBeLessThan(10);
  });

  const rowsOf = async (design, method = 'auto') => {
    const table = await tableOf(tableAround({ ...design, isComplete: true }));
    return backtestTable(table, { window: 12, methods: [method] }).forecasts.filter(
      (it) => it.method === method,
    );
  };
  const coverage = (rows) =>
    rows.filter(({ lower, actual, upper }) => lower <= actual && actual <= upper).length /
    rows.length;
  const proportional = { series: 36, origins: 60, noise: (level) => level / 10 };

  test.each(['auto', 'median'])('of %s cover the peaks of a season', async (method) => {
    const rows = await rowsOf({ ...proportional, level: (t) => (t % 12 ? 100 : 500) }, method);
    const peaks = range(6).map((k) => week(12 * k));
    expect(coverage(rows.filter(({ period }) => peaks.includes(period)))).toBeGreaterThanOrEqual(
      0.8,
    );
  });

  test('cover steady growth', async () => {
    expect(
      Math.abs(coverage(await rowsOf({ ...proportional, level: (t) => 100 * 1.05 ** t })) - 0.9),
    ).toBeLessThan(0.04);
  });

  test.each([
    ['grow', (_, h) => Math.sqrt(h), 3],
    ['stay', () => 1, 1],
  ])('follow errors that %s with the horizon', async (_, noise, factor) => {
    const { forecasts } = await run({ series: 20, horizons: [1, 3, 9], noise });
    const widthAt = (horizon) =>
      forecasts
        .filter((it) => it.horizon === horizon && it.origin === week(29))
        .reduce((sum, it) => sum + it.upper - it.lower, 0);
    expect(Math.abs(Math.log(widthAt(9) / widthAt(1) / factor))).toBeLessThan(0.2);
  });
});

test('series, members and origins that come later change no earlier forecast or interval', async () => {
  const late = (row) => {
    if (row.id !== 's0' && row.origin < 14 + 3 * row.id[1]) return [];
    const hasJoined = row.origin >= ({ s0: 27, s1: 0 }[row.id] ?? 28);
    return { ...row, values: [...row.values, hasJoined ? row.values[0] + 1 : ''] };
  };
  const data = tableAround({ change: late });
  const whole = backtestTable(await tableOf(data), { window: 10, methods: ['auto'] }).forecasts;
  for (const origin of [12, 18, 25]) {
    const table = await tableOf({
      forecasts: data.forecasts.filter((row) => row.origin <= origin),
      outcomes: data.outcomes.filter(({ period }) => period <= origin),
    });
    const [{ forecast: then, lower }] = forecast(table, { window: 10 }).forecasts;
    expect(whole.find((it) => it.method === 'auto' && it.origin === week(origin))).toMatchObject({
      forecast: expect.closeTo(then, 10),
      lower: expect.closeTo(lower, 10),
    });
  }
});
