import { toMatrix, toSymmetricDense } from './dense.js';
import { NumericalError } from './errors.js';
import { withKernels } from './kernels.js';
import type { Dense, Eigen, MatrixLike } from './types.js';
import { padded } from './workspace.js';

function checkConverged(converged: number): void {
  if (!converged) throw new NumericalError('The eigenvalue iteration reached its limit of steps.');
}

/** All eigenvalues, descending, and the `count` leading eigenvectors in columns. May overwrite the matrix. */
export function leadingEigen(matrix: Dense, count: number): { values: number[]; vectors: Dense } {
  const size = matrix.rows;
  return withKernels((space) => {
    const unsorted = space.reserve(padded(size));
    const rows = space.reserveMatrix(size, size);
    const sorted = space.reserve(size + size * count);
    checkConverged(space.kernels.symmetricEigen(space.write(matrix), unsorted, rows, size));
    space.kernels.arrangeDescending(sorted, unsorted, rows, size, count);

    const { doubles } = space;
    const values: number[] = [];
    for (let k = 0; k < size; k++) values.push(doubles[(sorted >>> 3) + k]);
    const data = count === size ? matrix.data : new Float64Array(size * count);
    data.set(space.view(sorted + 8 * size, size * count));
    return { values, vectors: { rows: size, columns: count, data } };
  });
}

/** The eigendecomposition of a symmetric matrix, by Householder reduction and divide and conquer. */
export function symmetricEigen(matrix: MatrixLike): Eigen {
  const dense = toSymmetricDense(matrix, 'matrix');
  const { values, vectors } = leadingEigen(dense, dense.rows);
  return { values, vectors: toMatrix(vectors) };
}

/** The eigenvalues of a symmetric matrix, descending. Quicker than finding the vectors too. */
export function symmetricEigenvalues(matrix: MatrixLike): number[] {
  return eigenvaluesDense(toSymmetricDense(matrix, 'matrix'));
}

export function eigenvaluesDense(matrix: Dense): number[] {
  const size = matrix.rows;
  return withKernels((space) => {
    const address = space.reserve(padded(size));
    checkConverged(space.kernels.symmetricEigenvalues(space.write(matrix), address, size));
    const ascending = space.view(address, size).sort();
    const values: number[] = [];
    for (let k = size - 1; k >= 0; k--) values.push(ascending[k]);
    return values;
  });
}
