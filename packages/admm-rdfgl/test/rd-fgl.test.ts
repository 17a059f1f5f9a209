import { fitFactors, selectGamma, woodbury } from '@rdfgl/factor-models';
import { glasso } from '@rdfgl/glasso';
import {
  centerColumns,
  covariance,
  Matrix,
  NonFiniteError,
  OptionError,
  ShapeError,
  TooFewRowsError,
  ZeroVarianceError,
} from '@rdfgl/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../test/matrices.js';
import { precisionWeights, rdFgl, regimeFactors } from '../src/index.js';
import { errorsWithBreak, SMOOTHINGS } from './support.js';

const at = (...rows: number[]) => ({ loadingBreaks: rows, precisionBreaks: rows });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const errors = errorsWithBreak(45, 8, 18);

describe('rdFgl', () => {
  it('without a break is the factor graphical lasso at τ = α/T', () => {
    const { residuals, loadings, factorCovariance } = fitFactors(centerColumns(errors), 1);
    const { precision } = glasso({ covariance: covariance(residuals) }, { tau: 9 / 45 });
    const expected = precisionWeights(woodbury(precision, loadings, factorCovariance));
    expect(maxDifference(rdFgl(errors, { factors: 1, alpha: 9 }).weights, expected)).toBeLessThan(
      1e-5,
    );
  });

  it('gives weights that sum to one, follow the forecasters and ignore units', () => {
    const cases = fc.record({
      forecasters: fc.integer({ min: 2, max: 20 }),
      seed: fc.nat(1000),
      unit: fc.constantFrom(1e-8, 1e8),
      smoothing: fc.constantFrom(...SMOOTHINGS),
    });
    fc.assert(
      fc.property(cases, ({ forecasters, seed, unit, smoothing }) => {
        const rows = errorsWithBreak(18, forecasters, 7, seed);
        const options = { ...at(7), smoothing, tolerance: 1e-9 };
        const { weights, status } = rdFgl(rows, options);
        expect(status).toBe('converged');
        expect(sum(weights)).toBeCloseTo(1, 10);
        const changed = rows.map((row) => row.map((value) => value * unit).reverse());
        expect(maxDifference(rdFgl(changed, options).weights.reverse(), weights)).toBeLessThan(
          1e-6,
        );
      }),
      { seed: 2, numRuns: 10 },
    );
  });

  it('shares weight evenly between identical forecasters', () => {
    const { weights } = rdFgl(
      errors.map((row) => [row[0], ...row]),
      { ...at(18), tolerance: 1e-9 },
    );
    expect(weights[0]).toBeCloseTo(weights[1], 6);
    expect(
      rdFgl(
        errors.map(([error]) => [error, error]),
        at(18),
      ).weights[0],
    ).toBeCloseTo(0.5, 4);
  });

  it('scores each pair of penalties by the MSFE on the last third of a fit to the rest', () => {
    const fit = rdFgl(errors, { ...at(18), factors: 1, tolerance: 1e-9, search: 'exhaustive' });
    expect(fit.grid).toHaveLength(30);
    for (const { alpha, beta, score } of fit.grid) {
      const { weights } = rdFgl(errors.slice(0, 30), {
        ...at(18),
        factors: 1,
        gamma: fit.gammas[0],
        alpha,
        beta,
        tolerance: 1e-9,
      });
      const misses = errors.slice(30).map((row) => sum(row.map((error, j) => error * weights[j])));
      expect(score).toBeCloseTo(sum(misses.map((miss) => miss ** 2)) / 15, 5);
    }
    const { alpha, beta } = fit.grid.toSorted((a, b) => a.score - b.score)[0];
    expect(fit).toMatchObject({ alpha, beta });
    expect(rdFgl(errors, { ...at(18), factors: 1, alpha, beta, tolerance: 1e-9 }).weights).toEqual(
      fit.weights,
    );
  });

  it('tries α = 0 only when no covariance is singular', () => {
    const alphas = (options) => new Set(rdFgl(errors, options).grid.map(({ alpha }) => alpha));
    expect(alphas({ factors: 0 })).toContain(0);
    expect(alphas({ factors: 1 })).not.toContain(0);
    expect(alphas({ factors: 0, precisionBreaks: [40] })).not.toContain(0);
  });

  it('breaks ties toward the larger α, then the larger β, and tunes only what is not given', () => {
    expect(rdFgl(errors, { ...at(18), loss: () => 1 })).toMatchObject({ alpha: 30, beta: 30 });
    expect(rdFgl(errors, { ...at(18), alpha: 2 }).grid.map(({ alpha }) => alpha)).toEqual(
      Array(6).fill(2),
    );
    expect(rdFgl(errors, { ...at(18), alpha: 2, beta: 3 }).grid).toEqual([]);
  });

  it('tunes on a given loss, over all rows', () => {
    const { precision } = rdFgl(errors, { ...at(18), alpha: 1, beta: 0.5 });
    const loss = (estimate) => Matrix.sub(estimate, precision).norm();
    expect(rdFgl(errors, { ...at(18), loss })).toMatchObject({ alpha: 1, beta: 0.5 });
  });

  it('keeps the two kinds of break apart, with an estimate between each pair', () => {
    const { regimes, weights } = rdFgl(errors, {
      loadingBreaks: [18],
      precisionBreaks: [30],
      alpha: 1,
      beta: 1,
    });
    expect(regimes.map(({ start, end }) => [start, end])).toEqual([
      [0, 18],
      [18, 30],
      [30, 45],
    ]);
    expect(regimes[0].residualPrecision).toEqual(regimes[1].residualPrecision);
    expect(regimes[1].residualPrecision).not.toEqual(regimes[2].residualPrecision);
    expect(regimes[0].weights).not.toEqual(regimes[1].weights);
    expect(weights).toEqual(regimes[2].weights);
  });

  it('joins a regime that is too short to its neighbour, and says so once', () => {
    const fit = rdFgl(errors, { ...at(18, 43), factors: 1, beta: 1 });
    expect(fit).toMatchObject({
      ...at(18),
      warnings: [expect.stringMatching(/row 43 .* fewer than 3 rows/)],
    });
    expect(rdFgl(errors, { ...at(18, 42), factors: 1, beta: 1 })).toMatchObject({
      ...at(18, 42),
      warnings: [],
    });
  });

  it('reports solves that stop short', () => {
    const fit = rdFgl(errors, { ...at(18), alpha: 0.25, maxIterations: 1 });
    expect(fit.status).toBe('max-iterations');
    expect(fit.warnings).toEqual([
      expect.stringMatching(/6 of the 6 pairs of penalties did not converge/),
    ]);
  });

  it.each([
    [[[1, 2]], {}, TooFewRowsError, /needs at least 2/],
    [errors.slice(0, 4), { factors: 1 }, TooFewRowsError, /needs at least 5 rows, but there are 4/],
    [errors.map((row) => [...row, 7]), {}, ZeroVarianceError, /Column 8/],
    [errors.map((row) => [...row, NaN]), {}, NonFiniteError, /errors\[0\]\[8\] is NaN/],
    [errors, { loadingBreaks: [45] }, OptionError, /loadingBreaks holds 45/],
    [errors, { precisionBreaks: [9, 9] }, OptionError, /precisionBreaks holds 9 twice/],
    [errors, { gamma: 2 }, OptionError, /gamma is 2/],
    [errors, { gamma: [1, 1], loadingBreaks: [9] }, ShapeError, /one per break/],
    [errors, { loss: () => NaN }, OptionError, /loss is NaN/],
  ])('refuses bad input (%#)', (rows, options, kind, message) => {
    expect(() => rdFgl(rows, options)).toThrow(kind);
    expect(() => rdFgl(rows, options)).toThrow(message);
  });
});

