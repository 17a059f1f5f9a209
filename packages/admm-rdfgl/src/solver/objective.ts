import type { Dense } from '@rdfgl/linalg';
import { addInPlace, copyDense } from '@rdfgl/linalg/internal';
import { withKernels } from '../kernels.js';
import { logDeterminants } from './matrices.js';
import type { Penalties, Problem, Regime } from './problem.js';
import { SMOOTHERS } from './smoothers.js';
import { Stack } from './stack.js';

/** The objective of {@link solveRegimes}; NaN unless all the precisions are positive definite. */
export function objectiveAt(
  { regimes, smoothing }: Problem,
  { alpha, beta }: Penalties,
  precisions: Dense[],
): number {
  const logs = withKernels((space) =>
    logDeterminants(space, Stack.of(space, precisions), precisions[0].rows),
  );
  let total = 0;
  regimes.forEach((regime, j) => {
    total += penalizedTrace(regime, alpha, precisions[j]) - regime.rows * logs[j];
    if (j > 0)
      total += beta * SMOOTHERS[smoothing].penalty(difference(precisions[j], precisions[j - 1]));
  });
  return total;
}

/** n·tr(SΘ) + α Σ sₗsₘ|θₗₘ|. */
function penalizedTrace(
  { covariance, deviations, rows }: Regime,
  alpha: number,
  { data }: Dense,
): number {
  const size = deviations.length;
  let total = 0;
  for (let l = 0; l < size; l++) {
    let trace = 0;
    let penalty = 0;
    for (let m = 0, at = l * size; m < l; m++, at++) {
      trace += covariance.data[at] * data[at];
      penalty += deviations[m] * Math.abs(data[at]);
    }
    const diagonal = covariance.data[l * (size + 1)] * data[l * (size + 1)];
    total += rows * (2 * trace + diagonal) + 2 * alpha * deviations[l] * penalty;
  }
  return total;
}

function difference(later: Dense, earlier: Dense): Dense {
  const change = copyDense(later);
  addInPlace(change, earlier, -1);
  return change;
}
