import type { Dense } from '@rdfgl/linalg';
import type { Random } from '@rdfgl/random';
import type { BreakCheck } from '../types.js';
import { blockKernel } from './block-kernel.js';

/** Once this many permutations match the sample, the p-value is known well enough to stop. */
const ENOUGH_MATCHES = 40;
/** Orders that split the blocks alike tie, but for the order of summation. */
const TIE = 1e-9;
/** Middle stretches are many, so at full weight their chance highs would mask a single break. */
const MIDDLE_WEIGHT = 0.7;

/** What the checks of one span share. */
export interface CheckContext {
  /** Fewest rows in a regime. */
  shortest: number;
  /** The same, as a share of the span. */
  trim: number;
  /** Most permutations to draw. */
  permutations: number;
  random: Random;
}

/**
 * The function that finds, for an order of the blocks, the largest similarity within one stretch of
 * them per effective block. Stretches in the middle count too: two breaks that undo each other
 * leave the sides of any single split much alike. The kernel's rows sum to zero, so the blocks
 * outside a stretch would give the same sum. It returns early once it has found `enough`.
 */
function contrastOf(kernel: Dense, edge: number): (order: number[], enough?: number) => number {
  const { rows: blocks, data } = kernel;
  const weights = new Float64Array(blocks).map(
(_, length) => (2 * blocks) / (length * (blocks - length)));
  const middleWeights = weights.map((weight, length) =>
    length < edge ? NaN : MIDDLE_WEIGHT * weight,
  );
  // within[start] sums the kernel over the pairs from `start` up to the current block.
  const within = new Float64Array(blocks);
  return (order, enough = Infinity) => {
    let largest = -Infinity;
    within.fill(0);
    for (let last = 1; last < blocks - edge && largest < enough; last++) {
      const row = blocks * order[last];
      let added = 0;
      let start = last - 1;
      for (; start >= edge; start--) {
        added += data[row + order[start]];
        // A stretch that is too short has the weight NaN, which loses every comparison.
        const contrast = (within[start] += added) * middleWeights[last + 1 - start];
        if (contrast > largest) largest = contrast;
      }
      for (; start >= 0; start--) added += data[row + order[start]];
      within[0] += added;
      if (last + 1 >= edge) largest = Math.max(largest, within[0] * weights[last + 1]);
    }
    return largest;
  };
}

/**
 * Tests for a shift in the mean of the series behind `products` by permuting its blocks, with the
 * sequential p-value of Besag and Clifford (1991). It inverts no covariance, so it works with more
 * columns than rows. Returns no check when the series cannot vary.
 */
export function permutationCheck(
  series: BreakCheck['series'],
  products: Dense,
  { trim, permutations, random }: CheckContext,
): BreakCheck[] {
  const kernel = blockKernel(products);
  if (!kernel) return [];
  const edge = Math.max(2, Math.floor(trim * kernel.rows));
  const contrast = contrastOf(kernel, edge);
  const statistic = contrast([...new Array(kernel.rows).keys()]);

  const threshold = statistic - TIE;
  let drawn = 0;
  let matches = 0;
  for (; drawn < permutations && matches < ENOUGH_MATCHES; drawn++) {
    if (contrast(random.permutation(kernel.rows), threshold) >= threshold) matches++;
  }
  const pValue = matches === ENOUGH_MATCHES ? matches / drawn : (matches + 1) / (drawn + 1);
  return [{ series, method: 'block-permutation', statistic, pValue }];
}
