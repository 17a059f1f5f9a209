import { checkFinite, toDense, toMatrix, transposeDense } from './dense.js';
import { eigenvaluesDense, leadingEigen } from './eigen.js';
import { checkNumber } from './options.js';
import { gramDense, multiplyDense, outerGramDense } from './products.js';
import type { Dense, Eigen, MatrixLike } from './types.js';

/** Below this share of the largest eigenvalue, X'u has lost too many digits to be an axis. */
const WEAKEST_MAPPED_AXIS = 1e-6;

/**
 * The `count` leading eigenvectors of X'X for a T×p matrix X, found from the smaller of X'X and
 * XX'. `values` holds all min(T, p) eigenvalues, none negative. X is not centred here.
 */
export function principalAxes(data: MatrixLike, count: number): Eigen {
  const x = toDense(data, 'data');
  checkNumber('count', count, { integer: true, min: 0, max: Math.min(x.rows, x.columns) });
  const { values, vectors } = principalAxesDense(x, count);
  return { values, vectors: toMatrix(vectors) };
}

export function principalAxesDense(x: Dense, count: number): ReturnType<typeof leadingEigen> {
  const { values, vectors } =
    (x.rows < x.columns ? axesFromRows(x, count) : undefined) ?? leadingEigen(gramDense(x), count);
  const most = Math.min(x.rows, x.columns);
  return { values: values.slice(0, most).map((value) => Math.max(value, 0)), vectors };
}

/** The eigenvalues, descending, of the smaller of X'X and XX'. The other's further ones are zero. */
export function gramEigenvalues(x: Dense): number[] {
  const products = x.rows < x.columns ? outerGramDense(x) : gramDense(x);
  return eigenvaluesDense(checkFinite(products, 'matrix'));
}

/** If XX'u = λu, then X'u/√λ is a unit eigenvector of X'X. */
function axesFromRows(x: Dense, count: number): ReturnType<typeof leadingEigen> | undefined {
  const transposed = transposeDense(x);
  const { values, vectors } = leadingEigen(gramDense(transposed), count);
  if (count > 0 && !(values[count - 1] > WEAKEST_MAPPED_AXIS * values[0])) return undefined;
  const axes = multiplyDense(transposed, vectors);
  for (let index = 0; index < axes.data.length; index++) {
    axes.data[index] /= Math.sqrt(values[index % count]);
  }
  return { values, vectors: axes };
}
