import { DEFAULTS } from '@rdfgl/combine';
import {
  combineSettings,
  findMethod,
  ignoredWarnings,
  methodName,
  needsNoHistory,
  type Note,
  notesFrom,
  scoringSettings,
  toWarnings,
} from '@rdfgl/combine/internal';
import { OptionError } from '@rdfgl/linalg';
import { ignoredOptionWarnings } from '@rdfgl/linalg/internal';
import type { PanelInput } from '@rdfgl/panel';
import { tableAsOf } from '@rdfgl/panel/internal';
import type { ForecastTable, TablePanel } from '@rdfgl/table';
import { noteBlunders } from '../auto/blunder-notes.js';
import { TableAuto } from '../auto/table.js';
import { checkSeriesOptions, FORECAST_KEYS, seriesSettings } from '../options.js';
import { checkQuantiles, ignoredNotes } from '../quantiles/check.js';
import { combineQuantiles, noteFaults, type QuantileMethod } from '../quantiles/methods.js';
import { examplesOf } from '../record/examples.js';
import { scoreRun } from '../record/record.js';
import { explainWeights, withWeights } from '../record/scoreboard.js';
import { copyRows, emptyMade, type Made } from '../rows/made.js';
import { gather, PanelNotes } from '../run/gather.js';
import { batchesOf, type PanelResult, type Plan, runPlan } from '../run/plan.js';
import { type ForecastInput, Run } from '../run/run.js';
import type { ForecastOptions, ForecastSettings } from '../option-types.js';
import type { ForecastResult } from '../types.js';
import { entriesOf } from './entries.js';
import { noteRows, tableNotes } from './notes.js';
import { FEWEST_OUTCOMES, type ForecastJob, forecastPoints, type PanelForecast } from './panel.js';
import { wantedRows } from './wanted.js';

/** Long enough to tell forecasters apart. Longer windows did no better, as members come and go. */
const DEFAULT_WINDOW = 50;

/** A plan, with the forecasts that were made of the whole table at once, if the method is such. */
export interface ForecastPlan extends Plan<ForecastJob> {
  made?: Made[];
  panelNotes: PanelNotes;
}

/**
 * Forecasts every target that awaits an outcome, in each series and horizon, with an interval and
 * with the method's out-of-sample record against the average and against each forecaster. Progress
 * counts origins where the whole table is walked at once, and otherwise panels.
 *
 * @throws InputError when an option is unfit or every panel fails. Other failures are listed.
 */
export function forecast(
  input: ForecastTable | TablePanel | PanelInput,
  options: ForecastOptions<'linear-pool'> = {},
): ForecastResult {
  const plan = planForecast(input, options);
  return assembleForecast(plan, runPlan(plan, forecastPoints, options));
}

/** Checks the options of `forecast`, walks the table, and leaves any work by panel to `forecastPoints`. */
export function planForecast(
  whole: ForecastInput,
  options: ForecastOptions<'linear-pool'>,
): ForecastPlan {
  const { origin, onProgress, signal } = options;
  if (origin !== undefined && !('timing' in whole))
    throw new OptionError('origin', 'origin needs a table. For a panel, use `to`.');
  const { settings: given, notes } = checkOptions(whole, options);
  const input = origin === undefined ? whole : tableAsOf(whole as ForecastTable, origin, options);
  const run = new Run(input, options);
  const settings = { ...given, ...seriesSettings(options, run.isShared) };
  const method = (options.method ?? 'auto') as ForecastJob['method'];
  const { timing, waiting } = run;
  const job = {
    timing,
    waiting,
    settings,
    method,
    isWindowGiven: options.window !== undefined,
    fewestOutcomes: FEWEST_OUTCOMES,
  };
  const panelNotes = new PanelNotes(run);
  const plan = { run, job, examples: options, notes, panelNotes, batches: [] };

  if (settings.quantiles) {
    noteFaults(run, panelNotes);
    const control = { onProgress, signal, notes: panelNotes };
    return {
      ...plan,
      made: combineQuantiles(run, settings.method as QuantileMethod, settings, control),
    };
  }
  if (!run.isShared) return { ...plan, batches: batchesOf(run) };
  if (method === 'auto') {
    const auto = new TableAuto(run, job, { onProgress, signal });
    noteBlunders(run, auto.guards, panelNotes);
    return { ...plan, made: auto.made };
  }
  const auto = new TableAuto(run, referenceJob(job), { signal });
  noteBlunders(run, auto.guards, panelNotes, false);
  return { ...plan, batches: batchesOf(run, (place) => [auto.sharedBy(place)]) };
}

