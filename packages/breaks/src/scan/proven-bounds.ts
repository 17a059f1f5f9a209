import { createDense, type Dense } from '@rdfgl/linalg';
import { withKernels } from '../kernels.js';
import type { SideFit } from './precision-side.js';

/**
 * What a nearby sample's dual solution W is likely to be near, on the scale of correlations. On an
 * edge W lies as far from the correlation as it may, on the side of θ's sign. Elsewhere it moves little.
 */
function dualTarget({ covariance, solution }: SideFit): Dense {
  const size = covariance.rows;
  const target = createDense(size, size);
  const variances = covariance.data;
  for (let l = 0, at = 0; l < size; l++) {
    for (let m = 0; m < size; m++, at++) {
      const theta = solution.precision[at];
      target.data[at] =
        theta === 0
          ? solution.covariance[at] /
            Math.sqrt(variances[l * (size + 1)] * variances[m * (size + 1)])
          : theta * Infinity;
    }
  }
  return target;
}

/**
 * Lower bounds on the objective on the rows of `smaller`, and then after each of `added`, which
 * lead to those of `larger`. A row costs a Cholesky factorisation.
 */
export function provenLowest(smaller: SideFit, larger: SideFit, added: Dense): number[] {
  return withKernels((space) => {
    const values = space.reserve(added.rows + 1);
    space.kernels.dualBounds(
      values,
      space.write(dualTarget(smaller)),
      space.write(dualTarget(larger)),
      smaller.alpha,
      space.write(smaller.covariance),
      smaller.count,
      space.write(added),
      added.rows,
      added.columns,
    );
    return Array.from(space.view(values, added.rows + 1));
  });
}
