import type { Dense } from '@rdfgl/linalg';
import { checkFinite, multiplyDense, principalAxesDense } from '@rdfgl/linalg/internal';

/** The parts of a factor model, as flat matrices. */
export type Components = Record<'loadings' | 'factors' | 'residuals', Dense>;

/** Fits `data` by least squares on the `count` leading axes of `weighted`. */
export function principalComponents(data: Dense, count: number, weighted = data): Components {
  const loadings = checkFinite(principalAxesDense(weighted, count).vectors, 'loadings');
  orientInPlace(loadings);
  const factors = checkFinite(multiplyDense(data, loadings), 'factors');
  return { loadings, factors, residuals: lessCommon(data, factors, loadings) };
}

// An eigenvector's sign is arbitrary; fixing it makes the first factor move with the data's mean.
function orientInPlace({ columns, data }: Dense): void {
  for (let k = 0; k < columns; k++) {
    let total = 0;
    for (let at = k; at < data.length; at += columns) total += data[at];
    if (total < 0) for (let at = k; at < data.length; at += columns) data[at] = -data[at];
  }
}

/** X − FB'. */
function lessCommon({ rows, columns, data }: Dense, factors: Dense, loadings: Dense): Dense {
  const count = loadings.columns;
  const residuals = data.slice();
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < count; k++) {
      const factor = factors.data[row * count + k];
      for (let column = 0; column < columns; column++) {
        residuals[row * columns + column] -= factor * loadings.data[column * count + k];
      }
    }
  }
  return { rows, columns, data: residuals };
}
