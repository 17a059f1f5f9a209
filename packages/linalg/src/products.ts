import type { Matrix } from 'ml-matrix';
import { toDense, toMatrix, transposeDense } from './dense.js';
import { ShapeError } from './errors.js';
import { withKernels } from './kernels.js';
import type { Dense, MatrixLike } from './types.js';

export function multiplyDense(a: Dense, b: Dense): Dense {
  return withKernels((space) => {
    const product = space.reserveMatrix(a.rows, b.columns);
    space.kernels.multiply(space.write(a), space.write(b), product, a.rows, a.columns, b.columns);
    return space.read(product, a.rows, b.columns);
  });
}

export function gramDense(a: Dense): Dense {
  return withKernels((space) => {
    const product = space.reserveMatrix(a.columns, a.columns);
    space.kernels.gram(space.write(a), product, a.rows, a.columns);
    return space.read(product, a.columns, a.columns);
  });
}

export function outerGramDense(a: Dense): Dense {
  return gramDense(transposeDense(a));
}

/** The product AB. */
export function multiply(a: MatrixLike, b: MatrixLike): Matrix {
  const left = toDense(a, 'a');
  const right = toDense(b, 'b');
  if (left.columns !== right.rows) {
    throw new ShapeError(
      'b',
      `a is ${left.rows}×${left.columns} and b is ${right.rows}×${right.columns}, ` +
        'but b needs one row for each column of a.',
    );
  }
  return toMatrix(multiplyDense(left, right));
}

/** A'A, the inner products of the columns; exactly symmetric. */
export function gram(a: MatrixLike): Matrix {
  return toMatrix(gramDense(toDense(a, 'a')));
}

/** AA', the inner products of the rows; exactly symmetric. */
export function outerGram(a: MatrixLike): Matrix {
  return toMatrix(outerGramDense(toDense(a, 'a')));
}
