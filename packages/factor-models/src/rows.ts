import type { Dense } from '@rdfgl/linalg';
import { scaleRows } from '@rdfgl/linalg/internal';

/** A copy with each row scaled by the root of its weight, so its Gram matrix is the weighted one. */
export function weightRows(data: Dense, weights: Float64Array): Dense {
  return scaleRows(data, (row) => Math.sqrt(weights[row]));
}
