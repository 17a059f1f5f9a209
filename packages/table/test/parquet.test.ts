import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { readTable, toParquet } from '../src/index.js';
import { openPath } from '../src/node/index.js';
import { columnReader } from '../src/sources/parquet-values.js';
import { panels } from './helpers.js';

const folder = join(import.meta.dirname, 'fixtures');
const read = async (name) => panels(await readTable(await openPath(join(folder, name))));
const names = readdirSync(folder).flatMap(
  (name) => /^(?!levels)(.*)\.parquet$/.exec(name)?.[1] ?? [],
);

test.each(names)("%s: a Parquet file's metadata gives the panels of its CSV", async (name) => {
  const expected = await read(`${name}.csv`);
  expect(expected[0].panel.periods).toHaveLength(6);
  expect(await read(`${name}.parquet`)).toEqual(expected);
});

test('a month that starts at midnight in Paris is not the day before', async () => {
  expect((await read('zone.parquet'))[0].panel.periods.at(-1)).toBe('2024-07-01');
});

test.each([
  ['Europe/Paris', '1899-12-31T23:50:39Z', '1900-01-01T00:00:00+00:09'],
  ['Africa/Monrovia', '1970-01-01T00:44:30Z', '1970-01-01T00:00:00-00:44'],
])('midnight in %s stays midnight when the offset had seconds', (zone, instant, label) => {
  expect(columnReader({ zone }, 'file', 'ds')([new Date(instant)])(0)).toBe(label);
});

test.each(['levels.csv', 'levels.parquet'])(
  '%s is refused for its header of several levels',
  async (name) => {
    await expect(read(name)).rejects.toThrow(/of several levels\. Give each column one name/);
  },
);

test.each([['id,y'], [[]], [[{ id: 'a' }]]])('%j is no grid to write', async (grid) => {
  await expect(toParquet(grid)).rejects.toThrow(/array of arrays with the header first/);
});

test('results keep keys as text and dates as dates', async () => {
  const rows = [
    ['id', 'origin', 'period', 'horizon', 'forecast', 'lower'],
    ['06', '2024-01-31', '2024-02-01T13:00:00', 1, 2.5, null],
    ['2024-01-01', null, '2024-02-01T14:00:00', 2, -1, null],
  ];
  const file = (
    await toParquet(rows, { times: ['origin', 'period', 'horizon'], text: ['id'] })
  ).slice().buffer;
  expect(await parquetReadObjects({ file })).toEqual([
    {
      id: '06',
      origin: new Date('2024-01-31'),
      period: new Date('2024-02-01T13:00Z'),
      horizon: 1n,
      forecast: 2.5,
      lower: null,
    },
    {
      id: '2024-01-01',
      origin: null,
      period: new Date('2024-02-01T14:00Z'),
      horizon: 2n,
      forecast: -1,
      lower: null,
    },
  ]);
  expect(parquetMetadata(file).schema.at(-1).type).toBe('DOUBLE');
});
