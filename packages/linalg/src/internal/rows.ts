// The rows and columns of a flat matrix. A typed array is slow to allocate, so code that runs at
// every date of a backtest works on whole matrices, not on an array for each row.

import type { Dense } from '../types.js';

/** A view of the rows from `start` up to, but not including, `end`. */
export function sliceRows({ columns, data }: Dense, start: number, end: number): Dense {
  return { rows: end - start, columns, data: data.subarray(start * columns, end * columns) };
}

/** A copy with the last row first. */
export function reverseRows({ rows, columns, data }: Dense): Dense {
  const reversed = new Float64Array(data.length);
  for (let i = rows - 1, at = 0; i >= 0; i--) {
    for (let j = 0; j < columns; j++) reversed[at++] = data[i * columns + j];
  }
  return { rows, columns, data: reversed };
}

/** Adds `factor × source` to `target`, from the first row of each. */
export function addInPlace({ data }: Dense, source: Dense, factor = 1): void {
  for (let at = 0; at < data.length; at++) data[at] += factor * source.data[at];
}

/** The sum of all squared entries. */
export function sumOfSquares({ data }: Dense): number {
  let total = 0;
  for (let at = 0; at < data.length; at++) total += data[at] * data[at];
  return total;
}

/** Each row's sum of squares. */
export function rowSquares({ rows, columns, data }: Dense): number[] {
  const squares: number[] = [];
  for (let i = 0, at = 0; i < rows; i++) {
    let total = 0;
    for (const end = at + columns; at < end; at++) total += data[at] * data[at];
    squares.push(total);
  }
  return squares;
}

/** Each column's sum of squares. */
export function columnSquares({ rows, columns, data }: Dense): number[] {
  const squares: number[] = [];
  for (let j = 0; j < columns; j++) {
    let total = 0;
    for (let i = 0, at = j; i < rows; i++, at += columns) total += data[at] * data[at];
    squares.push(total);
  }
  return squares;
}

/** A copy with each row times its factor. */
export function scaleRows(
  { rows, columns, data }: Dense,
  factorOf: (row: number) => number,
): Dense {
  const scaled = new Float64Array(data.length);
  for (let i = 0, at = 0; i < rows; i++) {
    const factor = factorOf(i);
    for (const end = at + columns; at < end; at++) scaled[at] = factor * data[at];
  }
  return { rows, columns, data: scaled };
}

/** A copy with each column times its factor. */
export function scaleColumns({ rows, columns, data }: Dense, factors: readonly number[]): Dense {
  const scaled = new Float64Array(data.length);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) scaled[at] = factors[j] * data[at];
  }
  return { rows, columns, data: scaled };
}

/** A copy of the listed columns. */
export function pickColumns({ rows, columns, data }: Dense, kept: readonly number[]): Dense {
  const picked = new Float64Array(rows * kept.length);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let k = 0; k < kept.length; k++) picked[at++] = data[i * columns + kept[k]];
  }
  return { rows, columns: kept.length, data: picked };
}
