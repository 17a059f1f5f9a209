import type { CheckedCovariance } from '@rdfgl/linalg';
import { DEFAULTS } from './problem.js';
import { solve, type Solution } from './solver/solve.js';
import type { Estimate } from './solver/state.js';

/** `glasso` with its default weights and none of its checks, for callers that solve many times. */
export function solveMoments(
  { correlation, deviations }: CheckedCovariance,
  settings: { tau: number; tolerance: number; maxIterations?: number },
  start?: Estimate,
): Solution {
  const { tau, tolerance, maxIterations = DEFAULTS.maxIterations } = settings;
  const problem = {
    correlation,
    deviations,
    size: deviations.length,
    weights: undefined,
    penalizeDiagonal: false,
    tolerance,
    maxIterations,
  };
  return solve(problem, tau, start);
}