/** `auto` as the reference for another method's intervals, which its window and options do not move. */
function referenceJob(job: ForecastJob): ForecastJob {
  const own = {
    method: 'auto',
    window: DEFAULT_WINDOW,
    shrink: 0,
    weights: DEFAULTS.weights,
  } as const;
  return { ...job, method: 'auto', isWindowGiven: false, settings: { ...job.settings, ...own } };
}

function checkOptions(
  input: ForecastInput,
  options: ForecastOptions<'linear-pool'>,
): { settings: Omit<ForecastSettings, 'learnAcrossSeries'>; notes: Note[] } {
  const { method = 'auto', window = DEFAULT_WINDOW, origin, quantiles, keepWeights } = options;
  checkSeriesOptions(options);
  if (method === 'linear-pool' && !quantiles)
    throw new OptionError(
      'method',
      'The linear pool combines distributions, so it needs `quantiles`.',
    );
  const name = method === 'linear-pool' ? method : methodName('method', method);
  const scoring = scoringSettings(options);
  const quantile = quantiles ? checkQuantiles(input, { ...options, ...scoring }, [name]) : null;
  const settings = {
    ...combineSettings({ ...options, method: undefined, window }, name),
    ...scoring,
    window,
    interval: quantile?.interval ?? scoring.interval ?? DEFAULTS.interval,
    ...(origin !== undefined && { origin }),
    ...(keepWeights && { keepWeights }),
    ...(quantile && options.latestOrigin && { latestOrigin: true }),
  };
  const notes = quantile
    ? [
        ...notesFrom(ignoredOptionWarnings(options, FORECAST_KEYS)),
        ...ignoredNotes(options, ['window'], 'point forecasts'),
        ...quantile.notes,
      ]
    : [
        ...notesFrom(ignoredWarnings(options, FORECAST_KEYS, [name])),
        ...ignoredNotes(options, ['latestOrigin'], 'quantiles'),
      ];
  return { settings, notes };
}

/** Puts together a plan's forecasts and those of its panels, given in the plan's order, and scores them. */
export function assembleForecast(
  plan: ForecastPlan,
  results: readonly PanelResult<PanelForecast>[],
): ForecastResult {
  const { run, panelNotes } = plan;
  const { settings } = plan.job;
  const { method, interval, intervals: levels = [interval], floor, loss } = settings;
  const { finished, failures } = gather(results, panelNotes);
  const made =
    plan.made ??
    run.tracks.map(({ average, places }) =>
      emptyMade(average.length, { intervals: levels.length, weights: places.length }),
    );
  for (const { s, range, result } of finished) copyRows(result.made, made[s], range.start);

  const { members } = run;
  const benchmark =
    members && (method === 'median' ? made : combineQuantiles(run, 'median', settings));
  const scored = scoreRun(run, method, { made, benchmark, members, floor, loss }, levels);
  const { wanted, notes: leftOut } = wantedRows(run, made, settings);
  noteRows(run, made, wanted, panelNotes);
  const { forecasts, notes: pointless } = entriesOf(run, made, wanted, settings);
  const forecasters = withWeights(scored.forecasters, run, made, wanted);
  const isLearnt = members ? method === 'auto' : !needsNoHistory(findMethod(plan.job.method));
  const failed = new Set(results.filter((panel) => 'failure' in panel).map(({ s }) => s));
  return {
    schemaVersion: 1,
    forecasts,
    record: scored.record,
    forecasters,
    benchmarks: scored.benchmarks,
    ...(isLearnt && explainWeights(forecasters, settings)),
    failures,
    ...examplesOf(run, made, scored, plan.examples, settings),
    settings,
    ...toWarnings([
      ...plan.notes,
      ...leftOut,
      ...pointless,
      ...panelNotes.all(),
      ...tableNotes(run, wanted, failed),
      ...scored.notes,
    ]),
  };
}
