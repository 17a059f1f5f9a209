// Double centring of a symmetric matrix whose diagonal and the entries beside it are missing.

import { get, mark, padded, release, reserve, set } from '../../linalg/assembly/memory';

/** Each pass at least halves what is left, so this many reach a double's 53 bits. */
const PASSES = 60;

/** Sets the missing entries to zero. */
export function clearBand(matrix: usize, size: i32): void {
  for (let i = 0; i < size; i++) {
    for (let j = max(i - 1, 0); j < min(i + 2, size); j++) set(matrix, i * padded(size) + j, 0);
  }
}

/** After {@link clearBand}, takes eᵢ + eⱼ from the other entries, so that each row sums to zero. */
export function centerOffBand(matrix: usize, size: i32): void {
  const start = mark();
  const stride = padded(size);
  const totals = reserve(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) set(totals, i, get(totals, i) + get(matrix, i * stride + j));
  }
  const effects = effectsOf(totals, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0, at = i * stride; j < size; j++, at++) {
      if (abs(i - j) > 1) set(matrix, at, get(matrix, at) - (get(effects, i) + get(effects, j)));
    }
  }
  release(start);
}

/** With the band missing, e has no closed form, so it is found by a damped Jacobi iteration. */
function effectsOf(totals: usize, size: i32): usize {
  // One more, which stays zero, stands after the last.
  const effects = reserve(size + 1);
  for (let pass = 0; pass < PASSES; pass++) {
    let all: f64 = 0;
    for (let i = 0; i < size; i++) all += get(effects, i);
    let before: f64 = 0;
    for (let i = 0; i < size; i++) {
      const own = get(effects, i);
      const others = all - own - before - get(effects, i + 1);
      const count = size - (i > 0 && i < size - 1 ? 3 : 2);
      set(effects, i, (own + (get(totals, i) - others) / count) / 2);
      before = own;
    }
  }
  return effects;
}
