/** The sum of some numbers. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The arithmetic mean; NaN of no numbers. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The middle value, or the mean of the two middle ones; NaN of no numbers. */
export function median(values: ArrayLike<number>): number {
  const entries = new Float64Array(values);
  const upper = selectInPlace(entries, entries.length >> 1);
  return entries.length % 2 === 1
    ? upper
    : (selectInPlace(entries, (entries.length >> 1) - 1) + upper) / 2;
}

/** The value that sorting in ascending order would put at `rank`, counting from 0. */
export function orderStatistic(values: ArrayLike<number>, rank: number): number {
  return selectInPlace(new Float64Array(values), rank);
}

/** Hoare's FIND: partitions about a pivot, and goes on only in the part that holds `rank`. */
function selectInPlace(entries: Float64Array, rank: number): number {
  let low = 0;
  let high = entries.length - 1;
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

/** The inner product, over the length of `left`. */
export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}
