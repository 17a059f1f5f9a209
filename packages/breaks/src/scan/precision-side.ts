import { type Solution, solveMoments } from '@rdfgl/glasso/internal';
import { createDense, type Dense } from '@rdfgl/linalg';
import { copyDense, correlateInPlace, scaleRows } from '@rdfgl/linalg/internal';
import { withKernels } from '../kernels.js';
import type { FitHints } from './gap.js';

/** Least variance, relative to the pooled one: a column that is zero on one side has no minimum. */
const VARIANCE_FLOOR = 1e-10;
/** Only the objective is used, and its error is of the order of this squared. */
const TOLERANCE = 1e-3;
/** A rough fit takes half the sweeps. */
const ROUGH_TOLERANCE = 2e-2;
/** With fewer columns the sweeps are not the main cost, so every fit is exact. */
const FEWEST_FOR_ROUGH = 40;

/** How far the objective of rough fits to so many rows may lie above the least. Twice the most seen on real panels. */
export const roughError = (rows: number, columns: number): number =>
  columns < FEWEST_FOR_ROUGH ? 0 : ROUGH_TOLERANCE ** 2 * rows * columns;

/** The graphical lasso of the rows on one side of a date. */
export interface SideFit {
  count: number;
  covariance: Dense;
  alpha: number;
  solution: Solution;
  /** n [tr(SΘ) − log det Θ] + α Σ_{l≠m} s_l s_m |θ_lm|. */
  objective: number;
  /** Made when it is first needed. */
  network?: Network;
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
  const { precision, logDeterminant, penalty } = (fit.network ??= toNetwork(fit));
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
