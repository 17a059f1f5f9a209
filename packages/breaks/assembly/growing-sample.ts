// The likelihood of one sparse precision on a sample that grows a row at a time.

import { get, mark, padded, release, reserveDirty, rowOf, set } from '../../linalg/assembly/memory';

/**
 * Adds tr(KR) + Σ log vₗ to `values[t]`, for t from 0 to `added`. The variances v and correlations R
 * are those of `count` rows with the given covariance, and of the first t of the further `rows`.
 */
export function addLikelihoods(
  values: usize,
  k: usize,
  covariance: usize,
  count: i32,
  rows: usize,
  added: i32,
  size: i32,
): void {
  const start = mark();
  const stride = padded(size);
  const steps = added + 1;
  // By variable: the value that each step adds, and the reciprocal root of the sum of squares after it.
  const series = reserveDirty(size * steps);
  const scales = reserveDirty(size * steps);
  for (let l = 0; l < size; l++) {
    const own = rowOf(series, l, steps);
    const ownScales = rowOf(scales, l, steps);
    const diagonal = get(k, l * stride + l);
    let squares = count * get(covariance, l * stride + l);
    for (let t = 0; t < steps; t++) {
      const value = t > 0 ? get(rows, (t - 1) * stride + l) : 0;
      squares += value * value;
      set(own, t, value);
      set(ownScales, t, 1 / sqrt(squares));
      set(values, t, get(values, t) + diagonal + Math.log(squares / (count + t)));
    }
    for (let m = 0; m < l; m++) {
      const link = 2 * get(k, l * stride + m);
      if (link == 0) continue;
      const other = rowOf(series, m, steps);
      const otherScales = rowOf(scales, m, steps);
      let products = count * get(covariance, l * stride + m);
      for (let t = 0; t < steps; t++) {
        products += get(own, t) * get(other, t);
        set(values, t, get(values, t) + link * products * get(ownScales, t) * get(otherScales, t));
      }
    }
  }
  release(start);
}
