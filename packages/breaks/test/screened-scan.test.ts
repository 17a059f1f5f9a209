import { toDense } from '@rdfgl/linalg';
import { gramDense, sliceRows } from '@rdfgl/linalg/internal';
import { createRandom } from '@rdfgl/random';
import { describe, expect, it } from 'vitest';
import { hasShared, readErrors } from '../../../test/shared.js';
import { drawErrors } from '../scripts/designs.js';
import { cautiousSupF } from '../src/detect/mean-shift.js';
import { findBreaks, supF } from '../src/index.js';
import { upperBounds } from '../src/scan/estimated-bounds.js';
import { fitSide, roughError, toCovariance } from '../src/scan/precision-side.js';
import { provenLowest } from '../src/scan/proven-bounds.js';

/** The fits to the first `from` rows, and after each further one. */
function growingFits(rows, from, alpha) {
  return Array.from({ length: rows.rows - from + 1 }, (_, more) => {
    const count = from + more;
    return fitSide(toCovariance(gramDense(sliceRows(rows, 0, count)), count), count, alpha);
  });
}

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

  it.each([
    ['a lower objective lies off the grid', 17, 300, 5],
    ['one lies off a grid that is refined twice', 131, 450, 4],
    ['one lies off the grid, and fits are rough', 3, 220, 50],
    ['the best date is just after an outlier', 24, 300, 5],
    ['the best date is next to a fitted one', 68, 450, 4],
  ])('finds the date of a long exhaustive one where %s', (_, seed, rows, columns) => {
    const errors = drawErrors({ tails: 'rows', outliers: true }, rows, columns, createRandom(seed));
    const options = { factors: 1, count: { loadings: 0, precision: 1 } };
    expect(findBreaks(errors, { ...options, search: 'screened' }).precision).toEqual(
      findBreaks(errors, options).precision,
    );
  });

  it.skipIf(!hasShared).each([
    ['fred-md/industrial-production.csv', 40, 400, [74, 245, 308]],
    ['fred-md/industrial-production.csv', 80, 400, [205, 268, 329]],
    ['authors-panels/inflation.csv', 46, 50, [39]],
    ['benchmark/epf/be-08h.csv', 3, 500, [55, 258, 308]],
    ['benchmark/epf/de-12h.csv', 220, 300, [144, 175, 264]],
  ])("finds the first release's dates in %s from row %d", (file, start, rows, dates) => {
    const errors = readErrors(file).errors.slice(start, start + rows);
    expect(findBreaks(errors, { search: 'screened' }).precision).toEqual(dates);
  });

  it('fits roughly where there are many columns, and finishes the best date', () => {
    const errors = drawErrors({ correlation: 0.6, sign: [28] }, 50, 42, createRandom(5));
    const options = { factors: 2, count: { loadings: 0, precision: 1 } };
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

  it('does not rely on estimates at a penalty that is given', () => {
    const errors = drawErrors({ correlation: 0.6, sign: [10] }, 21, 57, createRandom(21));
    const options = { factors: 0, alpha: 0.05, count: { loadings: 0, precision: 1 } };
    expect(findBreaks(errors, { ...options, search: 'screened' }).precision).toEqual(
      findBreaks(errors, options).precision,
    );
  });

  it('rests on upper bounds that hold at every date, and are exact at their own', () => {
    const rows = toDense(drawErrors({ correlation: 0.6 }, 40, 6, createRandom(2)), 'errors');
    const fits = growingFits(rows, 20, 3);
    const excess = upperBounds(fits[10], fits[0], sliceRows(rows, 20, 40)).map(
      (bound, k) => bound - fits[k].objective,
    );
    expect(excess[10]).toBeCloseTo(0, 8);
    expect(Math.min(...excess.toSpliced(10, 1))).toBeGreaterThan(0);
  });

  it.each([
    ['few links', 12, 6, 20],
    ['many links', 0.5, 7, 20],
    ['no penalty', 0, 5, 20],
    ['more columns than rows', 3, 13, 8],
  ])(
    'rests on lower bounds that hold, and are exact at the fits, with %s',
    (name, alpha, columns, from) => {
      const design = { correlation: 0.6, tails: 'rows', outliers: true };
      const rows = toDense(drawErrors(design, 40, columns, createRandom(2, name)), 'errors');
      const fits = growingFits(rows, from, alpha);
      const slack = provenLowest(fits[0], fits.at(-1), sliceRows(rows, from, 40)).map(
        (bound, k) => fits[k].objective - bound,
      );
      expect(Math.min(...slack)).toBeGreaterThan(-1e-9);
      expect([slack[0], slack.at(-1)]).toEqual([expect.closeTo(0, 2), expect.closeTo(0, 2)]);
    },
  );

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
