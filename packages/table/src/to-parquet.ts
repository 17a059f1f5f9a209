import { InputError } from '@rdfgl/linalg';
import type { CsvValue } from '@rdfgl/panel';
import { DAY_MS } from '@rdfgl/panel/internal';
import type { ColumnSource, SchemaElement } from 'hyparquet-writer';

/** The type of a column's values, and the values as that type. */
function typed(
  values: CsvValue[],
  role?: 'time' | 'text',
): Pick<SchemaElement, 'type' | 'converted_type' | 'logical_type'> & { data: unknown[] } {
  const present = values.filter((value) => value !== null && value !== undefined);
  const all = (test: (value: CsvValue) => boolean) => present.length > 0 && present.every(test);
  const matches = (pattern: RegExp) =>
    role === 'time' && all((value) => pattern.test(String(value)));
  const each = (convert: (value: CsvValue) => unknown) =>
    values.map((value) => (value === null || value === undefined ? null : convert(value)));
  if (matches(/^\d{4}-\d\d-\d\d$/)) {
    return {
      type: 'INT32',
      converted_type: 'DATE',
      data: each((text) => Date.parse(String(text)) / DAY_MS),
    };
  }
  if (matches(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/)) {
    const logical_type = { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MILLIS' } as const;
    return { type: 'INT64', logical_type, data: each((text) => BigInt(Date.parse(`${text}Z`))) };
  }
  if (matches(/^-?\d{1,15}$/)) return { type: 'INT64', data: each((text) => BigInt(String(text))) };
  if (all((value) => typeof value === 'boolean')) return { type: 'BOOLEAN', data: each(Boolean) };
  if (role === undefined && present.every((value) => typeof value === 'number'))
    return { type: 'DOUBLE', data: each(Number) };
  return { type: 'BYTE_ARRAY', converted_type: 'UTF8', data: each(String) };
}

/**
 * A header and its rows as a Parquet file. Text stays text, except in the columns named in `times`:
 * there days become dates, times become timestamps, and counts become integers. A column with no
 * values holds numbers, unless it is named in `times` or `text`.
 */
export async function toParquet(
  grid: readonly (readonly CsvValue[])[],
  { times = [], text = [] }: { times?: readonly string[]; text?: readonly string[] } = {},
): Promise<Uint8Array> {
  const isList = (value: unknown): boolean => Array.isArray(value);
  if (!isList(grid) || grid.length === 0 || !grid.every(isList)) {
    throw new InputError(
      'grid',
      "grid must be an array of arrays with the header first, as in [['id', 'y'], ['a', 1]].",
    );
  }
  const [header, ...rows] = grid;
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const schema: SchemaElement[] = [{ name: 'root', num_children: header.length }];
  const columnData = header.map((cell, j): ColumnSource => {
    // A key may share its name with a column of results, and Parquet's names must differ.
    const repeats = header.slice(0, j).filter((other) => other === cell).length;
    const name = repeats > 0 ? `${cell}.${repeats}` : String(cell);
    const { data, ...type } = typed(
      rows.map((row) => row[j]),
      text.includes(name) ? 'text' : times.includes(String(cell)) ? 'time' : undefined,
    );
    schema.push({ name, repetition_type: 'OPTIONAL', ...type });
    return { name, data };
  });
  return new Uint8Array(parquetWriteBuffer({ columnData, schema }));
}
