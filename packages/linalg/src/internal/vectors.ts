/** Zeros that V8 holds as doubles. A short typed array takes several times the memory, and the time to make. */
export function zeros(length: number): number[] {
  return new Array<number>(length).fill(NaN).fill(0);
}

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

/** The inner product, over the length of `left`. */
export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}