describe('regimeFactors', () => {
  it('weights each earlier regime by the γ of its own pair', () => {
    const { gammas, regimes } = regimeFactors(errors, { factors: 1, loadingBreaks: [18, 32] });
    const centered = centerColumns(errors).to2DArray();
    expect(gammas).toEqual([
      selectGamma(centered.slice(0, 32), 18, 1).gamma,
      selectGamma(centered.slice(18), 14, 1).gamma,
    ]);
    expect(gammas[0]).toBeLessThan(gammas[1]);
    const rowWeights = centered.map((_, t) => (t < 18 ? gammas[0] : t < 32 ? gammas[1] : 1));
    expect(
      maxDifference(regimes[2].loadings, fitFactors(centered, 1, { rowWeights }).loadings),
    ).toBeLessThan(1e-12);
  });

  it('takes a γ for each break, in the order of the breaks given', () => {
    const { gammas } = regimeFactors(errors, { loadingBreaks: [32, 44, 18], gamma: [0.7, 1, 0.2] });
    expect(gammas).toEqual([0.2, 0.7]);
  });

  it('gives rdFgl the same start as the errors would', () => {
    expect(rdFgl(regimeFactors(errors, { loadingBreaks: [18] }), at(18))).toEqual(
      rdFgl(errors, at(18)),
    );
  });
});

describe('precisionWeights', () => {
  it('is inverse-variance weighting for independent errors', () => {
    expect(precisionWeights(Matrix.diag([1, 3]))).toEqual([0.25, 0.75]);
  });

  it('refuses a matrix that gives no weights', () => {
    expect(() => precisionWeights(Matrix.zeros(2, 2))).toThrow(/sum to 0/);
  });
});
