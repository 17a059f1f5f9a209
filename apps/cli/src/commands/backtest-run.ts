import { createProgress, runInWorkers, type Streams, withFlagNames } from '@rdfgl/app-kit';
import {
  assembleBacktest,
  type BacktestOptions,
  type BacktestPlan,
  type BacktestResult,
  type BacktestTask,
  type BacktestTaskResult,
  planBacktest,
  runBacktestTask,
} from '@rdfgl/combine';
import { BACKTEST_KEYS, hasFitsInTasks, toWarnings } from '@rdfgl/combine/internal';
import { summarizePanel } from '@rdfgl/forecast/internal';
import { InputError } from '@rdfgl/linalg';
import { onlyPanel } from '@rdfgl/panel/internal';
import { backtestTables } from '@rdfgl/report/text';
import type { Command } from 'commander';
import { typedOptions } from '../flags/options.js';
import type { OutputFlags } from '../flags/output.js';
import { type ForecastsFlags, loadForecasts, panelRemarks } from '../io/forecasts.js';
import { checkOutputs, emit, gatherWarnings } from '../io/output.js';
import { countWorkers } from '../io/workers.js';
import { backtestText, backtestRows, scoreRows } from '../views/backtest.js';

/** A message to a thread costs as much as a quick date. This many keep the threads even and the bar smooth. */
const BATCHES_PER_WORKER = 100;

interface BacktestFlags extends BacktestOptions, ForecastsFlags, OutputFlags {
  shard?: object;
  workers?: number;
  scores?: boolean;
}

/** Runs `rdfgl backtest`. */
export async function runBacktest(command: Command, streams: Streams): Promise<void> {
  const flags = command.opts<BacktestFlags>();
  checkOutputs(flags, [...command.args, flags.actuals]);
  const loaded = await loadForecasts(streams, command.args, flags);
  if (!loaded.table.timing.isOnePanel || flags.quantiles) {
    const { runTableBacktest } = await import('./backtest-series-run.js');
    return runTableBacktest(command, streams, loaded.table, loaded);
  }
  if (flags.shard)
    throw new InputError('shard', 'shard splits many series, and this is one panel.');
  const { panel } = onlyPanel(loaded);

  const plan = planBacktest(panel, {
    ...typedOptions<BacktestOptions>(command, BACKTEST_KEYS),
    keepWeights: true,
  });
  const scored = await runPlan(plan, flags, streams);
  const { summary, notes } = summarizePanel(panel, scored);
  const { overall, forecasters, benchmarks } = summary;
  const full = { ...scored, overall, forecasters, benchmarks };
  gatherWarnings(command, full, panelRemarks(loaded), toWarnings(notes));
  for (const entry of full.forecasts) entry.failure &&= withFlagNames(entry.failure, command);
  const result = flags.keepWeights ? full : withoutWeights(full);

  await emit(streams, command, {
    json: result,
    text: () => backtestText(result),
    csv: () => (flags.scores ? scoreRows(result) : backtestRows(result, panel.forecasters)),
    tables: () => backtestTables(result),
    report: async (run) => (await import('@rdfgl/report')).backtestReport(full, panel, run),
  });
}

async function runPlan(
  plan: BacktestPlan,
  flags: BacktestFlags,
  streams: Streams,
): Promise<BacktestResult> {
  const progress = createProgress('Backtest', { quiet: flags.quiet, stream: streams.stderr });
  const dates = datesIn(plan.tasks);
  let done = 0;
  progress.update(done, dates);
  try {
    const workers = countWorkers(flags.workers);
    const batches = inBatches(plan.tasks, BATCHES_PER_WORKER * workers);
    // The average alone takes less time than a thread does to start.
    const results = hasFitsInTasks(plan)
      ? await runInWorkers<BacktestTask[], BacktestTaskResult[]>({
          // The bundle keeps all its files in one folder.
          file: new URL('backtest-worker.js', import.meta.url),
          shared: plan,
          tasks: batches,
          workers,
          onResult: (_, index) => progress.update((done += datesIn(batches[index])), dates),
        })
      : plan.tasks.map((task) => runBacktestTask(plan, task));
    return assembleBacktest(plan, results.flat(), {
      onStage: (_, rows, all) => progress.update(rows, all),
    });
  } finally {
    progress.stop();
  }
}

const datesIn = (tasks: readonly BacktestTask[]): number =>
  tasks.reduce((sum, task) => sum + task.rows.length, 0);

/** About `count` runs of consecutive tasks; never fewer, unless each holds one. */
function inBatches(tasks: readonly BacktestTask[], count: number): BacktestTask[][] {
  const size = Math.max(1, Math.floor(tasks.length / count));
  return Array.from({ length: Math.ceil(tasks.length / size) }, (_, k) =>
    tasks.slice(k * size, (k + 1) * size),
  );
}

/** The scoreboard and the report need the weights, which the output has only if asked. */
function withoutWeights<Result extends BacktestResult>(result: Result): Result {
  return {
    ...result,
    forecasts: result.forecasts.map((forecast) => ({ ...forecast, weights: undefined })),
    settings: { ...result.settings, keepWeights: false },
  };
}
