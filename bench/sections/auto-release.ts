import { readFileSync } from 'node:fs';
import { hasShared, sharedPath } from '../../test/shared.js';
import { measureNode, type Usage } from '../child.js';
import { cliIn, LATEST_RELEASE, releaseFolder } from '../release.js';
import { figure, NO_DATA, ratio, startTable } from '../table.js';
import { inTurn, median } from '../timing.js';

/** `auto` on the first single panel of each source, beside the latest release. */
export function benchAutoAgainstRelease(): void {
  const row = startTable('`rdfgl backtest --methods auto` on one panel', [
    'Panel',
    `Seconds at ${LATEST_RELEASE}`,
    'Seconds',
    'Speed-up',
    'Speed-up in CPU time',
  ]);
  if (!hasShared) return row(NO_DATA);
  const [header, ...lines] = readFileSync(sharedPath('data', 'benchmark/index.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const programs = [cliIn(releaseFolder(LATEST_RELEASE)), cliIn()];
  const sources = new Set<string>();
  for (const cells of lines) {
    const [file, source, lag, window] = ['file', 'source', 'lag', 'window'].map(
      (name) => cells[header.indexOf(name)],
    );
    if (sources.has(source)) continue;
    sources.add(source);
    const path = sharedPath('data', `benchmark/${file}`);
    const args = ['backtest', path, '--methods', 'auto', '--lag', lag, '--window', window];
    const runs = inTurn(programs, 5, (program) => measureNode([program, ...args]));
    const medians = (of: (usage: Usage) => number) => runs.map((usages) => median(usages.map(of)));
    const [before, now] = medians(({ seconds }) => seconds);
    const [cpuBefore, cpuNow] = medians(({ cpuSeconds }) => cpuSeconds);
    row(file, figure(before), figure(now), ratio(before / now), ratio(cpuBefore / cpuNow));
  }
}
