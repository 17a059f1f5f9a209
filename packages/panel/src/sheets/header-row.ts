import { looksLikePeriod } from '../periods/column.js';
import { numericDates } from '../periods/numeric.js';
import { differences } from '../periods/spacing.js';
import { FileError, UnrelatedTableError } from '../error.js';
import { headerKey, marks } from '../roles/headers.js';
import { isInteger, isMissing, isNumber } from './number-text.js';
import type { Cell, Row } from './sheet.js';

const filled = ({ cells }: Row) => cells.filter((cell) => cell !== '').length;

const isDate = (cell: Cell) => cell !== '' && !isNumber(cell) && looksLikePeriod(String(cell));

const isWord = (cell: Cell) =>
  !isMissing(cell) && !isNumber(cell) && !looksLikePeriod(String(cell));

/** Whether a row holds nothing but words, as a header or a source line does. */
export const isProse = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === '' || isWord(cell));

/** Numbers with at most a label or two. Distinct whole numbers may instead name columns. */
function looksLikeData({ cells }: Row): boolean {
  const numbers = cells.filter(isNumber);
  if (numbers.length === 0 || cells.filter(isWord).length > numbers.length) return false;
  return !numbers.every(isInteger) || new Set(numbers).size < numbers.length;
}

/**
 * Throws if the header has several rows, as pandas writes columns of several levels, and so sktime
 * its intervals and quantiles. Such rows are full but for the index, which they leave unnamed or
 * give the level's name.
 */
function checkOneHeaderRow(head: Row[], file: string): void {
  const data = head.find(
    ({ cells }) => cells[0] !== '' && !isWord(cells[0]) && cells.slice(1).some(isNumber),
  );
  const [top, next] = head;
  if (!data || data === top || data === next) return;
  const isLevel = ({ cells }: Row) =>
    cells.length === data.cells.length && !cells.slice(1).includes('');
  if (!isLevel(top) || !isLevel(next) || marks('period', headerKey(String(next.cells[0])))) return;
  const hasSpans = top.cells.some((cell, j) => j > 1 && cell === top.cells[j - 1]);
  const isUnnamed = top.cells[0] === '' && next.cells[0] === '';
  const namesAxis = (row: Row) => row.cells[0] !== '' && filled(row) === 1;
  const repeatsNames = new Set(next.cells).size < next.cells.length || namesAxis(head[2]);
  if (!isUnnamed && !(hasSpans && repeatsNames && isWord(next.cells[0]))) return;
  throw new FileError(
    file,
    'the header has several rows, as pandas and sktime write columns of several levels. Give each ' +
      'column one name, such as ets or ets-lo-90, before saving the table.',
    { row: top.line },
  );
}

/** The index of the header among a file's first rows, below any title or export details. */
export function findHeaderRow(head: Row[], file: string, namedColumns: string[] = []): number {
  if (head.length === 0) {
    throw new FileError(file, 'the file is empty. It needs a header and a row for each period.');
  }
  const named = namedColumns.map(headerKey);
  const isKnown = (key: string) =>
    named.includes(key) || marks('period', key) || marks('actual', key);
  const hasKnownName = ({ cells }: Row) =>
    cells.some((cell) => typeof cell === 'string' && isKnown(headerKey(cell)));

  checkOneHeaderRow(head, file);

  // Nothing below the first row of numbers is a header, and nothing much narrower than the table.
  const firstData = head.findIndex(
    (row) => filled(row) > 2 && !hasKnownName(row) && looksLikeData(row),
  );
  const above = firstData < 0 ? head : head.slice(0, firstData + 1);
  const widths = head.map(filled).sort((a, b) => a - b);
  const width = widths[widths.length >> 1];
  const widest = Math.max(...above.filter(hasKnownName).map(filled));
  let index = above.findIndex((row) => hasKnownName(row) && filled(row) === widest);
  // A header with blank cells is narrower than its table, but stands right above it.
  const topsData = index >= 0 && index === firstData - 1 && isProse(head[index]);
  if (index >= 0 && widest > 1 && (widest >= width - 1 || topsData)) {
    // An export detail such as `Date,2024-01-05` may sit above a header that is just as narrow.
    const isHeader = (row: Row) => hasKnownName(row) && isProse(row);
    const better = above.findIndex((row) => filled(row) === widest && isHeader(row));
    return better < 0 ? index : better;
  }

  index = head.findIndex((row) => filled(row) >= width - 1);
  const holdsOnlyWords = (row?: Row) => row && isProse(row);
  const next = (i: number) => head[i + 1];
  while (holdsOnlyWords(next(index)) && filled(next(index)) > filled(head[index])) index++;
  const { line, cells } = head[index];
  const startsWithDate = isDate(cells[0]);
  if (
    looksLikeData(head[index]) ||
    (startsWithDate && !cells.some(isWord) && cells.some(isNumber))
  ) {
    throw new FileError(
      file,
      'this row holds numbers where the header should be. Add a first row that names the columns.',
      { row: line },
    );
  }
  return index;
}

/** Whether a row holds dates or years above numbers whose own labels are words. */
function datesAboveNames(cells: Cell[], below: Cell[]): boolean {
  const isYear = (j: number) => /^(?:19|20)\d\d$/.test(String(cells[j]));
  const inRunOfYears = (j: number) =>
    isYear(j) && [j - 1, j + 1].some((other) => Math.abs(+cells[other] - +cells[j]) === 1);
  const dated = below.map((_, j) => isDate(cells[j] ?? '') || inRunOfYears(j));
  const numbers = below.filter((cell, j) => dated[j] && isNumber(cell));
  const labels = below.filter((cell, j) => !dated[j] && cell !== '');
  return numbers.length > labels.length && labels.length > 0 && labels.every(isWord);
}

// Fewer numbers than this could rise evenly by chance.
const FEWEST_PERIODS_ACROSS = 4;

/** Whether a row is a series of periods after one label at most, which names no period column. */
function isSeriesOfPeriods(cells: Cell[], below: Cell[]): boolean {
  const labelled = cells[0] === '' || isWord(cells[0]);
  const texts = cells
    .slice(labelled ? 1 : 0)
    .filter(String)
    .map(String);
  if (texts.length < FEWEST_PERIODS_ACROSS || !below.slice(1).some(isNumber)) return false;
  const isYear = (text: string) => /^(?:19|20)\d\d$/.test(text);
  const hasOwnPeriod = isDate(below[0]) || isYear(String(below[0]));
  if (labelled && (hasOwnPeriod || marks('period', headerKey(String(cells[0]))))) return false;
  if (texts.every(isDate)) return true;
  const counts = texts.every(isYear)
    ? texts.map(Number)
    : (numericDates(texts) ?? []).map(({ ordinal }) => ordinal);
  return new Set(differences(counts)).size === 1 && Math.abs(counts[1] - counts[0]) === 1;
}

/** Throws if periods run along a row, above numbers whose own rows have no periods. */
export function checkNotSideways(head: Row[], file: string): void {
  const top = head.findIndex((row) => filled(row) >= FEWEST_PERIODS_ACROSS);
  const sideways = head
    .slice(0, -1)
    .find(
      ({ cells }, i) =>
        datesAboveNames(cells, head[i + 1].cells) ||
        (i === top && isSeriesOfPeriods(cells, head[i + 1].cells)),
    );
  if (!sideways) return;
  throw new UnrelatedTableError(
    file,
    'the periods run along this row. Transpose the table, so that each period has a row; or, if ' +
      'these are the forecasters, name the periods with `periodColumn`.',
    { row: sideways.line },
  );
}
