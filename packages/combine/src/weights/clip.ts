import { listFew, quantile } from '@rdfgl/linalg/internal';
import { middleWeights } from '../methods/rules.js';
import type { Note } from '../notes.js';
import { indicesOf } from '../vectors.js';
import type { View } from '../window/view.js';

/** A blunder is this many times further from the median than is large for the forecaster or the row. */
const BLUNDER = 3;

/** What is large for a forecaster: this quantile of their past distances from the median. */
const LARGE = 0.9;

/** What is large for a row: this many of its median distances, about the same quantile if normal. */
const LARGE_IN_ROW = 2;

const middle = (values: readonly number[]) => quantile(values, 0.5);
const large = (values: readonly number[]) => quantile(values.map(Math.abs), LARGE);

/** Forecasts with their blunders moved towards the median. */
export interface Clipped {
  values: readonly number[];
  /** Weights on the given forecasts that combine them as `weights` combine the clipped ones. */
  onOriginals: (weights: number[]) => number[];
  notes: Note[];
}

/** Forecasts as they are. */
export function unclipped(values: readonly number[]): Clipped {
  return { values, onOriginals: (weights) => weights, notes: [] };
}

/**
 * Winsorises the forecasts to combine. Whoever often dissents may do so again, and a distance that
 * is within the median's own large errors is never a blunder.
 */
export function clipBlunders({ target, window, errorsOnly }: View): Clipped {
  const centre = middle(target);
  const distances = target.map((forecast) => Math.abs(forecast - centre));
  const rowLimit = BLUNDER * LARGE_IN_ROW * middle(distances);
  if (distances.every((distance) => distance <= rowLimit)) return unclipped(target);

  const medianErrors = window.once('median errors', null, () => window.errors.map(middle));
  const sharedLimit = Math.max(rowLimit, large(medianErrors));
  const kept = distances.map((distance, j) => {
    if (distance <= sharedLimit) return 1;
    const ownLimit = BLUNDER * large(window.errors.map((row, t) => row[j] - medianErrors[t]));
    return Math.min(Math.max(sharedLimit, ownLimit) / distance, 1);
  });
  const clipped = indicesOf(kept, (share) => share < 1);
  if (clipped.length === 0) return unclipped(target);

  const values = target.map((x, j) => (kept[j] < 1 ? centre + kept[j] * (x - centre) : x));
  const rounded = (value: number) => Number(value.toPrecision(5));
  const named = clipped.map(
    (j) =>
      window.forecasters[j] +
      (errorsOnly ? '' : ` (${rounded(target[j])} to ${rounded(values[j])})`),
  );
  const message = `Clipped what lay unusually far from the median forecast: ${listFew(named)}. Check for a mistake.`;
  return {
    values,
    // A clipped forecast is a mix of itself and the median, which is a mix of the middle forecasts.
    onOriginals(weights) {
      const freed = clipped.reduce((total, j) => total + (1 - kept[j]) * weights[j], 0);
      const median = middleWeights(target, (target.length - 1) >> 1);
      return weights.map((weight, j) => kept[j] * weight + freed * median[j]);
    },
    notes: [{ kind: 'clipped', message }],
  };
}
