// Order statistics, by selection.

/** The copy that is selected in. It is kept, because to allocate it costs more than a short selection. */
let entries = new Float64Array(0);

/** A copy that is this much longer than needed is given up. */
const MOST_SPARE = 10_000;

/** The middle value, or the mean of the two middle ones; NaN of no numbers. */
export function median(values: ArrayLike<number>): number {
  const { length } = values;
  if (length === 0) return NaN;
  const upper = orderStatistic(values, length >> 1);
  return length % 2 === 1 ? upper : (largestBelow(length >> 1) + upper) / 2;
}

/** A quantile of one number or more, interpolated linearly as R's default is. */
export function quantile(values: ArrayLike<number>, level: number): number {
  const place = level * (values.length - 1);
  const rank = Math.ceil(place);
  const above = orderStatistic(values, rank);
  if (rank === place) return above;
  const below = largestBelow(rank);
  return below + (place - (rank - 1)) * (above - below);
}

/** The value that sorting in ascending order would put at `rank`, counting from 0. */
export function orderStatistic(values: ArrayLike<number>, rank: number): number {
  if (entries.length < values.length || entries.length > values.length + MOST_SPARE)
    entries = new Float64Array(values.length);
  entries.set(values);
  return selectInPlace(values.length, rank);
}

/** The order statistic before the one just selected at `rank`. */
function largestBelow(rank: number): number {
  let largest = entries[0];
  for (let i = 1; i < rank; i++) if (entries[i] > largest) largest = entries[i];
  return largest;
}

/** Hoare's FIND: partitions about a pivot, and goes on only in the part that holds `rank`. */
function selectInPlace(count: number, rank: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = entries[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (entries[i] < pivot) i++;
      while (pivot < entries[j]) j--;
      if (i > j) break;
      const displaced = entries[i];
      entries[i++] = entries[j];
      entries[j--] = displaced;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return entries[rank];
}
