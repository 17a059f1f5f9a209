// Second moments of errors about zero: centring would hide each forecaster's bias. Here and in the
// stacking, the innermost loops change a copy in place, because `map` boxes each number.
import type { Dense } from '@rdfgl/linalg';
import { columnProducts, dot, mean, median, zeros } from '@rdfgl/linalg/internal';

/** A row counts as if its mean squared error were at most this many median ones: twice the size. */
const CRISIS = 4;

type Rows = readonly (readonly number[])[];

/** The inner products of some columns, in which each row may first be multiplied by a factor. */
export function crossProducts(columns: Rows, factors?: readonly number[]): number[][] {
  return toArrays(columnProducts(columns, factors));
}

/** A flat matrix as an array of rows. */
export function toArrays({ rows, columns, data }: Dense): number[][] {
  const arrays: number[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: number[] = [];
    for (let j = 0; j < columns; j++) row.push(data[i * columns + j]);
    arrays.push(row);
  }
  return arrays;
}

/** A weight for each row of errors, which halves every `halfLife` rows back and is less in a crisis. */
export function rowWeights(errors: Rows, halfLife: number): number[] {
  const losses: number[] = [];
  for (const row of errors) losses.push(dot(row, row));
  const limit = CRISIS * (median(losses) || mean(losses));
  const discount = 0.5 ** (1 / halfLife);
  const weights = losses.slice();
  for (let t = weights.length - 1, factor = 1; t >= 0; t--, factor *= discount)
    weights[t] = losses[t] > limit ? (limit / losses[t]) * factor : factor;
  return weights;
}

/** Each forecaster's squared errors, summed with the rows' weights. */
export function weightedLosses(errors: Rows, weights: readonly number[]): number[] {
  const losses = zeros(errors[0].length);
  for (let t = 0; t < errors.length; t++) {
    const row = errors[t];
    const root = Math.sqrt(weights[t]);
    for (let j = 0; j < losses.length; j++) losses[j] += (root * row[j]) ** 2;
  }
  return losses;
}

/** One forecaster's errors. */
export function columnOf(errors: Rows, j: number): number[] {
  const column: number[] = [];
  for (let t = 0; t < errors.length; t++) column.push(errors[t][j]);
  return column;
}

/** Groups the columns that are equal. No estimator can tell them apart, so they share a weight. */
export function groupEqual(columns: Rows): number[][] {
  const groups: number[][] = [];
  columns.forEach((column, j) => {
    const group = groups.find(([k]) => columns[k].every((value, t) => value === column[t]));
    if (group) group.push(j);
    else groups.push([j]);
  });
  return groups;
}

/** Weights on `count` columns from those on their groups. A column in no group gets none. */
export function shareWithin(groups: Rows, weights: readonly number[], count: number): number[] {
  const shared = new Array<number>(count).fill(0);
  groups.forEach((group, g) => group.forEach((j) => (shared[j] = weights[g] / group.length)));
  return shared;
}
