/**
 * Helpers that the rdfgl packages share. They are not public, and may change in any release.
 *
 * @hidden
 * @packageDocumentation
 */
export {
  checkFinite,
  copyDense,
  copyRows,
  rowsOf,
  symmetrizeInPlace,
  transposeDense,
} from './dense.js';
export { eigenvaluesDense, leadingEigen } from './eigen.js';
export {
  centerInPlace,
  checkCovarianceInPlace,
  correlateInPlace,
  deviationsOf,
} from './moments.js';
export { gramEigenvalues, principalAxesDense } from './principal-axes.js';
export { columnProducts, gramDense, multiplyDense, outerGramDense } from './products.js';
export {
  addInPlace,
  columnSquares,
  pickColumns,
  reverseRows,
  rowSquares,
  scaleColumns,
  scaleRows,
  sliceRows,
  sumOfSquares,
} from './internal/rows.js';
export { ignoredOptionWarnings, type OptionTypes } from './internal/ignored-options.js';
export { minimumNormSolution } from './internal/least-squares.js';
export { median, orderStatistic, quantile } from './internal/order.js';
export { dot, mean, sum, zeros } from './internal/vectors.js';
export { listFew, plural } from './internal/words.js';
