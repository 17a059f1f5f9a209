import { rowSquares } from '@rdfgl/linalg/internal';
import { optimalPartitions } from '../bai-perron/partitions.js';
import { type Residuals, undoFit } from '../residuals.js';
import type { BreakCheck } from '../types.js';
import { blockProducts } from './block-kernel.js';
import { type CheckContext, permutationCheck } from './block-permutation.js';
import { cautiousSupF, meanShiftCost, type Verdict } from './mean-shift.js';
import { equalizeColumns, spatialSigns, upperMedian, prewhiten } from './robust.js';

/** Share of their median added to the squared norms: without it, one row near zero is an outlier in logs. */
const LOG_OFFSET = 0.1;
/** A range of logs below this is rounding error. */
const FLAT = 1e-9;
/** With fewer rows, the limiting distribution of supF says too little about the sample. */
const FEWEST_ROWS = 10;
/** Dating two breaks is quadratic in the rows, so a longer series is dated on a grid of this many. */
const MOST_DATES = 250;

/**
 * log(‖x‖²/median + offset): a change of scale becomes a change of mean, and heavy tails become light.
 * The `shortest` highest are winsorised, which spares a regime and removes a briefer run of outliers.
 */
function winsorizedLogs(squares: number[], shortest: number): Float64Array {
  const typical = upperMedian(squares.filter((square) => square > 0)) ?? 1;
  const cap = new Float64Array(squares).sort()[squares.length - shortest];
  const logs = new Float64Array(squares).map((square) =>
    Math.log(Math.min(square, cap) / typical + LOG_OFFSET),
  );
  return logs.every((log) => Math.abs(log - logs[0]) < FLAT) ? logs.fill(0) : logs;
}

/**
 * Tests for two breaks. To supF, a rise and a later fall look like serial correlation, and the
 * robust covariance hides both. So date two breaks, test each without the regime beyond the
 * other, and keep the weaker result.
 */
function twoBreakSupF(series: Float64Array, trim: number, shortest: number): Verdict | undefined {
  const cost = meanShiftCost(series);
  const step = Math.ceil(series.length / MOST_DATES);
  const size = {
    rows: Math.floor(series.length / step),
    shortest: Math.ceil(shortest / step),
    maxBreaks: 2,
  };
  const breaks = optimalPartitions((start, end) => cost(start * step, end * step), size, {}).at(
    2,
  )?.breaks;
  if (!breaks) return undefined;
  const parts = [series.subarray(0, breaks[1] * step), series.subarray(breaks[0] * step)];
  if (parts.some((part) => part.length < FEWEST_ROWS)) return undefined;
  const [first, second] = parts.map((part) => cautiousSupF(part, trim, shortest));
  return first.statistic < second.statistic ? first : second;
}

function scaleChecks(squares: number[], trim: number, shortest: number): BreakCheck[] {
  if (squares.length < FEWEST_ROWS) return [];
  const shift = cautiousSupF(winsorizedLogs(squares, shortest), trim, shortest);
  // A short middle regime can be placed on any chance run of high rows, so ask for twice the rows.
  const pair = twoBreakSupF(winsorizedLogs(squares, 2 * shortest), trim, 2 * shortest);
  const checks: BreakCheck[] = [{ series: 'residual-scale', method: 'sup-f', ...shift }];
  if (pair) checks.push({ series: 'residual-scale', method: 'sup-f-pair', ...pair });
  return checks;
}

/**
 * Tests a span for a break in the residual precision, through the two parts of each row: its
 * norm, by supF on the logs, and its spatial sign x/‖x‖, which carries the correlations and the
 * forecasters' relative variances.
 */
export function precisionChecks(
  { residuals, scores }: Residuals,
  trim: number,
  context: CheckContext,
): BreakCheck[] {
  const rows = undoFit({ residuals: equalizeColumns(residuals), scores });
  const innovations = prewhiten(rows);
  // An innovation outlier inflates the rows after it, and an additive one the next innovation. The
  // lesser of the two norms counts either just once.
  const ofInnovations = rowSquares(innovations);
  const squares = rowSquares(rows).map((square, t) => Math.min(square, ofInnovations[t]));
  const signs = spatialSigns(innovations);
  return [
    ...scaleChecks(squares, trim, context.shortest),
    ...permutationCheck('residual-correlation', blockProducts(signs, signs), context),
  ];
}
