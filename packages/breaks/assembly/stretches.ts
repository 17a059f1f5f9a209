// The statistic of the block-permutation test, which is computed for up to a thousand orders a check.

import { get, getIndex, padded, rowOf, set } from '../../linalg/assembly/memory';

/** Middle stretches are many, so at full weight their chance highs would mask a single break. */
const MIDDLE_WEIGHT: f64 = 0.7;

/**
 * The largest similarity within one stretch of the blocks in `order`, times the entry of `weights`
 * for its length. A stretch leaves `edge` blocks or more after it, and none or as many before it.
 * Returns early once it has found `enough`. `within` is scratch space.
 */
export function largestContrast(
  kernel: usize,
  order: usize,
  weights: usize,
  within: usize,
  blocks: i32,
  edge: i32,
  enough: f64,
): f64 {
  let largest = -Infinity;
  // within[start] sums the kernel over the pairs from `start` up to the block `last`.
  set(within, 0, 0);
  for (let last = 1; last < blocks - edge && largest < enough; last++) {
    const row = rowOf(kernel, getIndex(order, last), padded(blocks));
    set(within, last, 0);
    let added: f64 = 0;
    let middle = f64x2.splat(-Infinity);
    let start = last - 1;
    for (; start >= edge; start--) {
      added += get(row, getIndex(order, start));
      const total = get(within, start) + added;
      set(within, start, total);
      // A maximum without a branch, which random orders would keep mispredicting.
      middle = f64x2.pmax(middle, f64x2.splat(total * get(weights, last + 1 - start)));
    }
    for (; start >= 0; start--) added += get(row, getIndex(order, start));
    set(within, 0, get(within, 0) + added);
    const leading = f64x2.splat(get(within, 0) * get(weights, last + 1));
    const either = f64x2.pmax(f64x2.mul(middle, f64x2.splat(MIDDLE_WEIGHT)), leading);
    largest = f64x2.extract_lane(f64x2.pmax(f64x2.splat(largest), either), 0);
  }
  return largest;
}
