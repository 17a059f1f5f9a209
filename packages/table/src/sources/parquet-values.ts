// Parquet's values as the cells that a CSV of the same table would hold.
import { FileError } from '@rdfgl/panel';
import { dateText, DAY_MS, toCell } from '@rdfgl/panel/internal';
import { type Cell, formatPeriod, quote } from '@rdfgl/panel/layouts';
import type { Meaning } from './parquet-metadata.js';

const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];
const MILLISECONDS: Partial<Record<string, number>> = {
  D: DAY_MS,
  h: 3_600_000,
  H: 3_600_000,
  min: 60_000,
  T: 60_000,
  s: 1000,
  S: 1000,
};
const SECONDS = { days: 86_400, hours: 3600, minutes: 60, seconds: 1 };

type Spelling = (count: number) => string;

/** pandas counts periods from 1970. A week is named by its last day. */
function periodSpelling(frequency: string): Spelling | undefined {
  const [unit, anchor = 'SUN'] = frequency.replace(/^\d+/, '').split('-');
  if (unit === 'M') return (count) => formatPeriod({ unit: 'month', ordinal: 12 * 1970 + count });
  if (unit === 'Q') return (count) => formatPeriod({ unit: 'quarter', ordinal: 4 * 1970 + count });
  if (unit === 'Y' || unit === 'A') return (count) => String(1970 + count);
  if (unit === 'W') return (count) => dateText((7 * count + WEEKDAYS.indexOf(anchor) - 4) * DAY_MS);
  // Working day 0 is a Thursday.
  if (unit === 'B') return (count) => dateText((count + 2 * Math.floor((count + 3) / 5)) * DAY_MS);
  const length = MILLISECONDS[unit];
  return length === undefined ? undefined : (count) => dateText(count * length);
}

function tsibbleSpelling(rClass: string): Spelling {
  return (day) => {
    const date = new Date(day * DAY_MS);
    const month = 12 * date.getUTCFullYear() + date.getUTCMonth();
    if (rClass === 'yearmonth') return formatPeriod({ unit: 'month', ordinal: month });
    if (rClass === 'yearquarter')
      return formatPeriod({ unit: 'quarter', ordinal: Math.floor(month / 3) });
    const isMonday = date.getUTCDay() === 1;
    return isMonday ? formatPeriod({ unit: 'week', ordinal: (day + 3) / 7 }) : dateText(+date);
  };
}

/** An instant on a zone's clock, with its offset. */
function zoneSpelling(zone: string): Spelling | undefined {
  let offsetAt: Spelling = () => zone;
  if (!/^[-+]\d\d:\d\d$/.test(zone)) {
    try {
      const format = new Intl.DateTimeFormat('en-US', {
        timeZone: zone,
        timeZoneName: 'longOffset',
      });
      offsetAt = (time) => /[-+]\d\d:\d\d(?::\d\d)?/.exec(format.format(time))?.[0] ?? '+00:00';
    } catch {
      return undefined;
    }
  }
  return (time) => {
    // Local mean times, in use until the 1970s, have seconds in their offsets, which a label cannot hold.
    const offset = offsetAt(time);
    const [hours, minutes, seconds = 0] = offset.slice(1).split(':').map(Number);
    const ahead = (offset[0] === '-' ? -1000 : 1000) * (3600 * hours + 60 * minutes + seconds);
    return new Date(time + ahead).toISOString().slice(0, 19) + offset.slice(0, 6);
  };
}

/** Durations in the longest unit that measures all of the first ones. */
function durationSpelling(perSecond: number, values: ArrayLike<unknown>): Spelling {
  const counts = Array.from(new Set(Array.from(values)), (value) => Number(value ?? 0) / perSecond);
  const [unit, length] = Object.entries(SECONDS).find(([, it]) =>
    counts.every((count) => count % it === 0),
  ) ?? ['seconds', 1];
  return (count) => `${count / perSecond / length} ${unit}`;
}

/** Turns one row group's values of a column into a reader of its cells. */
export function columnReader(meaning: Meaning, file: string, column: string) {
  const { zone, frequency, perSecond, rClass } = meaning;
  let spell = zone
    ? zoneSpelling(zone)
    : frequency
      ? periodSpelling(frequency)
      : rClass
        ? tsibbleSpelling(rClass)
        : undefined;
  if ((zone ?? frequency) && !spell) {
    const what = zone ? `zone ${quote(zone)}` : `frequency ${quote(frequency ?? '')}`;
    throw new FileError(
      file,
      `column ${quote(column)} has the unknown ${what}. Save it as plain dates.`,
    );
  }
  const texts = new Map<number, string>();
  return (values: ArrayLike<unknown>) => {
    if (perSecond) spell ??= durationSpelling(perSecond, values);
    return (row: number): Cell => {
      const value = values[row];
      if (!(value instanceof Date) && (!spell || value === null || value === undefined))
        return toCell(value) ?? '';
      const count = Number(value);
      if (Number.isNaN(count)) return '';
      if (!texts.has(count)) texts.set(count, (spell ?? dateText)(count));
      return texts.get(count) as string;
    };
  };
}
