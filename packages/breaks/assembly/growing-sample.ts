// The likelihood of one sparse precision on a sample that grows a row at a time.

import {
  bytes,
  clear,
  get,
  mark,
  padded,
  release,
  reserve,
  rowOf,
  set,
} from '../../linalg/assembly/memory';
import { addProduct } from '../../linalg/assembly/vector';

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
  const width = padded(steps);
  // By variable: the value that each step adds, and the reciprocal root of the sum of squares after it.
  const series = reserve(size * width);
  const scales = reserve(size * width);
  const linked = reserve(width);
  for (let l = 0; l < size; l++) {
    const own = rowOf(series, l, width);
    const ownScales = rowOf(scales, l, width);
    const diagonal = get(k, l * stride + l);
    let squares = count * get(covariance, l * stride + l);
    for (let t = 0; t < steps; t++) {
      const value = t > 0 ? get(rows, (t - 1) * stride + l) : 0;
      squares += value * value;
      set(own, t, value);
      set(ownScales, t, 1 / sqrt(squares));
      set(values, t, get(values, t) + diagonal + Math.log(squares / (count + t)));
    }
    clear(linked, width);
    for (let m = 0; m < l; m++) {
      const link = 2 * get(k, l * stride + m);
      if (link == 0) continue;
      addLink(
        linked,
        link,
        count * get(covariance, l * stride + m),
        own,
        rowOf(series, m, width),
        rowOf(scales, m, width),
        steps,
      );
    }
    for (let t = 0; t < steps; t++)
      set(values, t, get(values, t) + get(linked, t) * get(ownScales, t));
  }
  release(start);
}

/** out[t] += link · scales[t] · (first + Σ_{s≤t} x[s] y[s]), two steps at a time. */
function addLink(
  out: usize,
  link: f64,
  first: f64,
  x: usize,
  y: usize,
  scales: usize,
  steps: i32,
): void {
  const links = f64x2.splat(link);
  let before = f64x2.splat(first);
  for (let at: usize = 0, end = bytes(steps); at < end; at += 16) {
    const pair = f64x2.mul(v128.load(x + at), v128.load(y + at));
    const sums = f64x2.add(before, f64x2.add(pair, f64x2.shuffle(f64x2.splat(0), pair, 0, 2)));
    before = f64x2.shuffle(sums, sums, 1, 1);
    v128.store(
      out + at,
      addProduct(v128.load(out + at), sums, f64x2.mul(links, v128.load(scales + at))),
    );
  }
}
