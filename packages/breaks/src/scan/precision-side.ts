import { type Solution, solveMoments } from '@rdfgl/glasso/internal';
import { type Dense } from '@rdfgl/linalg';
import { copyDense, correlateInPlace, scaleRows } from '@rdfgl/linalg/internal';
import type { FitHints } from './bounded-side.js';

/** Least variance, relative to the pooled one: a column that is zero on one side has no minimum. */
const VARIANCE_FLOOR = 1e-10;
/** Only the objective is used, and its error is of the order of this squared. */
const TOLERANCE = 1e-3;
/** A rough fit takes half the sweeps. */
const ROUGH_TOLERANCE = 2e-2;

/** How far the objective of rough fits to so many rows may lie above the least. Twice the most seen on real panels. */
export const roughError = (rows: number, columns: number): number =>
  ROUGH_TOLERANCE ** 2 * rows * columns;

/** The graphical lasso of the rows on one side of a date. */
export interface SideFit {
  count: number;
  covariance: Dense;
  alpha: number;
  solution: Solution;
  /** n [tr(SΘ) − log det Θ] + α Σ_{l≠m} s_l s_m |θ_lm|. */
  objective: number;
}

/** Σ x x' over `count` rows, as a covariance. */
export function toCovariance(moments: Dense, count: number): Dense {
  const covariance = scaleRows(moments, () => 1 / count);
  const { data } = covariance;
  for (let at = 0; at < data.length; at += moments.columns + 1)
    data[at] = Math.max(data[at], VARIANCE_FLOOR);
  return covariance;
}

export function fitSide(
  covariance: Dense,
  count: number,
  alpha: number,
  { nearby, isRough }: FitHints<SideFit> = {},
): SideFit {
  const solution = solveMoments(
    correlateInPlace(copyDense(covariance), 'errors'),
    { tau: alpha / count, tolerance: isRough ? ROUGH_TOLERANCE : TOLERANCE },
    nearby?.solution,
  );
  return { count, covariance, alpha, solution, objective: count * solution.objective };
}
