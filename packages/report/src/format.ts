const SIGNIFICANT_DIGITS = 4;

/** Shown where a value is missing. */
export const MISSING = '–';

/** A number to a fixed count of decimals, or else to four significant digits. */
export function formatNumber(value: number, decimals?: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size >= 1e15) return value.toExponential(SIGNIFICANT_DIGITS - 1);
  if (decimals !== undefined) return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  if (size < 1e7 && (Number.isInteger(value) || size >= 1000)) return value.toFixed(0);
  return size < 1e-4 || size >= 1e7
    ? value.toExponential(SIGNIFICANT_DIGITS - 1)
    : value.toPrecision(SIGNIFICANT_DIGITS);
}

/** The decimals that give a number four significant digits; none if it needs an exponent. */
export function decimalsFor(size: number): number | undefined {
  if (!(size >= 1e-4 && size < 1e7)) return undefined;
  return Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(size)));
}

/** The decimals that show two numbers to differ, if they do and four significant digits hide it. */
export function decimalsToTell(a: number, b: number): number | undefined {
  const gap = Math.abs(a - b);
  if (formatNumber(a) !== formatNumber(b) || gap <= 1e-9 * Math.abs(a)) return undefined;
  return Math.min(20, Math.max(0, Math.ceil(-Math.log10(gap))));
}

/** A p-value to three decimals, which never reads as zero. */
export function formatPValue(value: number): string {
  return value < 0.001 ? '<0.001' : value.toFixed(3);
}

/** A share as a percentage, without the noise of binary fractions: 0.07 gives "7%". */
export function formatPercent(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

/** A count with its English noun: "1 period", "2 periods". */
export function countOf(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A count with commas between its thousands. `toLocaleString` would add 15 ms to every start. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Puts text on one line and replaces the characters that XML and TeX refuse. */
export function oneLine(text: string): string {
  return text
    .replace(/\r\n|[\t\n\r\u2028\u2029]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
