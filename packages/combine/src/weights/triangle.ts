import { dot } from '@rdfgl/linalg/internal';

/** Solves `L x = b`, with `L` given as the rows of a lower triangle. */
export function solveLower(lower: readonly number[][], b: readonly number[]): number[] {
  const x: number[] = [];
  for (let i = 0; i < lower.length; i++) {
    const row = lower[i];
    let known = 0;
    for (let j = 0; j < i; j++) known += x[j] * row[j];
    x.push((b[i] - known) / row[i]);
  }
  return x;
}

/** Solves `L'x = b` with the first `b.length` rows of that triangle. */
export function solveUpper(lower: readonly number[][], b: readonly number[]): number[] {
  const x = [...b];
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

/** Solves `A x = b` by Cholesky's method; null if `A` is singular to working precision. */
export function solveDefinite(matrix: readonly number[][], b: readonly number[]): number[] | null {
  const lower: number[][] = [];
  for (const [i, entries] of matrix.entries()) {
    const row = solveLower(lower, entries);
    const pivot = entries[i] - dot(row, row);
    if (!(pivot > Number.EPSILON * entries[i])) return null;
    row.push(Math.sqrt(pivot));
    lower.push(row);
  }
  return solveUpper(lower, solveLower(lower, b));
}
