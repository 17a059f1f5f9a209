// Warnings about a combination that is as its method defines it, and yet unwise.
import { dot, mean, sum } from '@rdfgl/linalg/internal';
import type { Note } from '../notes.js';
import type { ErrorWindow } from '../window/error-window.js';
import type { View } from '../window/view.js';

/** Above this sum of absolute weights, more is bet against forecasters than the whole budget. */
const LARGE_WEIGHTS = 3;

/** Weights fitted to a window should beat the average there; half as bad again is no accident. */
const MUCH_WORSE = 1.5;

const rounded = (value: number) => Number(value.toPrecision(3));

const meanSquare = (values: readonly number[]) => dot(values, values) / values.length;

const averageLoss = (window: ErrorWindow) =>
  window.once('average loss', null, () => meanSquare(window.errors.map(mean)));

/** Warns of weights that rest on large opposite bets. */
export function largeWeightNotes(weights: readonly number[]): Note[] {
  const gross = sum(weights.map(Math.abs));
  if (gross <= LARGE_WEIGHTS) return [];
  const message =
    `The absolute weights sum to ${gross.toFixed(1)}, so the forecast rests on large opposite ` +
    "bets and can fall far outside the individual forecasts. `weights: 'convex'` or `shrink` is safer.";
  return [{ kind: 'large-weights', message }];
}

/**
 * Warns when the combination's mean error makes its squared error in the window much worse than the
 * average's, and names the forecaster who adds most to that mean. Centred estimators cannot see it.
 */
export function biasNotes(weights: readonly number[], window: ErrorWindow): Note[] {
  if (weights.every((weight) => weight === 1 / weights.length)) return [];
  const errors = window.errors.map((row) => dot(weights, row));
  const [loss, bias, benchmark] = [meanSquare(errors), mean(errors), averageLoss(window)];
  const isFromBias = bias ** 2 > (loss - benchmark) / 2;
  if (!(loss > MUCH_WORSE * benchmark && benchmark > 0 && isFromBias)) return [];

  const biases = weights.map((_, j) => mean(window.errors.map((row) => row[j])));
  const parts = biases.map((own, j) => weights[j] * own * Math.sign(bias));
  const j = parts.indexOf(Math.max(...parts));
  const message =
    `Bias makes this combination's squared error in the window ${rounded(loss / benchmark)} times the average's. ` +
    `${window.forecasters[j]} has weight ${weights[j].toFixed(2)}, and is ${rounded(Math.abs(biases[j]))} too ${biases[j] < 0 ? 'high' : 'low'} on average. ` +
    "Add `correctBias: 'mean'`, leave that forecaster out, or use the method auto.";
  return [{ kind: 'bias', message }];
}

/** Warns of a forecast beyond its members by more than both their range and the average's RMSE. */
export function extrapolationNotes(forecast: number, { target, window, errorsOnly }: View): Note[] {
  const [lowest, highest] = [Math.min(...target), Math.max(...target)];
  const beyond = Math.max(lowest - forecast, forecast - highest);
  if (beyond <= highest - lowest || beyond ** 2 <= averageLoss(window)) return [];
  // Rounding can leave the mean of equal forecasts beside them, when nobody has ever erred.
  if (beyond <= 1e-9 * Math.abs(forecast)) return [];
  const figures = errorsOnly
    ? `The forecast lies ${rounded(beyond)} outside all of its members.`
    : `The forecast, ${rounded(forecast)}, lies far outside its members, which run from ${rounded(lowest)} to ${rounded(highest)}.`;
  return [
    {
      kind: 'extrapolation',
      message: `${figures} Check it before use: \`weights: 'convex'\` with no bias correction stays among them.`,
    },
  ];
}
