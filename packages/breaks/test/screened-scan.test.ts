import { toDense } from '@rdfgl/linalg';
import { gramDense, sliceRows } from '@rdfgl/linalg/internal';
import { createRandom } from '@rdfgl/random';
import { describe, expect, it } from 'vitest';
import { drawErrors } from '../scripts/designs.js';
import { cautiousSupF } from '../src/detect/mean-shift.js';
import { findBreaks, supF } from '../src/index.js';
import { fitSide, roughError, toCovariance, upperBounds } from '../src/scan/precision-side.js';

describe('the screened scan', () => {
  it.each([
    ['no break', {}, 60, 6],
    ['two breaks that undo each other', { scale: [25, 45] }, 70, 8],
    ['more columns than rows', { correlation: 0.6, sign: [14] }, 30, 32],
    ['outliers', { tails: 'rows', outliers: true }, 60, 7],
  ])(
    'finds the dates of the exhaustive one in fewer fits, with %s',
    (name, design, rows, columns) => {
      const errors = drawErrors(design, rows, columns, createRandom(1, name));
      const options = { factors: 2, count: { loadings: 0, precision: 2 } };
      const all = findBreaks(errors, options);
      const few = findBreaks(errors, { ...options, search: 'screened' });
      expect(few.precision).toEqual(all.precision);
      few.profiles.forEach(({ dates, objective }, k) => {
        const full = all.profiles[k];
        const expected = dates.map((date) => full.objective[full.dates.indexOf(date)]);
        expect(objective).toEqual(expected.map((value) => expect.closeTo(value, 1)));
      });
      const fits = ({ profiles }) => profiles.flatMap(({ dates }) => dates).length;
      expect(fits(few)).toBeLessThan(0.6 * fits(all));
    },
  );

  it('fits roughly where there are many columns, and finishes the best date', () => {
    const errors = drawErrors({ correlation: 0.6, sign: [28] }, 50, 42, createRandom(5));
    const options = { factors: 2, alpha: 4, count: { loadings: 0, precision: 1 } };
    const [all] = findBreaks(errors, options).profiles;
    const [few] = findBreaks(errors, { ...options, search: 'screened' }).profiles;
    const excess = few.dates.map(
      (date, k) => few.objective[k] - all.objective[all.dates.indexOf(date)],
    );
    expect(few.best).toBe(all.best);
    expect(excess[few.dates.indexOf(few.best)]).toBeCloseTo(0, 3);
    expect(Math.max(...excess)).toBeGreaterThan(0.001);
    expect(Math.max(...excess)).toBeLessThan(roughError(50, 42));
  });

  it('rests on bounds that hold at every date, and are exact at their own', () => {
    const rows = toDense(drawErrors({ correlation: 0.6 }, 40, 6, createRandom(2)), 'errors');
    const fits = Array.from({ length: 21 }, (_, more) => {
      const count = 20 + more;
      return fitSide(toCovariance(gramDense(sliceRows(rows, 0, count)), count), count, 3);
    });
    const excess = upperBounds(fits[10], fits[0], sliceRows(rows, 20, 40)).map(
      (bound, k) => bound - fits[k].objective,
    );
    expect(excess[10]).toBeCloseTo(0, 8);
    expect(Math.min(...excess.toSpliced(10, 1))).toBeGreaterThan(0);
  });

  it('can be stopped between two fits', () => {
    const controller = new AbortController();
    let calls = 0;
    const onStage = () => ++calls === 15 && controller.abort(new Error('enough'));
    const errors = drawErrors({ scale: [25] }, 50, 6, createRandom(3));
    const options = { count: { loadings: 0, precision: 1 }, signal: controller.signal, onStage };
    expect(() => findBreaks(errors, options)).toThrow('enough');
    expect(calls).toBe(15);
  });
});

it.each([-0.6, 0, 0.7])(
  'the closed form of supF is the general one, at an AR root of %d',
  (root) => {
    const random = createRandom(4);
    let level = 0;
    const series = Array.from({ length: 80 }, (_, t) => {
      level = root * level + random.normal();
      return 5 + level + Number(t >= 30);
    });
    const [least] = ['iid', 'hac']
      .map((covariance) => supF(series, { trim: 0.1, covariance }))
      .sort((a, b) => a.statistic - b.statistic);
    const { statistic, pValue } = cautiousSupF(Float64Array.from(series), 0.1, 8);
    expect(statistic).toBeCloseTo(least.statistic, 9);
    expect(pValue).toBeCloseTo(least.pValue, 9);
  },
);
