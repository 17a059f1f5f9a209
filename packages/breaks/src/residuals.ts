import { regimesOf } from '@rdfgl/admm-rdfgl/internal';
import { createDense, type Dense } from '@rdfgl/linalg';
import {
  copyDense,
  principalAxesDense,
  rowSquares,
  scaleRows,
  sliceRows,
  sumOfSquares,
  transposeDense,
} from '@rdfgl/linalg/internal';
import { winsorizeRows } from './detect/robust.js';

/** Relative square below which a component is rounding error. */
const NEGLIGIBLE = 1e-12;
/** A row that its own loadings fit almost exactly says nothing of its scale; do not amplify it. */
const MOST_LEVERAGE = 0.8;

/** The inner product of a row with one of the axes. */
function coordinate({ columns, data }: Dense, row: number, axis: Float64Array): number {
  let total = 0;
  for (let j = 0; j < columns; j++) total += data[row * columns + j] * axis[j];
  return total;
}

function removeAxesInPlace(rows: Dense, axes: Float64Array[]): void {
  const { columns, data } = rows;
  for (const axis of axes) {
    for (let t = 0; t < rows.rows; t++) {
      const along = coordinate(rows, t, axis);
      for (let j = 0; j < columns; j++) data[t * columns + j] -= along * axis[j];
    }
  }
}

function orthonormalBasis(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = { rows: 1, columns: vector.length, data: vector.slice() };
    removeAxesInPlace(rest, basis);
    const square = sumOfSquares(rest);
    if (square > NEGLIGIBLE) basis.push(scaleRows(rest, () => 1 / Math.sqrt(square)).data);
  }
  return basis;
}

/** A regime's loadings, and the sum of squares along each. */
function fitRegime(rows: Dense, factors: number): { axes: Float64Array[]; squares: number[] } {
  const { values, vectors } = principalAxesDense(rows, factors);
  const squares = values.filter((value, k) => k < factors && value > NEGLIGIBLE * values[0]);
  const loadings = transposeDense(vectors);
  return { axes: squares.map((_, k) => sliceRows(loadings, k, k + 1).data), squares };
}

/** Residuals, and what the fit that made them knew of each row. */
export interface Residuals {
  residuals: Dense;
  /** Each regime's factors, at unit sums of squares, in columns of their own. Their inner products form the hat matrix. */
  scores: Dense;
}

/**
 * Residuals of a factor model whose loadings break at `breaks`.
 *
 * Residuals have no variance along the loadings that made them, so if each regime lost only its
 * own, every loadings break would also look like a precision break. All regimes' loadings are
 * therefore removed from every row, provided that two dimensions remain.
 */
export function factorResiduals(errors: Dense, factors: number, breaks: number[]): Residuals {
  const regimes = regimesOf(breaks, errors.rows).map(({ start, end }) => ({
    start,
    end,
    ...fitRegime(sliceRows(errors, start, end), factors),
  }));
  const shared = orthonormalBasis(regimes.flatMap(({ axes }) => axes));
  const isRoomy = shared.length <= errors.columns - 2;
  const residuals = copyDense(errors);
  const scores = createDense(errors.rows, regimes.length * factors);
  regimes.forEach(({ start, end, axes, squares }, regime) => {
    removeAxesInPlace(sliceRows(residuals, start, end), isRoomy ? shared : axes);
    for (let t = start; t < end; t++) {
      for (let k = 0, at = t * scores.columns + regime * factors; k < axes.length; k++, at++) {
        scores.data[at] = coordinate(errors, t, axes[k]) / Math.sqrt(squares[k]);
      }
    }
  });
  return { residuals, scores };
}

/** {@link factorResiduals} for testing, from loadings that ignore outliers. */
export function robustResiduals(errors: Dense, factors: number, breaks: number[]): Residuals {
  const { rows, weights } = winsorizeRows(errors);
  const { residuals, scores } = factorResiduals(rows, factors, breaks);
  return { residuals: scaleRows(residuals, (t) => 1 / weights[t]), scores };
}

/**
 * Gives each residual back, in extra columns, what fitting the loadings took from it. The fit
 * shortens a regime's residuals and correlates each with the others, the more the shorter the
 * regime, so without this a break in loadings would pass for one in precision.
 */
export function undoFit({ residuals, scores }: Residuals): Dense {
  const squares = rowSquares(residuals);
  const leverages = rowSquares(scores);
  const restored = createDense(residuals.rows, residuals.columns + scores.columns);
  for (let t = 0, at = 0; t < restored.rows; t++) {
    const length = Math.sqrt(squares[t] / (1 - Math.min(leverages[t], MOST_LEVERAGE)));
    for (let j = 0; j < residuals.columns; j++) {
      restored.data[at++] = residuals.data[t * residuals.columns + j];
    }
    for (let k = 0; k < scores.columns; k++) {
      restored.data[at++] = length * scores.data[t * scores.columns + k];
    }
  }
  return restored;
}
