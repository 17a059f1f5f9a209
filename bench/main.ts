// npm run bench [-- SECTION[:TEXT]...] prints Markdown tables. TEXT keeps the cases whose name holds it.

import { cpus, totalmem } from 'node:os';
import { benchAutoAgainstRelease } from './sections/auto-release.js';
import { benchBacktest, benchStartUp } from './sections/command-line.js';
import { benchComponents } from './sections/components.js';
import { benchEigen } from './sections/eigen.js';
import { benchGamma } from './sections/gamma.js';
import { benchGenome } from './sections/genome.js';
import { benchGrowth, benchMemory } from './sections/growth.js';
import { benchManySeries } from './sections/many-series.js';
import { benchPaths } from './sections/paths.js';
import { benchReleasedPaths } from './sections/paths-release.js';
import { benchReading } from './sections/reading.js';
import { benchRecovery } from './sections/recovery.js';
import { benchRegimes } from './sections/regimes.js';
import { benchSearch } from './sections/search.js';

const SECTIONS = new Map<string, (wanted: (name: string) => boolean) => void | Promise<void>>([
  ['paths', benchPaths],
  ['paths-release', benchReleasedPaths],
  ['genome', benchGenome],
  ['recovery', benchRecovery],
  ['eigen', benchEigen],
  ['regimes', benchRegimes],
  ['components', benchComponents],
  ['gamma', benchGamma],
  ['search', benchSearch],
  ['backtest', benchBacktest],
  ['auto-release', benchAutoAgainstRelease],
  ['start-up', benchStartUp],
  ['reading', benchReading],
  ['many-series', benchManySeries],
  ['growth', benchGrowth],
  ['memory', benchMemory],
]);

const requests = (process.argv.length > 2 ? process.argv.slice(2) : [...SECTIONS.keys()]).map(
  (request) => request.split(':'),
);
const unknown = requests.find(([name]) => !SECTIONS.has(name));
if (unknown) {
  console.error(
    `There is no benchmark called ${unknown[0]}. Choose from ${[...SECTIONS.keys()].join(', ')}.`,
  );
  process.exit(2);
}
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB; Node ${process.version}`,
);
for (const [name, text = ''] of requests)
  await SECTIONS.get(name)?.((title) => title.includes(text));
