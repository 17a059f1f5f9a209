import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasShared, sharedPath } from '../../test/shared.js';
import { measureNode } from '../child.js';
import { cliIn, RELEASE, releaseFolder } from '../release.js';
import { figure, NO_DATA, ratio, startTable } from '../table.js';
import { inTurn, median } from '../timing.js';

/** On a shared machine one run's time can be a fifth off. */
const ROUNDS = 5;

interface Case {
  name: string;
  file: string;
  /** How many of the file's rows are used; by default, all. */
  rows?: number;
  args: string[];
}

const CASES: Case[] = [
  {
    name: '`combine`, FRED-MD, 400×125',
    file: 'data/fred-md/industrial-production.csv',
    rows: 400,
    args: ['combine', '--method', 'rd-fgl'],
  },
  {
    name: '`combine`, simulated, 200×300',
    file: 'cases/wide.csv',
    args: ['combine', '--method', 'rd-fgl'],
  },
  {
    name: '`backtest` of `rd-fgl`, GDP, window 50',
    file: 'data/authors-panels/gdp.csv',
    args: ['backtest', '--window', '50', '--methods', 'rd-fgl', '--workers', '1'],
  },
  {
    name: 'Default `backtest`, Belgian power prices, window 120',
    file: 'data/benchmark/epf/be-08h.csv',
    args: ['backtest', '--window', '120', '--workers', '1'],
  },
];

/** The median CPU seconds of the release and of the working tree. */
function compare({ file, rows = Infinity, args }: Case): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'rdfgl-bench-'));
  try {
    const panel = join(folder, 'panel.csv');
    const lines = readFileSync(sharedPath(file), 'utf8').split('\n');
    writeFileSync(panel, lines.slice(0, rows + 1).join('\n'));
    return inTurn(
      [cliIn(releaseFolder()), cliIn()],
      ROUNDS,
      (cli) => measureNode([cli, ...args, panel]).cpuSeconds,
    ).map(median);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function benchRelease(wanted: (name: string) => boolean): void {
  const row = startTable(`Against commit ${RELEASE}: CPU seconds, start-up included`, [
    'Work',
    RELEASE,
    'Now',
    'Speed-up',
  ]);
  if (!hasShared) return row(NO_DATA);
  for (const work of CASES.filter(({ name }) => wanted(name))) {
    const [before, now] = compare(work);
    row(work.name, figure(before), figure(now), ratio(before / now));
  }
}
