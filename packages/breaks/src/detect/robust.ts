import { createDense, type Dense } from '@rdfgl/linalg';
import {
  addInPlace,
  columnSquares,
  orderStatistic,
  rowSquares,
  scaleColumns,
  scaleRows,
  sliceRows,
  sum,
} from '@rdfgl/linalg/internal';

/** Rows are shrunk to at most this many times the median length, which few Gaussian rows exceed. */
const LONGEST_ROW = 2;

/** The upper median, if there are any values. The tests' sizes were measured with it, not the mid-median. */
export const upperMedian = (values: number[]): number | undefined =>
  values.length > 0 ? orderStatistic(values, values.length >> 1) : undefined;

/** Rows with their outliers shrunk, and the factor, at most 1, that each was shrunk by. */
export interface Winsorized {
  rows: Dense;
  weights: Float64Array;
}

function weightedMean({ rows, columns, data }: Dense, weights: Float64Array): Float64Array {
  const total = sum(weights);
  const mean = new Float64Array(columns);
  for (let t = 0, at = 0; t < rows; t++) {
    const share = weights[t] / total;
    for (let j = 0; j < columns; j++, at++) mean[j] += share * data[at];
  }
  return mean;
}

/** The rows less their mean under `weights`, written to `result`. */
export function centered(
  given: Dense,
  weights = new Float64Array(given.rows).fill(1),
  result = createDense(given.rows, given.columns),
): Dense {
  const { rows, columns, data } = given;
  const mean = weightedMean(given, weights);
  for (let t = 0, at = 0; t < rows; t++) {
    for (let j = 0; j < columns; j++, at++) result.data[at] = data[at] - mean[j];
  }
  return result;
}

/**
 * Centres the rows robustly and shrinks the long ones, keeping their directions. Otherwise one
 * pandemic quarter sets the mean and the principal components, and leaks into every other row.
 */
export function winsorizeRows(data: Dense): Winsorized {
  const rows = createDense(data.rows, data.columns);
  const weights = new Float64Array(data.rows).fill(1);
  // The mean and the weights depend on each other, and settle within a few passes.
  for (let pass = 0; pass < 4; pass++) {
    const squares = rowSquares(centered(data, weights, rows));
    const cap = LONGEST_ROW * Math.sqrt(upperMedian(squares) ?? 0);
    for (let t = 0; cap > 0 && t < squares.length; t++) {
      weights[t] = Math.min(1, cap / Math.sqrt(squares[t]));
    }
  }
  return { rows: scaleRows(rows, (t) => weights[t]), weights };
}

/** Each row at unit length, x/‖x‖; a zero row stays zero. */
export function spatialSigns(rows: Dense): Dense {
  const squares = rowSquares(rows);
  return scaleRows(rows, (t) => 1 / Math.sqrt(squares[t] || 1));
}

/** Columns scaled to a mean square of one. */
export function unitColumns(rows: Dense): Dense {
  return scaleColumns(
    rows,
    columnSquares(rows).map((squares) => Math.sqrt(rows.rows / squares)),
  );
}

/** Columns scaled to weigh alike in the rows' directions, which no outlying row can dominate. */
export function equalizeColumns(rows: Dense): Dense {
  let balanced = rows;
  for (let pass = 0; pass < 2; pass++) {
    const shares = columnSquares(spatialSigns(balanced));
    balanced = scaleColumns(
      balanced,
      shares.map((share) => 1 / Math.sqrt(share || 1)),
    );
  }
  return balanced;
}

/**
 * Innovations x_t − ρ x_{t−1}, with one ρ for all columns so that the correlations between them,
 * which are what is tested, stay as they are. ρ is fitted to `guide`, rows free of outliers.
 */
export function prewhiten(rows: Dense, guide = spatialSigns(rows)): Dense {
  const root = lagProduct(guide, 1) / (lagProduct(guide, 0) || 1);
  const innovations = scaleRows(rows, (t) => (t === 0 ? Math.sqrt(1 - root ** 2) : 1));
  addInPlace(sliceRows(innovations, 1, rows.rows), rows, -root);
  return innovations;
}

/** Σ x_t'x_{t−lag}. */
function lagProduct({ columns, data }: Dense, lag: number): number {
  const shift = lag * columns;
  let total = 0;
  for (let at = shift; at < data.length; at++) total += data[at] * data[at - shift];
  return total;
}
