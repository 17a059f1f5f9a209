import { type MatrixLike, toDense } from '@rdfgl/linalg';

/** A matrix as an array of rows, so that a span of periods is a cheap `slice`. */
export type Rows = Float64Array[];

/** A checked copy of `matrix`. */
export function toRows(matrix: MatrixLike, name: string): Rows {
  const { rows, columns, data } = toDense(matrix, name);
  return Array.from({ length: rows }, (_, row) =>
    data.subarray(row * columns, (row + 1) * columns),
  );
}

/** Adds `factor × source` to `target`. */
export function addInPlace(target: Float64Array, source: ArrayLike<number>, factor = 1): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Each column's sum of squares. */
export function columnSquares(rows: Rows): Float64Array {
  const squares = new Float64Array(rows[0].length);
  for (const row of rows) for (let i = 0; i < row.length; i++) squares[i] += row[i] * row[i];
  return squares;
}

/** A copy of `rows` with each column times its entry of `factors`. */
export function scaleColumns(rows: Rows, factors: ArrayLike<number>): Rows {
  return rows.map((row) => {
    const result = row.slice();
    for (let i = 0; i < result.length; i++) result[i] *= factors[i];
    return result;
  });
}
