import type { Span } from '@rdfgl/admm-rdfgl';
import { regimesOf } from '@rdfgl/admm-rdfgl/internal';
import { dot } from '@rdfgl/linalg/internal';
import { cholesky, gram, Matrix, multiply } from '@rdfgl/linalg';
import { toRows } from './rows.js';
import { longRunCovariance } from './long-run-covariance.js';
import type { Model } from './model.js';

/** Added to residual variances, which start at 1, so that a noiseless step has a finite statistic. */
const VARIANCE_FLOOR = 1e-12;

function fitRegime({ responses, regressors }: Model, { start, end }: Span) {
  const x = new Matrix(regressors.slice(start, end));
  const y = new Matrix(responses.slice(start, end));
  const inverse = cholesky(gram(x)).inverse();
  const slopes = multiply(inverse, multiply(x.transpose(), y));
  const residuals = toRows(y.sub(multiply(x, slopes)), 'series');
  return { inverse, slopes, residuals };
}

const floored = (covariance: Matrix) =>
  covariance.add(Matrix.eye(covariance.rows, covariance.rows, VARIANCE_FLOOR));

/** Each regime's covariance of its coefficients, from errors whose covariance is pooled. */
function coefficientCovariances(
  { regressors }: Model,
  regimes: ReturnType<typeof fitRegime>[],
  covariance: 'hac' | 'iid',
): Matrix[] {
  const residuals = regimes.flatMap((regime) => regime.residuals);
  const freedom = residuals.length - regimes.length * regressors[0].length;
  if (covariance === 'iid') {
    const pooled = floored(gram(residuals).div(freedom));
    return regimes.map(({ inverse }) => inverse.kroneckerProduct(pooled));
  }
  const scores = residuals.map((row, t) =>
    Float64Array.from([...regressors[t]].flatMap((x) => [...row].map((u) => x * u))),
  );
  const meat = floored(longRunCovariance(scores, regimes.length).mul(residuals.length / freedom));
  return regimes.map(({ inverse, residuals: own }) => {
    const bread = inverse.kroneckerProduct(Matrix.eye(own[0].length));
    return multiply(multiply(bread, meat), bread).mul(own.length);
  });
}

/**
 * Wald statistic for equal coefficients in all the regimes of `breaks`. The errors' covariance is
 * pooled over the regimes: estimated from a short one alone, it would reject far too often.
 */
export function waldStatistic(model: Model, breaks: number[], covariance: 'hac' | 'iid'): number {
  const regimes = regimesOf(breaks, model.responses.length).map((span) => fitRegime(model, span));
  const covariances = coefficientCovariances(model, regimes, covariance);
  const changes = breaks.flatMap((_, j) =>
    Matrix.sub(regimes[j + 1].slopes, regimes[j].slopes).to1DArray(),
  );

  // Successive changes share a regime, so their covariance is block tridiagonal.
  const size = covariances[0].rows;
  const variance = Matrix.zeros(changes.length, changes.length);
  breaks.forEach((_, j) => {
    variance.setSubMatrix(Matrix.add(covariances[j], covariances[j + 1]), j * size, j * size);
    if (j === 0) return;
    const shared = Matrix.mul(covariances[j], -1);
    variance.setSubMatrix(shared, j * size, (j - 1) * size);
    variance.setSubMatrix(shared, (j - 1) * size, j * size);
  });
  const symmetric = variance.add(variance.transpose()).div(2);
  return dot(changes, cholesky(symmetric).solve(Matrix.columnVector(changes)).to1DArray());
}
