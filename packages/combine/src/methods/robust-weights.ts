import { solveMoments } from '@rdfgl/glasso/internal';
import type { Dense } from '@rdfgl/linalg';
import { columnProducts, copyDense, correlateInPlace, dot, sum } from '@rdfgl/linalg/internal';
import { toShares } from '../vectors.js';
import { leastVariance } from '../weights/convex.js';
import {
  columnOf,
  groupEqual,
  rowWeights,
  shareWithin,
  toArrays,
  weightedLosses,
} from '../weights/moments.js';
import { solveDefinite } from '../weights/triangle.js';

/** The size of a robust factor graphical lasso. */
export interface RobustTuning {
  factors: number;
  tau: number;
}

/**
 * Forecast errors share one large factor, the surprise in the outcome. The penalty is the standard
 * error of a correlation in about 40 rows; tuning either on so few adds more noise than it removes.
 */
export const ROBUST_TUNING: RobustTuning = { factors: 1, tau: 0.15 };

/** Only this many of the most accurate forecasters are weighed, since the cost grows as the cube. */
const MOST_FORECASTERS = 50;

/** The power method's steps. Any direction splits the moments validly, so it need not converge. */
const POWER_STEPS = 20;

/** The share of each variance added to the residual's, so that rounding cannot make it indefinite. */
const JITTER = 1e-8;

/** The lasso's tolerance, on the scale of a correlation: far below any sampling error. */
const TOLERANCE = 1e-5;

/** The weights of least second moment, with and without a floor at zero. */
export interface RobustWeights {
  convex: number[];
  free: number[];
  /** The root mean squared error that the model expects of the convex weights. */
  deviation: number;
}

/**
 * The factor graphical lasso on uncentred errors, in which old rows and crises count for less. The
 * second moment is split into principal components and a residual, the graphical lasso is fitted to
 * the residual, and the two parts are added again.
 *
 * @param halfLife - After this many rows, a row counts half.
 */
export function robustWeights(
  errors: readonly (readonly number[])[],
  halfLife: number,
  tuning: RobustTuning,
): RobustWeights {
  const weights = toShares(rowWeights(errors, halfLife));
  const losses = weightedLosses(errors, weights);
  const columns = losses.map((_, j) => columnOf(errors, j));
  const cutoff =
    losses.length > MOST_FORECASTERS
      ? losses.toSorted((a, b) => a - b)[MOST_FORECASTERS - 1]
      : Infinity;
  const exact = losses.includes(0);
  const groups = groupEqual(columns).filter(([j]) => losses[j] <= (exact ? 0 : cutoff));
  if (groups.length === 1) {
    const only = shareWithin(groups, [1], columns.length);
    return { convex: only, free: only, deviation: 0 };
  }

  const distinct = groups.map(([j]) => columns[j]);
  const moments = columnProducts(distinct, weights.map(Math.sqrt));
  const model = toArrays(factorGraphicalMoments(moments, tuning));
  const convex = leastVariance(model).weights;
  const free = solveDefinite(
    model,
    convex.map(() => 1),
  );
  return {
    convex: shareWithin(groups, convex, columns.length),
    free: shareWithin(groups, free ? toShares(free) : convex, columns.length),
    deviation: Math.sqrt(Math.max(sum(model.map((row, j) => convex[j] * dot(row, convex))), 0)),
  };
}

function factorGraphicalMoments(moments: Dense, { factors, tau }: RobustTuning): Dense {
  const size = moments.rows;
  const residual = copyDense(moments);
  for (let k = 0; k < Math.min(factors, size - 1); k++) removeFactor(residual);
  const regular = copyDense(residual);
  for (let at = 0; at < size * size; at += size + 1)
    regular.data[at] = Math.max(residual.data[at], 0) + JITTER * moments.data[at];
  const model =
    tau > 0
      ? solveMoments(correlateInPlace(regular, 'errors'), { tau, tolerance: TOLERANCE }).covariance
      : regular.data;
  for (let at = 0; at < model.length; at++) model[at] += moments.data[at] - residual.data[at];
  return { rows: size, columns: size, data: model };
}

/** Turns `S` into `S − Sv v'S / v'Sv`, for its leading eigenvector `v`. */
function removeFactor({ rows: size, data }: Dense): void {
  const image: number[] = [];
  for (let j = 0; j < size; j++) image.push(Math.sqrt(Math.max(data[j * size + j], 0)));
  const direction = image.slice();
  for (let step = 0; step < POWER_STEPS; step++) {
    let length = 0;
    for (let j = 0; j < size; j++) length += Math.abs(image[j]);
    for (let j = 0; j < size; j++) direction[j] = image[j] / length;
    multiplyInto(image, data, direction);
  }
  const deviation = Math.sqrt(dot(direction, image));
  if (!(deviation > 0)) return;
  const loadings = image.map((value) => value / deviation);
  for (let j = 0; j < size; j++)
    for (let k = 0; k < size; k++) data[j * size + k] -= loadings[j] * loadings[k];
}

function multiplyInto(image: number[], matrix: Float64Array, vector: readonly number[]): void {
  const size = vector.length;
  for (let j = 0; j < size; j++) {
    let total = 0;
    for (let k = 0; k < size; k++) total += matrix[j * size + k] * vector[k];
    image[j] = total;
  }
}
