import { mean } from '@rdfgl/linalg/internal';
import type { BacktestForecast } from '../backtest/results.js';
import type { ScoringOptions } from '../options/types.js';
import { type Known, knownAsOf, lagAt } from '../window/known.js';
import type { Sample } from '../window/sample.js';
import { fewestErrors, intervalAround, intervalMemory } from './conformal.js';
import { levelFactor, levelPower } from './level.js';

/** A method's out-of-sample forecasts by row. A row at which it failed has no entry. */
export type ForecastRecord = ReadonlyMap<number, number>;

/** The errors of those of the known rows that are in the record. */
export function errorsOf(
  record: ForecastRecord,
  known: Known,
): { rows: number[]; errors: number[] } {
  const rows: number[] = [];
  const errors: number[] = [];
  known.rows.forEach((row, t) => {
    const forecast = record.get(row);
    if (forecast === undefined) return;
    rows.push(row);
    errors.push(known.outcomes[t] - forecast);
  });
  return { rows, errors };
}

/** The past rows whose errors size the interval of `row`. */
export function intervalRows(sample: Sample, row: number, level: number): Known {
  return knownAsOf(sample, row, intervalMemory(level));
}

/** The interval around the recorded forecast of `row`. It follows the forecast's level. */
export function intervalAt(
  sample: Sample,
  record: ForecastRecord,
  row: number,
  level: number,
): { lower: number | null; upper: number | null } {
  const forecast = record.get(row);
  if (forecast === undefined) return { lower: null, upper: null };
  const { rows, errors } = errorsOf(record, intervalRows(sample, row, level));
  const levels = rows.map((past) => Math.abs(record.get(past) as number));
  // In a table of errors, a forecast's level is its error.
  const power = sample.panel.errorsOnly ? 0 : levelPower(errors.map(Math.abs), levels);
  const lag = lagAt(sample, row);
  if (power === 0) return intervalAround(forecast, errors, level, lag);

  const usual = mean(levels);
  const factorOf = (own: number) => levelFactor(Math.abs(own) / usual, power);
  const wanted = factorOf(forecast);
  const scaled = errors.map((error, t) => (error / factorOf(levels[t])) * wanted);
  // A zero that was foreseen, as of sunshine at night, says nothing of the errors at other levels.
  const telling = scaled.filter((error, t) => error !== 0 || levels[t] !== 0);
  const hasEnough = telling.length >= fewestErrors(level);
  return intervalAround(forecast, hasEnough ? telling : scaled, level, lag);
}

/** A table's half-width for a row of one of its panels, at the `k`-th level; NaN if it has none. */
export type HalfWidthAt = (record: ForecastRecord, row: number, k: number) => number;

/** A row's intervals at every level of a run, above its floor: the table's, or else the panel's own. */
export function intervalsAt(
  sample: Sample,
  record: ForecastRecord,
  row: number,
  {
    interval,
    intervals: levels = [interval],
    floor = -Infinity,
  }: ScoringOptions & { interval: number },
  halfWidthAt?: HalfWidthAt,
): Pick<BacktestForecast, 'lower' | 'upper' | 'intervals'> {
  const forecast = record.get(row) as number;
  const intervals = levels.map((level, k) => {
    const halfWidth = halfWidthAt?.(record, row, k) ?? NaN;
    const { lower, upper } = Number.isNaN(halfWidth)
      ? intervalAt(sample, record, row, level)
      : { lower: forecast - halfWidth, upper: forecast + halfWidth };
    return { level, lower: lower === null ? null : Math.max(lower, floor), upper };
  });
  const [{ lower, upper }] = intervals;
  return { lower, upper, ...(levels.length > 1 && { intervals }) };
}
