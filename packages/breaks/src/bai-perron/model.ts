import { dot } from '@rdfgl/linalg/internal';
import {
  gram,
  InputError,
  type MatrixLike,
  multiply,
  ShapeError,
  symmetricEigen,
} from '@rdfgl/linalg';
import { addInPlace, columnSquares, type Rows, scaleColumns, toRows } from './rows.js';
import type { Series } from './types.js';

/** Share of a sum of squares below which what is left of it is rounding error. */
const EXACT_FIT = 1e-26;
/** Eigenvalue of a correlation matrix below which its columns count as collinear. */
const COLLINEAR = 1e-12;

/** A regression as the user gave it. */
export interface Regression {
  responses: Rows;
  regressors: Rows;
}

/**
 * The same regression with uncorrelated, unit-variance columns, and the responses replaced by
 * their residuals without a break. No Wald statistic changes, and running sums stay accurate.
 */
export interface Model extends Regression {
  /** Turns the model's sums of squares back into the units of a single series. */
  unit: number;
}

/** Checks and copies the inputs; without regressors, the model is a mean. */
export function readRegression(series: Series, regressors?: MatrixLike): Regression {
  const isVector = 'length' in series && typeof series[0] !== 'object';
  const table = isVector ? Array.from(series as ArrayLike<number>, (value) => [value]) : series;
  const responses = toRows(table as MatrixLike, 'series');
  if (!regressors) return { responses, regressors: responses.map(() => Float64Array.of(1)) };
  const design = toRows(regressors, 'regressors');
  if (design.length !== responses.length) {
    throw new ShapeError(
      'regressors',
      `regressors has ${design.length} rows and series has ${responses.length}. Give one row of regressors per period.`,
    );
  }
  return { responses, regressors: design };
}

/** Unit-variance principal components; columns with squares at or below `floors` are left out. */
function whiten(rows: Rows, floors?: Float64Array): Rows {
  const scales = columnSquares(rows).map((squares, column) =>
    squares > (floors?.[column] ?? 0) ? 1 / Math.sqrt(squares) : 0,
  );
  const standardized = scaleColumns(rows, scales);
  const { values, vectors } = symmetricEigen(gram(standardized));
  const stretch = values
    .filter((value) => value > COLLINEAR)
    .map((value) => Math.sqrt(rows.length / value));
  const components = toRows(multiply(standardized, vectors), 'series');
  return scaleColumns(
    components.map((row) => row.subarray(0, stretch.length)),
    stretch,
  );
}

/** Residuals of `responses` on regressors that are uncorrelated with unit variance. */
function residualsOn(regressors: Rows, responses: Rows): Rows {
  const residuals = responses.map((row) => row.slice());
  // The second pass removes the first one's rounding, which a constant series would show as signal.
  for (let pass = 0; pass < 2; pass++) {
    for (let column = 0; column < regressors[0].length; column++) {
      const slopes = new Float64Array(responses[0].length);
      regressors.forEach((row, t) =>
        addInPlace(slopes, residuals[t], row[column] / regressors.length),
      );
      regressors.forEach((row, t) => addInPlace(residuals[t], slopes, -row[column]));
    }
  }
  return residuals;
}

/** Standardizes a regression. Responses that the regressors or other responses explain drop out. */
export function toModel(regression: Regression): Model {
  const regressors = whiten(regression.regressors);
  if (regressors[0].length < regression.regressors[0].length) {
    throw new InputError(
      'regressors',
      `The ${regression.regressors[0].length} regressors have rank ${regressors[0].length}. Remove those that are zero or combinations of the others.`,
    );
  }
  const residuals = residualsOn(regressors, regression.responses);
  const floors = columnSquares(regression.responses).map((squares) => squares * EXACT_FIT);
  const unit =
    floors.length === 1
      ? residuals.reduce((sum, row) => sum + dot(row, row), 0) / residuals.length
      : 1;
  return { responses: whiten(residuals, floors), regressors, unit };
}
