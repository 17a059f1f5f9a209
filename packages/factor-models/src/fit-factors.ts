import {
  checkNumber,
  Matrix,
  OptionError,
  ShapeError,
  toDense,
  toMatrix,
  type MatrixLike,
} from '@rdfgl/linalg';
import { gramDense, ignoredOptionWarnings, sum } from '@rdfgl/linalg/internal';
import { principalComponents } from './principal-components.js';
import { weightRows } from './rows.js';
import type { FactorModel, FitFactorsOptions } from './types.js';

/**
 * Fits `count` principal-component factors to `data` (T×p, centred by the caller).
 *
 * The loadings are the leading eigenvectors of `Σ_t w_t x_t x_t'`. Every row, whatever its weight,
 * then gets factors by least squares. With `count` zero the residuals are the data.
 */
export function fitFactors(
  data: MatrixLike,
  count: number,
  options: FitFactorsOptions = {},
): FactorModel {
  const dense = toDense(data, 'data');
  const { rows, columns } = dense;
  checkNumber('factors', count, { min: 0, max: Math.min(rows, columns), integer: true });
  const shares = rowShares(options.rowWeights, rows);
  const warnings = ignoredOptionWarnings(options, { rowWeights: 'checked' });
  if (count === 0) {
    return {
      loadings: new Matrix(columns, 0),
      factors: new Matrix(rows, 0),
      residuals: toMatrix(dense),
      factorCovariance: new Matrix(0, 0),
      warnings,
    };
  }

  const { loadings, factors, residuals } = principalComponents(
    dense,
    count,
    weightRows(dense, shares),
  );
  return {
    loadings: toMatrix(loadings),
    factors: toMatrix(factors),
    residuals: toMatrix(residuals),
    factorCovariance: toMatrix(gramDense(weightRows(factors, shares))),
    warnings,
  };
}

/** The row weights, scaled to sum to one. */
function rowShares(rowWeights: ArrayLike<number> | undefined, rows: number): Float64Array {
  if (rowWeights === undefined) return new Float64Array(rows).fill(1 / rows);
  if (rowWeights.length !== rows) {
    throw new ShapeError(
      'rowWeights',
      `rowWeights has ${rowWeights.length} entries but data has ${rows} rows. Give one per row.`,
    );
  }
  const weights = Float64Array.from(rowWeights, (weight) =>
    checkNumber('rowWeights', weight, { min: 0 }),
  );
  const total = sum(weights);
  if (total === 0) {
    throw new OptionError(
      'rowWeights',
      'rowWeights are all zero. Give some row a positive weight.',
    );
  }
  return weights.map((weight) => weight / total);
}
