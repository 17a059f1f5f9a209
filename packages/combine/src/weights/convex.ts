import {
  type Dense,
  isPositiveDefinite,
  Matrix,
  type MatrixLike,
  NotPositiveDefiniteError,
  toMatrix,
  toSymmetricDense,
} from '@rdfgl/linalg';
import { dot, zeros } from '@rdfgl/linalg/internal';
import { toShares } from '../vectors.js';
import { solveLower, solveUpper } from './triangle.js';

/** A forecaster must lower the variance at a rate above this share of the variances at stake. */
const TOLERANCE = 1e-13;

/** An eigenvalue further below zero than this share of the largest entry is not rounding. */
const INDEFINITE = 1e-8;

/** The method adds each forecaster about once; this many additions each means it is cycling. */
const MOST_ADDITIONS_EACH = 20;

/** The result of `convexWeights`. */
export interface ConvexWeights {
  /** Non-negative, and summing to one. */
  weights: number[];
  /** `max-iterations` if rounding made the search cycle; the weights are then the best it found. */
  status: 'converged' | 'max-iterations';
}

/**
 * Minimises `w'Σw` over non-negative weights that sum to one, by Wolfe's active-set method, which
 * ends at the exact solution. `Σ` may be singular; of equally good solutions it then gives one on
 * few forecasters, preferring earlier columns.
 *
 * @throws NotPositiveDefiniteError if `Σ` gives some combination a negative variance.
 */
export function convexWeights(covariance: MatrixLike): ConvexWeights {
  const { rows: count, data } = checkSemidefinite(toSymmetricDense(covariance, 'covariance'));
  return leastVariance(
    Array.from({ length: count }, (_, i) => [...data.subarray(i * count, (i + 1) * count)]),
  );
}

/** `convexWeights` of a matrix that is symmetric and semidefinite by construction. */
export function leastVariance(matrix: number[][]): ConvexWeights {
  const count = matrix.length;
  const variances = matrix.map((row, i) => row[i]);
  const smallest = Math.max(Math.min(...variances), 0);
  const first = variances.findIndex((variance) => variance <= smallest * (1 + TOLERANCE));
  const weights = zeros(count);
  weights[first] = 1;
  if (smallest === 0) return { weights, status: 'converged' };

  const support = new Support(matrix, smallest);
  support.add(first);
  for (let additions = 0; additions < MOST_ADDITIONS_EACH * count; additions++) {
    const entering = steepestOutsider(matrix, weights, smallest);
    if (entering < 0 || !support.add(entering)) return { weights, status: 'converged' };
    descend(support, weights);
    // In exact arithmetic the newcomer keeps some weight, so what is left to gain is rounding.
    if (weights[entering] === 0) return { weights, status: 'converged' };
  }
  return { weights, status: 'max-iterations' };
}

/** The unused forecaster towards which the variance falls fastest, or −1 at the optimum. */
function steepestOutsider(matrix: number[][], weights: number[], smallest: number): number {
  const gradient = zeros(weights.length);
  for (let k = 0; k < weights.length; k++) {
    if (weights[k] === 0) continue;
    for (let i = 0; i < gradient.length; i++) gradient[i] += matrix[i][k] * weights[k];
  }
  let lowest = dot(gradient, weights);
  let entering = -1;
  for (let i = 0; i < gradient.length; i++) {
    if (weights[i] > 0 || gradient[i] >= lowest) continue;
    const margin = TOLERANCE * Math.sqrt(matrix[i][i]) * Math.sqrt(smallest);
    if (gradient[i] < lowest - margin) [lowest, entering] = [gradient[i], i];
  }
  return entering;
}

/** Moves to the support's unrestricted optimum, dropping members whose weight hits zero on the way. */
function descend(support: Support, weights: number[]): void {
  for (let left = support.members.length; left > 0; left--) {
    const target = support.optimum();
    const reach = support.members.map((i, k) =>
      target[k] < 0 ? weights[i] / (weights[i] - target[k]) : 1,
    );
    const step = Math.min(...reach);
    support.members.forEach((i, k) => {
      const blocked = target[k] < 0 && reach[k] === step;
      weights[i] = blocked ? 0 : Math.max((1 - step) * weights[i] + step * target[k], 0);
    });
    support.keep((i) => weights[i] > 0);
    if (step === 1) return;
  }
}

/**
 * The forecasters in use, with the Cholesky factor of their `Σ + shift · 11'`. The shift changes
 * nothing for weights that sum to one, and keeps the factor regular when `Σ` is singular.
 */
class Support {
  members: number[] = [];
  private readonly lower: number[][] = [];

  constructor(
    private readonly matrix: number[][],
    private readonly shift: number,
  ) {}

  /** False, with nothing changed, if the members can already replicate this forecaster. */
  add(index: number): boolean {
    const entry = (other: number) => this.matrix[index][other] + this.shift;
    const row = solveLower(this.lower, this.members.map(entry));
    const pivot = entry(index) - dot(row, row);
    if (pivot <= Number.EPSILON * entry(index)) return false;
    this.lower.push([...row, Math.sqrt(pivot)]);
    this.members.push(index);
    return true;
  }

  keep(wanted: (index: number) => boolean): void {
    const firstDropped = this.members.findIndex((index) => !wanted(index));
    if (firstDropped < 0) return;
    this.lower.length = firstDropped;
    for (const index of this.members.splice(firstDropped).filter(wanted)) this.add(index);
  }

  /** The members' best weights of any sign. */
  optimum(): number[] {
    const ones = this.members.map(() => 1);
    return toShares(solveUpper(this.lower, solveLower(this.lower, ones)));
  }
}

function checkSemidefinite(matrix: Dense): Dense {
  const largest = matrix.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const margin = Matrix.eye(matrix.rows, matrix.rows, INDEFINITE * largest);
  if (largest === 0 || isPositiveDefinite(margin.add(toMatrix(matrix)))) return matrix;
  throw new NotPositiveDefiniteError(
    'covariance',
    'covariance gives some combination a negative variance. Convex weights need a positive semidefinite matrix.',
  );
}
