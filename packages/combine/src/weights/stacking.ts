import { dot, median, zeros } from '@rdfgl/linalg/internal';
import { crossProducts } from './moments.js';
import { leastVariance } from './convex.js';

/** The most past periods that shares are fitted to. It bounds the cost of a date. */
export const LONGEST_RECORD = 500;

/** The typical error is that of this many latest periods, so that it follows a change of scale. */
const SCALE_ROWS = 60;

/** Turns a median absolute value into a normal distribution's standard deviation. */
const MEDIAN_TO_DEVIATION = 1.48;

/** A period counts as if its error were at most this many typical ones, so no crisis decides alone. */
const OUTLIER = 2;

/** The prior weighs as much as this many independent periods: about the fewest that show anything. */
const PRIOR_ROWS = 10;

/** A variance that falls by less than a tenth moves the penalties too little to matter. */
const SETTLED = 0.9;

/** What is assumed of a member of a pool before its record is seen. */
export interface Prior {
  /** The share that it is pulled towards. */
  share: number;
  /** How many standard errors of its gain are put down to luck. */
  penalty: number;
}

/** The standard deviation about zero of the latest errors, unmoved by a few outliers. */
export function typicalSize(errors: readonly number[]): number {
  const size = MEDIAN_TO_DEVIATION * median(errors.slice(-SCALE_ROWS).map(Math.abs));
  // In an intermittent series, most errors may be zero.
  return size || Math.sqrt(dot(errors, errors) / errors.length);
}

/** What to multiply each period's errors by, given their size, so that none is an outlier. */
export function outlierFactors(sizes: readonly number[], scale: number): number[] {
  const limit = OUTLIER * scale;
  const factors = sizes.slice();
  for (let t = 0; t < sizes.length; t++) factors[t] = sizes[t] > limit ? limit / sizes[t] : 1;
  return factors;
}

/**
 * The shares of a pool's members, by stacking (regression on their out-of-sample forecasts) with a
 * ridge and a lasso penalty. With `e_k` the errors of member `k`, `σ²` the pool's mean squared error
 * and `h` the steps ahead, the shares `a ≥ 0` sum to one and minimise
 *
 *     ‖Σ a_k e_k‖² + 10 h σ² Σ (a_k − share_k)² + 2 σ √h Σ penalty_k a_k ‖e_k − e_0‖
 *
 * The penalties run over `k ≥ 1`: member 0 takes what the others leave. They grow with `h` because
 * overlapping errors hold about `h` times fewer independent periods.
 *
 * @param errors - For each member, its errors in the same periods, oldest first.
 * @param factors - What each period's errors are multiplied by; see `outlierFactors`.
 */
export function stackingShares(
  errors: readonly (readonly number[])[],
  factors: readonly number[],
  priors: readonly Prior[],
  steps: number,
): number[] {
  return sharesFromProducts(crossProducts(errors, factors), dot(factors, factors), priors, steps);
}

/** `stackingShares` from the sums of products of the members' errors over `rows` periods. */
export function sharesFromProducts(
  products: readonly number[][],
  rows: number,
  priors: readonly Prior[],
  steps: number,
): number[] {
  const count = priors.length;
  const distances = zeros(count);
  let [least, leastPositive] = [Infinity, Infinity];
  for (let k = 0; k < count; k++) {
    const square = products[k][k];
    distances[k] = Math.sqrt(Math.max(square - 2 * products[k][0] + products[0][0], 0));
    least = Math.min(least, square);
    if (square > 0) leastPositive = Math.min(leastPositive, square);
  }
  // A floor keeps the ridge positive when some member has made no error.
  const floor = Number.EPSILON * leastPositive;
  if (floor === Infinity) return priors.map(({ share }) => share);

  // σ² depends on the shares and they on it: start from the best member's, and refit while it falls.
  for (let variance = Math.max(least, floor) / rows; ;) {
    const shares = penalizedShares(products, distances, priors, steps, variance);
    let total = 0;
    for (let k = 0; k < count; k++) total += shares[k] * dot(products[k], shares);
    const pooled = Math.max(total, floor) / rows;
    if (!(pooled < SETTLED * variance)) return shares;
    variance = pooled;
  }
}

/** The shares at a given `σ²`. The lasso term moves the ridge's centre, and the ridge is then a Gram matrix on the simplex. */
function penalizedShares(
  products: readonly number[][],
  distances: readonly number[],
  priors: readonly Prior[],
  steps: number,
  variance: number,
): number[] {
  const ridge = PRIOR_ROWS * steps * variance;
  const centre = zeros(priors.length);
  for (let k = 1; k < priors.length; k++) {
    const { share, penalty } = priors[k];
    centre[k] = share - (penalty * Math.sqrt(steps * variance) * distances[k]) / ridge;
  }
  const length = dot(centre, centre);
  const penalized = products.map((row, j) => {
    const entries = row.slice();
    for (let k = 0; k < row.length; k++) entries[k] += ridge * (length - (centre[j] + centre[k]));
    if (j > 0) entries[j] += ridge;
    return entries;
  });
  return leastVariance(penalized).weights;
}
