import type { Matrix } from 'ml-matrix';
import { toDense, toMatrix, transposeDense } from './dense.js';
import { ShapeError } from './errors.js';
import { withKernels } from './kernels.js';
import type { Dense, MatrixLike } from './types.js';
import { padded } from './workspace.js';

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

/** `gramDense` of a matrix that is given by its columns, with each row times its factor if there are any. */
export function columnProducts(
  columns: readonly (readonly number[])[],
  factors?: readonly number[],
): Dense {
  const [rows, count] = [columns[0].length, columns.length];
  return withKernels((space) => {
    const matrix = space.reserveMatrix(rows, count);
    const product = space.reserveMatrix(count, count);
    const { doubles } = space;
    const stride = padded(count);
    for (let j = 0; j < count; j++) {
      const column = columns[j];
      for (let t = 0, at = matrix / 8 + j; t < rows; t++, at += stride)
        doubles[at] = factors ? column[t] * factors[t] : column[t];
    }
    space.kernels.gram(matrix, product, rows, count);
    return space.read(product, count, count);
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
