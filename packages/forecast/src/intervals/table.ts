// Prediction intervals for all the series of a table: a row's scale, times a quantile shared by all.
import { fewestErrors } from '@rdfgl/combine/internal';
import type { Schedule } from '../rows/schedule.js';
import { Scales, type SeriesErrors } from './scale.js';
import { Scores } from './scores.js';

/**
 * By series, row and level: the half-width, from what the row's origin knew; NaN with too few errors.
 * Each error is scored against the scale from before it arrived, so the scores are out of sample.
 */
export function halfWidthsOf(
  series: readonly SeriesErrors[],
  schedule: Schedule,
  levels: readonly number[],
): Float64Array[] {
  const halfWidths = series.map(({ forecast }) =>
    new Float64Array(forecast.length * levels.length).fill(NaN),
  );
  const [scales, scores] = [new Scales(series), new Scores()];
  let quantiles = levels.map(() => NaN);
  let errors = 0;

  // No quantile widens a scale of 0, as a dead series has, so its hits and misses must not move the others'.
  function addScore(error: number, scale: number): void {
    errors++;
    if (scale > 0) scores.add(error / scale);
  }

  // By Markov's inequality, a sound scale needs at most this bound. Larger scores come from scales that
  // were near 0, as before an outbreak, and would make every other series' interval useless.
  function quantileAt(level: number): number {
    const bound = 1 / (1 - level);
    return errors < fewestErrors(level) ? NaN : Math.min(scores.quantile(level) || bound, bound);
  }

  function bound(s: number, rows: Int32Array): void {
    for (const row of rows) {
      const scale = scales.at(s, row);
      for (let k = 0; k < levels.length; k++)
        halfWidths[s][row * levels.length + k] = quantiles[k] * scale;
    }
  }

  for (let origin = 0; origin < schedule.origins; origin++) {
    if (!scales.isFitted) scales.guessRatios((take) => schedule.learnAt(origin, take));
    const share = schedule.learnAt(origin, (s, rows) => scales.learnSeries(s, rows, addScore));
    if (share > 0) {
      scales.refit();
      scores.closeOrigin(share);
      quantiles = levels.map(quantileAt);
    }
    schedule.forecastAt(origin, bound);
  }
  return halfWidths;
}
