import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  columnProducts,
  dot,
  ignoredOptionWarnings,
  listFew,
  mean,
  median,
  orderStatistic,
  plural,
  quantile,
} from '../src/internal.js';

test('means, medians and inner products take arrays of either kind', () => {
  expect(mean(Float64Array.of(1, 2, 6))).toBe(3);
  expect([median([10, 9, 1]), median([10, 9, 1, 2])]).toEqual([9, 5.5]);
  expect(dot([1, 2], Float64Array.of(3, 4, 5))).toBe(11);
});

test("quantiles are R's, whatever was selected before", () => {
  expect(quantile([10, 1, 7, 3, 3], 0.9)).toBeCloseTo(8.8, 12);
  const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 40 });
  const property = fc.property(lists, fc.integer({ min: 0, max: 20 }), (values, step) => {
    const ascending = values.toSorted((a, b) => a - b);
    const place = (step / 20) * (values.length - 1);
    const [below, above] = [ascending[Math.floor(place)], ascending[Math.ceil(place)]];
    expect(quantile(values, step / 20)).toBeCloseTo(below + (place % 1) * (above - below), 12);
    expect(median(values)).toBe(quantile(values, 0.5));
  });
  fc.assert(property, { seed: 1 });
  expect(median([])).toBeNaN();
});

test('products of columns scale each row by its factor', () => {
  const columns = [
    [1, 2, 3],
    [0, -1, 4],
  ];
  expect([...columnProducts(columns).data]).toEqual([14, 10, 10, 17]);
  expect([...columnProducts(columns, [2, 1, 0]).data]).toEqual([8, -2, -2, 1]);
});

test('counts and lists read as English', () => {
  expect([plural(1, 'row'), plural(2000, 'row'), plural(2, 'series', 'series')]).toEqual([
    '1 row',
    '2,000 rows',
    '2 series',
  ]);
  expect([listFew([1, 2, 3], 2), listFew(['a', 'b'], 2)]).toEqual(['1, 2 and 1 more', 'a, b']);
});

const TYPES = { lag: 'checked', tau: 'checked', tolerance: 'checked', keepWeights: 'boolean' };

test.each([
  [{ lags: 4 }, 'The option lags is unknown, so it had no effect. Did you mean lag?'],
  [{ tol: 1 }, 'The option tol is unknown, so it had no effect. Did you mean tolerance?'],
  [
    { keep_weights: true },
    'The option keep_weights is unknown, so it had no effect. Did you mean keepWeights?',
  ],
  [{ rho: 1 }, 'The option rho is unknown, so it had no effect.'],
  [{ keepWeights: 'false' }, 'keepWeights is "false", which counts as true. Give true or false.'],
])('%o is not ignored in silence', (options, warning) => {
  expect(ignoredOptionWarnings(options, TYPES)).toEqual([warning]);
});

test('known options and absent values raise no warning', () => {
  expect(ignoredOptionWarnings({ lag: 4, keepWeights: false, other: undefined }, TYPES)).toEqual(
    [],
  );
});

test('order statistics and medians are those of a sort, with ties or without', () => {
  const lists = fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(lists, (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      const { length } = sorted;
      expect(values.map((_, rank) => orderStatistic(values, rank))).toEqual(sorted);
      expect(median(values)).toBe((sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2);
    }),
    { seed: 1, numRuns: 200 },
  );
});
