import { InputError } from '@rdfgl/linalg';
import { listFew, plural } from '@rdfgl/linalg/internal';
import { type Note } from '../notes.js';
import type { StageControl } from '../options/types.js';
import type { Training, Weights } from '../types.js';
import { indicesOf, pick } from '../vectors.js';
import { ErrorWindow } from './error-window.js';
import type { FilledRows } from './filled-rows.js';

/** The forecasters who can be combined in a row, and their training data. */
export interface Lineup {
  rows: FilledRows;
  /** Which of the kept forecasters are combined. */
  columns: number[];
  window: ErrorWindow;
  /** The outcomes of the training rows. */
  actual: number[];
  /** The forecasts of the training rows. */
  past: number[][];
  /** Forecasters who passed the filter, whether or not they are combined. */
  kept: string[];
  absent: string[];
  training: Training;
  notes: Note[];
}

/** The filter, the holes and the absences have left nobody to combine. */
export class NoForecasterError extends InputError {}

/**
 * The kept forecasters who gave no forecast of a row, or whose columns of the panel are left out.
 * Rows that agree on these share a lineup.
 */
export function absentColumns(rows: FilledRows, row: number, leftOut: readonly number[]): number[] {
  return indicesOf(
    rows.observed(row),
    (forecast, j) => forecast === null || leftOut.includes(rows.kept[j]),
  );
}

/**
 * Lines up those who forecast `row`, or with null, everyone. Someone who is absent is left out of
 * the fit: an imputed forecast holds no news, and a large weight on it would add only noise.
 */
export function lineUp(
  rows: FilledRows,
  row: number | null,
  absent: readonly number[],
  control: StageControl,
): Lineup {
  const { sample, settings } = rows;
  const { rows: training, outcomes: actual } = rows.training;
  const { panel } = sample;
  const kept = pick(panel.forecasters, rows.kept);
  const filled = training.map((at) => rows.filled(at));
  const holed = filled.filter((forecasts) => forecasts.includes(null));
  const columns = indicesOf(
    kept,
    (_, j) => !absent.includes(j) && holed.every((forecasts) => forecasts[j] !== null),
  );
  if (columns.length === 0) throw nobodyLeft(rows, row, absent.length);

  const past = (
    columns.length < kept.length ? filled.map((forecasts) => pick(forecasts, columns)) : filled
  ) as number[][];
  const periods = pick(panel.periods, training);
  let imputed = 0;
  for (const at of training) {
    const observed = rows.observed(at);
    if (observed !== rows.filled(at)) for (const j of columns) if (observed[j] === null) imputed++;
  }
  const lineup = {
    rows,
    columns,
    window: new ErrorWindow({
      errors: past.map((forecasts, t) => errorsOf(forecasts, actual[t])),
      forecasters: pick(kept, columns),
      periods,
      positions: pick(panel.positions, training),
      level: actual.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0),
      imputed,
      breaks: sample.breaks,
      settings,
      control,
    }),
    actual,
    past,
    kept,
    absent: pick(kept, absent),
    training: { from: periods[0], to: periods[periods.length - 1], rows: past.length, imputed },
  };
  return { notes: [...rows.notes, ...describeHoles(lineup)], ...lineup };
}

// A loop, because `map` boxes each number, which made this most of a simple method's backtest.
function errorsOf(forecasts: readonly number[], actual: number): number[] {
  const errors = new Array<number>(forecasts.length);
  for (let j = 0; j < errors.length; j++) errors[j] = actual - forecasts[j];
  return errors;
}

function nobodyLeft(
  { sample, kept }: FilledRows,
  row: number | null,
  absent: number,
): NoForecasterError {
  const widen = 'Raise `maxMissing`, or use a shorter `window`.';
  let message =
    "Everyone who could be combined has a hole in the window. Use `impute: 'two-way'`, or a shorter `window`.";
  if (kept.length === 0) message = `Every forecaster misses too much of the window. ${widen}`;
  else if (row !== null && absent === kept.length) {
    message = `Nobody with enough past forecasts has a forecast of ${sample.panel.periods[row]}. ${widen}`;
  }
  return new NoForecasterError('panel', message);
}

function describeHoles({ rows, kept, absent, columns, training }: Omit<Lineup, 'notes'>): Note[] {
  const notes: Note[] = [];
  if (training.imputed > 0) {
    notes.push({
      kind: 'imputed',
      routine: true,
      message: `Filled ${training.imputed} of the window's ${training.rows * columns.length} forecasts by ${rows.settings.impute} imputation.`,
    });
  }
  if (absent.length > 0) {
    notes.push({
      kind: 'absent',
      routine: true,
      message: `The weights were fitted without ${plural(absent.length, 'forecaster')} who gave no forecast of the period: ${listFew(absent)}.`,
    });
  }
  const accounted = new Set([...pick(kept, columns), ...absent]);
  const unfilled = kept.filter((name) => !accounted.has(name));
  if (unfilled.length > 0) {
    notes.push({
      kind: 'unfilled',
      routine: true,
      message: `Gave no weight to ${plural(unfilled.length, 'forecaster')} with holes in the window that were not imputed: ${listFew(unfilled)}.`,
    });
  }
  return notes;
}

/** The columns of the panel that a lineup combines. */
export function panelColumns({ rows, columns }: Lineup): number[] {
  return pick(rows.kept, columns);
}

/** The weights of some columns of the panel, by name. Whoever else passed the filter has weight 0. */
export function nameWeights(
  lineup: Lineup,
  weights: readonly number[],
  columns: readonly number[] = panelColumns(lineup),
): Weights {
  const { kept, sample } = lineup.rows;
  const byColumn = new Map(kept.map((column) => [column, 0]));
  columns.forEach((column, i) => byColumn.set(column, weights[i]));
  return Object.fromEntries(
    [...byColumn]
      .sort(([a], [b]) => a - b)
      .map(([column, weight]) => [sample.panel.forecasters[column], weight]),
  );
}
