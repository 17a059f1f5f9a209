// Second moments of errors about zero: centring would hide each forecaster's bias. Here and in the
// stacking, the innermost loops change a copy in place, because `map` boxes each number.
import { createDense, type Dense } from '@rdfgl/linalg';
import { dot, gramDense, mean, median } from '@rdfgl/linalg/internal';

/** A row counts as if its mean squared error were at most this many median ones: twice the size. */
const CRISIS = 4;

type Rows = readonly (readonly number[])[];

/** The inner products of some columns. */
export function crossProducts(columns: Rows): number[][] {
  const { length } = columns;
  const stacked = createDense(columns[0].length, length);
  for (let j = 0; j < length; j++) {
    const column = columns[j];
    for (let t = 0; t < column.length; t++) stacked.data[t * length + j] = column[t];
  }
  return toArrays(gramDense(stacked));
}

/** A flat matrix as an array of rows. */
function toArrays({ rows, columns, data }: Dense): number[][] {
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
  const losses = errors.map((row) => dot(row, row));
  const limit = CRISIS * (median(losses) || mean(losses));
  const discount = 0.5 ** (1 / halfLife);
  const weights = losses.map((loss) => (loss > limit ? limit / loss : 1));
  for (let t = weights.length - 1, factor = 1; t >= 0; t--, factor *= discount)
    weights[t] *= factor;
  return weights;
}

/** Each forecaster's errors, each times the root of its row's weight. */
export function weightedColumns(errors: Rows, weights: readonly number[]): number[][] {
  const roots = weights.map(Math.sqrt);
  return errors[0].map((_, j) => {
    const column = roots.slice();
    for (let t = 0; t < column.length; t++) column[t] *= errors[t][j];
    return column;
  });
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
