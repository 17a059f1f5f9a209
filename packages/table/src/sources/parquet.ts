import { FileError } from '@rdfgl/panel';
import {
  damaged,
  DAY_MS,
  type RandomAccess,
  ROWS_IN_BLOCK,
  type Sheet,
} from '@rdfgl/panel/internal';
import type { Row } from '@rdfgl/panel/layouts';
import { type ParquetParsers, parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { describedBy } from './parquet-metadata.js';
import { columnReader } from './parquet-values.js';

const instant = (perMillisecond: bigint) => (count: bigint | null | undefined) =>
  count === null || count === undefined ? null : new Date(Number(count / perMillisecond));

const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: instant(1n),
  timestampFromMicroseconds: instant(1000n),
  timestampFromNanoseconds: instant(1_000_000n),
  dateFromDays: (days) => new Date(days * DAY_MS),
};

/** Opens a Parquet file, with one row group in memory at a time. */
export async function openParquet(bytes: RandomAccess, name: string): Promise<Sheet> {
  const file = {
    byteLength: bytes.size,
    slice: async (start: number, end = bytes.size) =>
      new Uint8Array(await bytes.read(start, end)).buffer,
  };
  const refuse = (): never => {
    throw damaged(name, 'Parquet file');
  };
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  const { meanings, rangeIndex, headerLevels } = describedBy(
    metadata.key_value_metadata ?? [],
    refuse,
  );
  if (headerLevels > 1) {
    throw new FileError(
      name,
      'the columns have names as pandas and sktime write them, of several levels. Give each column one ' +
        'name, such as ets or ets-lo-90, before saving the table.',
    );
  }
  // A nested column, such as fable's distribution, holds nothing that a cell could.
  const columns = parquetSchema(metadata)
    .children.filter(({ children }) => children.length === 0)
    .map(({ element }) => element.name);
  const readers = columns.map((column) => columnReader(meanings.get(column) ?? {}, name, column));
  const parsers = PARSERS as ParquetParsers;
  const scan = await parquetScan({ file, metadata, columns, compressors, parsers }).catch(refuse);

  // pandas writes its index last, and CSV has it first.
  const isIndex = (j: number) => Number(meanings.get(columns[j])?.isIndex ?? false);
  const order = [...columns.keys()].sort((a, b) => isIndex(b) - isIndex(a));
  async function* blocks(): AsyncGenerator<Row[]> {
    const headers = order.map((j) => columns[j].replace(/^__index_.*/, ''));
    yield [{ line: 1, cells: rangeIndex ? [rangeIndex.name, ...headers] : headers }];
    for (const range of scan.ranges) {
      const data = await Promise.all(
        order.map((j) => scan.readColumn({ column: columns[j], ...range })),
      ).catch(refuse);
      const cellsAt = data.map((values, k) => readers[order[k]](values));
      for (let start = range.rowStart; start < range.rowEnd; start += ROWS_IN_BLOCK) {
        yield Array.from({ length: Math.min(ROWS_IN_BLOCK, range.rowEnd - start) }, (_, i) => {
          const cells = cellsAt.map((cellAt) => cellAt(start + i - range.rowStart));
          if (rangeIndex) cells.unshift(rangeIndex.start + rangeIndex.step * (start + i));
          return { line: start + i + 2, cells };
        });
      }
    }
  }
  return { file: name, delimiter: null, notes: [], blocks: blocks() };
}
