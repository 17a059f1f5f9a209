// Lower bounds on the graphical lasso's objective, for a sample that grows a row at a time. By duality,
// any W with a unit diagonal and within τ of the correlations R gives log det W + p ≤ min_K f(K).

import { factorCholesky } from '../../linalg/assembly/cholesky';
import {
  bytes,
  get,
  mark,
  padded,
  release,
  reserve,
  rowOf,
  set,
} from '../../linalg/assembly/memory';
import { addProduct, addScaled, setScaled } from '../../linalg/assembly/vector';

/**
 * Sets `values[t]` to n (log det W + p + Σ log vₗ), for t from 0 to `added`, or to −∞ if W is not positive
 * definite. The variances v and R are those of `count` rows with the given covariance, and of the first t
 * of the further `rows`. W mixes the feasible matrices nearest to the two targets, by t's share of the way.
 */
export function dualBounds(
  values: usize,
  firstTarget: usize,
  lastTarget: usize,
  alpha: f64,
  covariance: usize,
  count: i32,
  rows: usize,
  added: i32,
  size: i32,
): void {
  const start = mark();
  const stride = padded(size);
  const moments = reserve(size * stride);
  const scales = reserve(stride);
  const w = reserve(stride * stride);
  setScaled(moments, count, covariance, size * stride);
  for (let t = 0; t <= added; t++) {
    if (t > 0) addOuterProduct(moments, rowOf(rows, t - 1, stride), size);
    const n: f64 = count + t;
    let logVariances: f64 = 0;
    for (let l = 0; l < size; l++) {
      const squares = get(moments, l * stride + l);
      set(scales, l, 1 / sqrt(squares));
      logVariances += Math.log(squares / n);
    }
    setDualPoint(w, moments, scales, firstTarget, lastTarget, <f64>t / added, alpha / n, size);
    const logDeterminant = factorCholesky(w, size);
    set(values, t, isNaN(logDeterminant) ? -Infinity : n * (logDeterminant + size + logVariances));
  }
  release(start);
}

function addOuterProduct(moments: usize, row: usize, size: i32): void {
  for (let l = 0; l < size; l++) addScaled(rowOf(moments, l, padded(size)), get(row, l), row, size);
}

/** W = R + (1 − share) clip(first − R) + share clip(last − R), where R is `moments` scaled on both sides. */
function setDualPoint(
  w: usize,
  moments: usize,
  scales: usize,
  first: usize,
  last: usize,
  share: f64,
  tau: f64,
  size: i32,
): void {
  const stride = padded(size);
  const firstShare = f64x2.splat(1 - share);
  const lastShare = f64x2.splat(share);
  const limit = f64x2.splat(tau);
  for (let l = 0; l < size; l++) {
    const scale = f64x2.splat(get(scales, l));
    for (let m: usize = 0, at = bytes(l * stride); m < bytes(stride); m += 16, at += 16) {
      const r = f64x2.mul(v128.load(moments + at), f64x2.mul(scale, v128.load(scales + m)));
      const towardFirst = clip(f64x2.sub(v128.load(first + at), r), limit);
      const towardLast = clip(f64x2.sub(v128.load(last + at), r), limit);
      v128.store(w + at, addProduct(addProduct(r, firstShare, towardFirst), lastShare, towardLast));
    }
    set(w, l * stride + l, 1);
  }
}

function clip(values: v128, limit: v128): v128 {
  return f64x2.pmin(f64x2.pmax(values, f64x2.neg(limit)), limit);
}
