import { readdirSync } from 'node:fs';
import { rdFgl } from '@rdfgl/admm-rdfgl';
import { fitMethod } from '@rdfgl/combine';
import { hasShared, readErrors, sharedPath } from '../../test/shared.js';
import { NO_DATA, ratio, startTable } from '../table.js';

/** Real panels, their folder, the rows in a window, and the windows taken from each panel. */
const SOURCES: [name: string, folder: string, rows: number, windows: number][] = [
  ['ECB survey', 'authors-panels', 45, 20],
  ['FRED-MD, 32 models', 'benchmark/fred-md', 100, 10],
  ['M3 competition', 'benchmark/m3', 100, 10],
  ['Power prices', 'benchmark/epf', 100, 10],
  ['S&P 500 volatility', 'benchmark/volatility', 150, 8],
  ['Electricity load', 'benchmark/opera-load', 60, 8],
  // Too long for a scan to try every date.
  ['FRED-MD, 125 models', 'fred-md', 400, 10],
  ['FRED-MD, 32 models', 'benchmark/fred-md', 400, 6],
  ['Power prices', 'benchmark/epf', 500, 6],
  ['S&P 500 volatility', 'benchmark/volatility', 600, 6],
  ['Electricity load', 'benchmark/opera-load', 300, 6],
];

function windowsIn(folder: string, rows: number, count: number): number[][][] {
  const files = readdirSync(sharedPath('data', folder)).filter((name) => name.endsWith('.csv'));
  return files.flatMap((name) => {
    const { errors } = readErrors(`${folder}/${name}`);
    return Array.from({ length: count }, (_, k) => {
      const start = Math.floor(((k + 0.5) * (errors.length - rows)) / count);
      return errors.slice(start, start + rows);
    });
  });
}

function timedFit(errors: number[][], search: 'screened' | 'exhaustive') {
  const start = process.cpuUsage();
  const fit = fitMethod('rd-fgl', errors, { search });
  const { user, system } = process.cpuUsage(start);
  return { ...fit, cpu: user + system };
}

type Fit = ReturnType<typeof timedFit>;

/** The exact validation score of a fit's dates and penalties. */
function validationScore(errors: number[][], { tuning, breaks }: Fit): number {
  const { grid } = rdFgl(errors, {
    factors: tuning?.factors,
    loadingBreaks: breaks?.loadings,
    precisionBreaks: breaks?.precision,
    search: 'exhaustive',
  });
  const chosen = grid.find(
    ({ alpha, beta }) => alpha === tuning?.alpha && beta === (tuning.beta ?? 0),
  );
  return chosen?.score ?? NaN;
}

export function benchSearch(wanted: (name: string) => boolean): void {
  const row = startTable("RD-FGL's screened search against the exhaustive one", [
    'Panels',
    'Rows',
    'Windows',
    'With a precision break',
    'Other dates',
    'Other penalties',
    'Worst validation score',
    'Speed-up',
  ]);
  if (!hasShared) return row(NO_DATA);
  for (const [name, folder, rows, count] of SOURCES.filter(([title]) => wanted(title))) {
    const tally = { windows: 0, broken: 0, dates: 0, penalties: 0 };
    let [worst, fast, slow] = [1, 0, 0];
    for (const errors of windowsIn(folder, rows, count)) {
      const [screened, exhaustive] = [timedFit(errors, 'screened'), timedFit(errors, 'exhaustive')];
      const differ = (key: 'breaks' | 'tuning'): boolean =>
        JSON.stringify(screened[key]) !== JSON.stringify(exhaustive[key]);
      tally.windows++;
      if (exhaustive.breaks?.precision.length) tally.broken++;
      if (differ('breaks')) tally.dates++;
      else if (differ('tuning')) tally.penalties++;
      if (differ('breaks') || differ('tuning')) {
        const [own, best] = [screened, exhaustive].map((fit) => validationScore(errors, fit));
        worst = Math.max(worst, own / best);
      }
      fast += screened.cpu;
      slow += exhaustive.cpu;
    }
    const excess = `+${(100 * (worst - 1)).toFixed(2)}%`;
    row(name, ...[rows, ...Object.values(tally)].map(String), excess, ratio(slow / fast));
  }
}
