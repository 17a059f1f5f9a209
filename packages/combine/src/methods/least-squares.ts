import { dot, mean, minimumNormSolution, sum } from '@rdfgl/linalg/internal';
import { notesFrom, routineNote } from '../notes.js';
import { leastVariance } from '../weights/convex.js';
import { columnOf, crossProducts, groupEqual, shareWithin } from '../weights/moments.js';
import type { View } from '../window/view.js';
import type { Fit, Method } from './method.js';

/** Singular values below this share of the largest are collinearity; R's `lm` has the same tolerance. */
const COLLINEAR = 1e-7;

/** Constrained least squares: the non-negative weights, summing to one, of least squared error. */
export const constrainedLeastSquares: Method = ({ window }) => ({
  weights: onSimplex(columnsOf(window.errors)),
});

/** The regression of the outcome on the forecasts and a constant; of exact fits, the shortest. */
export const ordinaryLeastSquares: Method = (view) => {
  if (view.window.settings.weights === 'convex') return convexWithIntercept(view);
  if (view.errorsOnly) return summingToOne(view);
  const { slopes, intercept } = regress(view.actual, view.forecasts.slice(0, -1));
  return { weights: slopes, intercept, notes: exactFitNotes(view) };
};

/** Errors alone identify only weights that sum to one: the average's, moved along contrasts. */
function summingToOne(view: View): Fit {
  const { errors } = view.window;
  const averages = errors.map(mean);
  const contrasts = errors.map((row, t) => row.map((error) => averages[t] - error));
  const { slopes, intercept } = regress(averages, contrasts);
  const rest = (1 - sum(slopes)) / slopes.length;
  const message =
    'Errors alone do not show the level of the outcome, so ols made its weights sum to one.';
  return {
    weights: slopes.map((slope) => slope + rest),
    intercept,
    notes: [routineNote('ols-on-errors', message), ...exactFitNotes(view)],
  };
}

/** The same regression with the weights held to the simplex. */
function convexWithIntercept({ window: { errors } }: View): Fit {
  const columns = columnsOf(errors);
  const biases = columns.map(mean);
  const weights = onSimplex(columns.map((column, j) => column.map((error) => error - biases[j])));
  return { weights, intercept: dot(weights, biases) };
}

const columnsOf = (rows: number[][]) => rows[0].map((_, j) => columnOf(rows, j));

function onSimplex(columns: number[][]): number[] {
  const groups = groupEqual(columns);
  const { weights } = leastVariance(crossProducts(groups.map(([j]) => columns[j])));
  return shareWithin(groups, weights, columns.length);
}

function regress(y: readonly number[], rows: readonly (readonly number[])[]) {
  // Measuring from the first row leaves a constant column exactly zero.
  const offsets = rows[0].map((first, j) => mean(rows.map((row) => row[j] - first)));
  const centred = rows.map((row) => row.map((value, j) => value - rows[0][j] - offsets[j]));
  const level = mean(y);
  const slopes = minimumNormSolution(
    centred,
    y.map((value) => value - level),
    COLLINEAR,
  );
  return { slopes, intercept: level - dot(slopes, rows[0]) - dot(slopes, offsets) };
}

function exactFitNotes({ window: { errors } }: View) {
  if (errors.length > errors[0].length + 1) return [];
  return notesFrom([
    'With no more rows than coefficients, ols can fit the window exactly and forecasts badly. Use a longer `window`, or the method cls.',
  ]);
}
