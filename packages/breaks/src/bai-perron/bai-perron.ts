import { regimesOf } from '@rdfgl/admm-rdfgl/internal';
import { checkNumber } from '@rdfgl/linalg';
import { ignoredOptionWarnings, type OptionTypes } from '@rdfgl/linalg/internal';
import { checkLevel } from '../limits.js';
import { argMin } from '../arg-min.js';
import { leastOf, udMaxPValue } from './distribution.js';
import { type Model, type Regression, toModel } from './model.js';
import { optimalPartitions } from './partitions.js';
import { segmentCost } from './segment-cost.js';
import {
  prepare,
  rowsForWald,
  SUP_F_OPTIONS,
  type SupFSettings,
  testModel,
  testSample,
} from './sup-f.js';
import type {
  BaiPerronOptions,
  BaiPerronResult,
  Partition,
  Series,
  SupFTest,
  UdMaxTest,
} from './types.js';
import { waldStatistic } from './wald.js';

const OPTION_TYPES: OptionTypes<BaiPerronOptions> = {
  ...SUP_F_OPTIONS,
  maxBreaks: 'checked',
  level: 'checked',
  onProgress: 'checked',
  signal: 'checked',
};

/** UDmax, from the test for `one` break and the best partitions. With room for one only, it is supF. */
function testAnyNumber(
  model: Model,
  one: SupFTest,
  partitions: Partition[],
  { trim, covariance }: SupFSettings,
): Omit<UdMaxTest, 'rejected'> {
  const several = partitions
    .slice(2)
    .filter(({ breaks }) => model.responses.length >= rowsForWald(model, breaks.length))
    .map(({ breaks }) => waldStatistic(model, breaks, covariance) / breaks.length);
  const statistics = [one.statistic, ...several];
  const statistic = Math.max(...statistics);
  return {
    statistic,
    pValue: several.length > 0 ? udMaxPValue(statistic, one.restrictions, trim) : one.pValue,
    count: one.date === null ? 0 : statistics.indexOf(statistic) + 1,
  };
}

/** supF(l+1 | l): the strongest supF within the regimes of `breaks`; `null` if none can be split. */
function testOneMore(
  { responses, regressors }: Regression,
  breaks: number[],
  settings: SupFSettings,
): SupFTest | null {
  const tests = regimesOf(breaks, responses.length).flatMap(({ start, end }) => {
    if (end - start < 2 * settings.shortest) return [];
    const model = toModel({
      responses: responses.slice(start, end),
      regressors: regressors.slice(start, end),
    });
    const test = end - start >= rowsForWald(model) ? testModel(model, settings) : null;
    return test ? [{ ...test, date: test.date === null ? null : start + test.date }] : [];
  });
  if (tests.length === 0) return null;
  // Far in the tail p-values underflow alike, so the larger statistic comes first.
  tests.sort((a, b) => b.statistic - a.statistic);
  const strongest = tests[argMin(tests.map((test) => test.pValue))];
  return { ...strongest, pValue: leastOf(strongest.pValue, breaks.length + 1) };
}

/**
 * The procedure of Bai and Perron (1998, 2003) for breaks in the mean of one or several series,
 * or in all the coefficients of a regression. Dynamic programming gives the least-squares dates
 * for each number of breaks, in time quadratic in the rows.
 *
 * UDmax decides whether there is any break, since a test for one misses a shift that reverses. The
 * number is then moved from the one that gave UDmax until supF(l+1 | l) supports the last break and
 * finds no further one.
 */
export function baiPerron(series: Series, options: BaiPerronOptions = {}): BaiPerronResult {
  const { maxBreaks = 3, level = 0.05 } = options;
  checkNumber('maxBreaks', maxBreaks, { min: 1, integer: true });
  checkLevel(level);
  const { regression, model, settings } = prepare(series, options);
  const warnings = ignoredOptionWarnings(options, OPTION_TYPES);
  const [given, kept] = [regression, model].map(({ responses }) => responses[0].length);
  if (kept < given) {
    warnings.push(
      kept === 0
        ? 'Nothing can break: the series is constant, or the regressors explain it exactly.'
        : `Only ${kept} of the ${given} series count: the rest are constant or combinations of them.`,
    );
  }

  const size = { ...settings, rows: model.responses.length, maxBreaks: kept > 0 ? maxBreaks : 0 };
  const found = [testSample(model, settings)];
  const partitions = optimalPartitions(segmentCost(model), size, options).map(
    ({ breaks, ssr }) => ({
      breaks,
      ssr: ssr * model.unit,
    }),
  );
  for (const { breaks } of partitions.slice(1, -1)) {
    const test = testOneMore(regression, breaks, settings);
    if (!test) break;
    found.push(test);
  }

  const tests = found.map((test, l) => ({ given: l, ...test, rejected: test.pValue <= level }));
  const anyNumber = testAnyNumber(model, found[0], partitions, settings);
  const udMax = { ...anyNumber, rejected: anyNumber.pValue <= level };
  if (!udMax.rejected) return { breaks: [], udMax, tests, partitions, warnings };

  let { count } = udMax;
  while (count > 1 && tests.at(count - 1)?.rejected === false) count--;
  while (tests.at(count)?.rejected) count++;
  if (count >= tests.length) {
    const remedy = count === maxBreaks ? 'Raise `maxBreaks`' : 'Lower `trim`';
    warnings.push(
      `No test for a further break was left, so there may be more than ${count}. ${remedy} to look.`,
    );
  }
  return { breaks: [...partitions[count].breaks], udMax, tests, partitions, warnings };
}
