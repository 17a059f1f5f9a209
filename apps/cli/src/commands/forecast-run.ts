import { flagsOf, type Streams } from '@rdfgl/app-kit';
import { CHARTED_SERIES, mergeWarnings } from '@rdfgl/app-kit/portable';
import { type ForecastOptions, forecastRows, hubSubmission } from '@rdfgl/forecast';
import { assembleForecast, FORECAST_KEYS, planForecast } from '@rdfgl/forecast/internal';
import { forecastTables } from '@rdfgl/report/text';
import type { Command } from 'commander';
import { typedOptions } from '../flags/options.js';
import type { OutputFlags } from '../flags/output.js';
import { type ForecastsFlags, loadForecasts } from '../io/forecasts.js';
import { checkOutputs, emit, note } from '../io/output.js';
import { runSeriesPlan, withProgress } from '../io/series-jobs.js';
import { isSubmissionFolder, submissionPath } from '../io/submission.js';
import { forecastText } from '../views/series.js';

/** Runs `rdfgl forecast`. */
export async function runForecast(command: Command, streams: Streams): Promise<void> {
  const flags = command.opts<ForecastsFlags & OutputFlags & { workers?: number }>();
  const isHub = flags.format === 'hubverse';
  // A file in a folder is named for its round, so it is checked once that is known.
  const folder = isSubmissionFolder(flags) ? flags.out : undefined;
  const known = folder === undefined ? flags : { ...flags, out: undefined };
  checkOutputs(known, [...command.args, flags.actuals]);
  const loaded = await loadForecasts(streams, command.args, { ...known, requireOutcomes: true });
  const { table } = loaded;

  const plan = withProgress('Forecast', flags, streams, (onProgress) =>
    planForecast(table, {
      onProgress,
      ...typedOptions<ForecastOptions<'linear-pool'>>(command, FORECAST_KEYS),
      ...(isHub && { latestOrigin: true, keepWeights: true }),
      seriesExamples: flags.report === undefined ? 0 : CHARTED_SERIES,
    }),
  );
  const result = assembleForecast(plan, await runSeriesPlan('Forecast', plan, flags, streams));
  const submission = isHub ? hubSubmission(result, table) : undefined;
  Object.assign(
    result,
    mergeWarnings([loaded, result, ...(submission ? [submission] : [])], flagsOf(command)),
  );
  if (folder !== undefined && submission) {
    flags.out = submissionPath(folder, submission, result.settings.method);
    checkOutputs(flags, loaded.files);
  }

  await emit(streams, command, {
    json: { ...result, ...{ examples: undefined, seriesExamples: undefined } },
    text: () => forecastText(result),
    csv: () => submission?.rows ?? forecastRows(result, table),
    columns: table.columns,
    words: submission?.hasTextIds ? ['output_type_id'] : [],
    tables: () => forecastTables(result),
    report: async (run) => (await import('@rdfgl/report')).forecastReport(result, run),
  });
  if (folder !== undefined) note(streams, flags, `Wrote ${flags.out}`);
}
