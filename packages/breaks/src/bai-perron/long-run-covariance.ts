import { gram, Matrix, multiply } from '@rdfgl/linalg';
import { columnSquares, type Rows } from './rows.js';

/** Nearer to a unit root, recolouring would divide by almost nothing (Andrews and Monahan 1992). */
const LARGEST_ROOT = 0.97;

const clampRoot = (root: number) => Math.max(-LARGEST_ROOT, Math.min(LARGEST_ROOT, root));

/** Each column's least-squares AR(1) coefficient, without a constant. */
export function autoregressions(rows: Rows): Float64Array {
  return columnSquares(rows.slice(0, -1)).map((squares, column) => {
    let products = 0;
    for (let t = 1; t < rows.length; t++) products += rows[t][column] * rows[t - 1][column];
    return squares > 0 ? clampRoot(products / squares) : 0;
  });
}

/** Andrews' (1991) Bartlett bandwidth under AR(1) columns, each scaled to unit innovations. */
function bandwidth(rows: Rows): number {
  let [curvature, level] = [0, 0];
  for (const root of autoregressions(rows)) {
    curvature += (4 * root ** 2) / ((1 - root) ** 6 * (1 + root) ** 2);
    level += 1 / (1 - root) ** 4;
  }
  return Math.min(1.1447 * Math.cbrt((curvature / level) * rows.length), rows.length);
}

/**
 * Long-run covariance per row of the scores of a regression fitted in `regimes` parts: each column is
 * prewhitened by its own AR(1), the Bartlett kernel sums what correlation is left, and the result
 * is recoloured.
 */
export function longRunCovariance(scores: Rows, regimes = 2): Matrix {
  // Fitting k means biases the coefficient down by about (k + (k + 2)ρ)/n, which inflates the test.
  const roots = autoregressions(scores).map((root) =>
    clampRoot(root + (regimes + (regimes + 2) * root) / scores.length),
  );
  const innovations = scores
    .slice(1)
    .map((row, t) => row.map((value, i) => value - roots[i] * scores[t][i]));

  const width = bandwidth(innovations);
  const sum = gram(innovations);
  const byColumn = new Matrix(innovations).transpose();
  for (let lag = 1; lag < width; lag++) {
    const earlier = byColumn.subMatrix(0, roots.length - 1, 0, innovations.length - 1 - lag);
    const products = multiply(earlier, innovations.slice(lag)).mul(1 - lag / width);
    sum.add(products).add(products.transpose());
  }
  const recolour = Array.from(roots, (root) => 1 / (1 - root));
  return sum.mulRowVector(recolour).mulColumnVector(recolour).div(innovations.length);
}
