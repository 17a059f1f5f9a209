// With many columns the dual's bounds are loose, and leave twice as many dates to fit. A fit is also
// feasible at its neighbours, so it bounds their objective from above at little cost. How far the bounds
// from two fits miss each other's values shows how loose they are in between.

import { createDense, type Dense } from '@rdfgl/linalg';
import { withKernels } from '../kernels.js';
import type { SideFit } from './precision-side.js';

/** A bound may be this many times as loose as expected. Its excess sums many links, so varies little. */
const SAFETY = 1.25;

/** A fit on the scale of correlations. */
interface Network {
  /** The lower triangle of its precision, K. */
  precision: Dense;
  logDeterminant: number;
  penalty: number;
}

function toNetwork({ covariance, solution, alpha }: SideFit): Network {
  const size = covariance.rows;
  const precision = createDense(size, size);
  let { logDeterminant } = solution;
  let penalty = 0;
  for (let l = 0; l < size; l++) {
    const variance = covariance.data[l * (size + 1)];
    logDeterminant += Math.log(variance);
    for (let m = 0, at = l * size; m <= l; m++, at++) {
      if (solution.precision[at] === 0) continue;
      const entry = solution.precision[at] * Math.sqrt(variance * covariance.data[m * (size + 1)]);
      precision.data[at] = entry;
      if (m < l) penalty += 2 * alpha * Math.abs(entry);
    }
  }
  return { precision, logDeterminant, penalty };
}

/**
 * The objective of `fit`'s estimate on the rows of `base`, and then after each of `added`. It is
 * rescaled to each side's own variances, which keeps it near the best. A row costs a step per link.
 */
export function upperBounds(fit: SideFit, base: SideFit, added: Dense): number[] {
  const { precision, logDeterminant, penalty } = toNetwork(fit);
  return withKernels((space) => {
    const values = space.reserve(added.rows + 1);
    space.kernels.addLikelihoods(
      values,
      space.write(precision),
      space.write(base.covariance),
      base.count,
      space.write(added),
      added.rows,
      added.columns,
    );
    return Array.from(
      space.view(values, added.rows + 1),
      (value, more) => (base.count + more) * (value - logDeterminant) + penalty,
    );
  });
}

/** Each fit's upper bounds toward more rows and toward fewer. Later calls ask for ever shorter parts. */
const forwardOf = new WeakMap<SideFit, number[]>();
const backwardOf = new WeakMap<SideFit, number[]>();

/**
 * The least that the objective is likely to be on the rows of `smaller`, and then after each of `added`,
 * which lead to those of `larger`. Estimates drift like a random walk, so an upper bound's excess grows in
 * proportion to the share of the way covered. That share is taken by time or from the bounds'
 * difference, which notices an outlier, whichever is larger.
 */
export function estimatedLowest(smaller: SideFit, larger: SideFit, added: Dense): number[] {
  const steps = added.rows;
  const forward = forwardOf.get(smaller) ?? upperBounds(smaller, smaller, added);
  const backward = backwardOf.get(larger)?.slice(-steps - 1) ?? upperBounds(larger, smaller, added);
  forwardOf.set(smaller, forward);
  backwardOf.set(larger, backward);

  const forwardExcess = Math.max(forward[steps] - backward[steps], 0);
  const backwardExcess = Math.max(backward[0] - forward[0], 0);
  return backward.map((value, at) => {
    const share = (forward[at] - value + backwardExcess) / (forwardExcess + backwardExcess || 1);
    return Math.max(
      forward[at] - SAFETY * forwardExcess * Math.max(share, at / steps),
      value - SAFETY * backwardExcess * (1 - Math.min(share, at / steps)),
    );
  });
}
