import { type Solution, solveMoments } from '@rdfgl/glasso/internal';
import type { Dense } from '@rdfgl/linalg';
import { correlateInPlace, scaleRows } from '@rdfgl/linalg/internal';

/** Least variance, relative to the pooled one: a column that is zero on one side has no minimum. */
const VARIANCE_FLOOR = 1e-10;
/** Only the objective is used, and its error is of the order of this squared. */
const TOLERANCE = 1e-3;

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
  nearby?: SideFit,
): SideFit {
  const solution = solveMoments(
    correlateInPlace({ ...covariance, data: covariance.data.slice() }, 'errors'),
    { tau: alpha / count, tolerance: TOLERANCE },
    nearby?.solution,
  );
  return { count, covariance, alpha, solution, objective: count * solution.objective };
}

/** A fit's precision K on the scale of correlations, by its links. */
interface Network {
  /** The two variables of each link, in turn. */
  ends: Int32Array;
  entries: Float64Array;
  /** tr K − log det K. */
  perRow: number;
  penalty: number;
}

function toNetwork({ covariance, solution, alpha }: SideFit): Network {
  const size = covariance.rows;
  const data = solution.precision;
  const ends = new Int32Array(2 * solution.edges);
  const entries = new Float64Array(solution.edges);
  let [perRow, penalty] = [-solution.logDeterminant, 0];
  for (let l = 0, k = 0; l < size; l++) {
    const variance = covariance.data[l * (size + 1)];
    perRow += variance * data[l * (size + 1)] - Math.log(variance);
    for (let m = 0; m < l; m++) {
      if (data[l * size + m] === 0) continue;
      ends[2 * k] = l;
      ends[2 * k + 1] = m;
      entries[k] = data[l * size + m] * Math.sqrt(variance * covariance.data[m * (size + 1)]);
      penalty += 2 * alpha * Math.abs(entries[k++]);
    }
  }
  return { ends, entries, perRow, penalty };
}

/**
 * The objective of `fit`'s estimate on the rows of `base`, and then after each of `added`. It is
 * rescaled to each side's own variances, which keeps it near the best. A row costs a step per link.
 */
export function upperBounds(fit: SideFit, base: SideFit, added: Dense): number[] {
  const { ends, entries, perRow, penalty } = (fit.network ??= toNetwork(fit));
  const { rows: size, data } = base.covariance;
  const squares = new Float64Array(size);
  const products = new Float64Array(entries.length);
  for (let l = 0; l < size; l++) squares[l] = base.count * data[l * (size + 1)];
  for (let k = 0; k < products.length; k++) {
    products[k] = base.count * data[ends[2 * k] * size + ends[2 * k + 1]];
  }
  const reciprocals = new Float64Array(size);
  const row = new Float64Array(size);
  const bounds: number[] = [];
  for (let more = 0; more <= added.rows; more++) {
    const count = base.count + more;
    let total = perRow;
    for (let l = 0; l < size; l++) {
      if (more > 0) row[l] = added.data[(more - 1) * size + l];
      squares[l] += row[l] * row[l];
      reciprocals[l] = 1 / Math.sqrt(squares[l]);
      total += Math.log(squares[l] / count);
    }
    for (let k = 0; k < entries.length; k++) {
      const l = ends[2 * k];
      const m = ends[2 * k + 1];
      products[k] += row[l] * row[m];
      total += 2 * entries[k] * products[k] * reciprocals[l] * reciprocals[m];
    }
    bounds.push(count * total + penalty);
  }
  return bounds;
}
