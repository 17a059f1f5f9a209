/**
 * The route from sheets to a table, and what the table's rows knew. It is not public, and may change
 * in any release.
 *
 * @hidden
 * @packageDocumentation
 */
export { tableAsOf } from './as-of.js';
export { buildTable, type BuiltTable } from './build/build-table.js';
export type { Designation } from './build/members.js';
export { rowName } from './build/filings.js';
export { describeKey, plainSpelling } from './build/names.js';
export type { Source } from './build/sources.js';
export { cutPanel, panelRanges, panelsOf, type RowRange, spanOf } from './cut.js';
export { damaged } from './error.js';
export { knownPlaces, publicationsOf, type Waiting } from './known.js';
export { TABLE_LIMITS } from './limits.js';
export type { Note } from './notes.js';
export { checkHasOutcomes, onlyPanel } from './only-panel.js';
export { checkReadOptions, READING_OPTIONS } from './options.js';
export { labelOf } from './periods/calendar.js';
export { countWhile } from './periods/origins.js';
export { previewOf } from './preview.js';
export { listArchive } from './sheets/archive.js';
export { chunksOf, concatenate, inMemory, peek, readAll } from './sheets/bytes.js';
export { dateText, isTableData, toCell } from './sheets/memory.js';
export { openSheet } from './sheets/open.js';
export { ROWS_IN_BLOCK, type Sheet } from './sheets/sheet.js';
export { openText } from './sheets/text.js';
export type * from './table-types.js';
export { DAY_MS } from './periods/period.js';
