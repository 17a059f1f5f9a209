// Small residuals do not prove that the objective is near its minimum; a small duality gap does.
// With Uⱼ the dual variables of the sparsity penalty and Yⱼ those of the changes, the dual is
//
//     maximise Σⱼ nⱼ (log det Wⱼ + p) − Σⱼ (βψ)*(Yⱼ),   Wⱼ = Sⱼ + (Uⱼ + Yⱼ₋₁ − Yⱼ)/nⱼ,
//
// over |uⱼₗₘ| ≤ α sⱼₗ sⱼₘ with a zero diagonal. Every feasible point bounds the minimum from below.

import type { Dense } from '@rdfgl/linalg';
import { sum } from '@rdfgl/linalg/internal';
import type { Space } from '../kernels.js';
import { logDeterminants } from './matrices.js';
import { objectiveAt } from './objective.js';
import type { Outcome, Penalties, Problem } from './problem.js';
import { SMOOTHERS } from './smoothers.js';
import type { Stack } from './stack.js';

/** The dual objective, from each nⱼWⱼ and the Yⱼ's sum of squares; NaN unless every Wⱼ is positive definite. */
export function dualObjective(
  space: Space,
  { regimes, size, smoothing }: Problem,
  { beta }: Penalties,
  scaledCovariances: Stack,
  dualSquares: number,
): number {
  const logs = logDeterminants(space, scaledCovariances, size);
  return (
    sum(regimes.map(({ rows }, j) => rows * (logs[j] + size * (1 - Math.log(rows))))) -
    SMOOTHERS[smoothing].conjugate(dualSquares, beta)
  );
}

/** Infinite if either side is infeasible. Rounding can leave the difference just below zero. */
export function gapBetween(objective: number, dualValue: number): number {
  return Number.isNaN(objective - dualValue) ? Infinity : Math.max(objective - dualValue, 0);
}

export function certify(
  problem: Problem,
  penalties: Penalties,
  precisions: Dense[],
  dualValue: number,
): Pick<Outcome, 'precisions' | 'objective' | 'dualityGap'> {
  const objective = objectiveAt(problem, penalties, precisions);
  return { precisions, objective, dualityGap: gapBetween(objective, dualValue) };
}

/**
 * The gap is measured against Σ nⱼp, the size of the likelihood's trace term. The objective itself
 * would not do: a change of units shifts it, even to zero.
 */
export function relativeGap(
  { regimes, size }: Problem,
  { dualityGap }: Pick<Outcome, 'dualityGap'>,
): number {
  return dualityGap / (size * sum(regimes.map(({ rows }) => rows)));
}

export function isCertified(problem: Problem, outcome: Pick<Outcome, 'dualityGap'>): boolean {
  return relativeGap(problem, outcome) <= problem.tolerance;
}
