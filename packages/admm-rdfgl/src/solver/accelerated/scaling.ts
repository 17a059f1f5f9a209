import type { Stack } from '../stack.js';
import type { Triangles } from './triangles.js';

/**
 * Variables X = DΘD, with a diagonal D for each regime. ADMM is fastest when X and nX⁻¹ are alike in
 * size, so D equalises their diagonals, up to the step size ρ. That serves as a separate step size
 * for every variable and regime: it is diagonal preconditioning, as in Giselsson and Boyd (2014).
 */
export class Scaling {
  /** dₗdₘ, which turns Θ into X, and nX⁻¹ into nΘ⁻¹. */
  readonly factors: Stack;
  readonly reciprocals: Stack;
  readonly squaredReciprocals: Stack;
  private readonly diagonal: Float64Array;

  constructor(private readonly triangles: Triangles) {
    this.factors = triangles.zeros();
    this.reciprocals = triangles.zeros();
    this.squaredReciprocals = triangles.zeros();
    this.diagonal = new Float64Array(triangles.size);
    // The padding is divided by, so it cannot be zero.
    this.reciprocals.view().fill(1);
  }

  /** Fits D to Θ and nΘ⁻¹. */
  fit(precision: Stack, inverse: Stack, rho: number): void {
    const { count, size } = this.triangles;
    const factors = this.factors.view();
    const reciprocals = this.reciprocals.view();
    const d = this.diagonal;
    for (let j = 0; j < count; j++) {
      for (let l = 0, at = this.triangles.rowStart(j, 0); l < size; l++) {
        d[l] = Math.sqrt(this.idealSquare(precision, inverse, rho, j, l));
        for (let m = 0; m <= l; m++, at++) {
          factors[at] = d[l] * d[m];
          reciprocals[at] = 1 / factors[at];
        }
      }
    }
    this.squaredReciprocals.setProduct(this.reciprocals, this.reciprocals);
  }

  /** The typical factor by which refitting to X and nX⁻¹ would change X, in the worst regime. */
  drift(x: Stack, inverse: Stack, rho: number): number {
    const { count, size } = this.triangles;
    let worst = 0;
    for (let j = 0; j < count; j++) {
      let total = 0;
      for (let l = 0; l < size; l++)
        total += Math.log(this.idealSquare(x, inverse, rho, j, l)) ** 2;
      worst = Math.max(worst, total / size);
    }
    return Math.exp(Math.sqrt(worst));
  }

  /** The dₗ² of regime j that equalises the two diagonals. */
  private idealSquare(matrix: Stack, inverse: Stack, rho: number, j: number, l: number): number {
    const { doubles } = this.triangles.space;
    const at = this.triangles.rowStart(j, l) + l;
    return Math.sqrt(
      (rho * doubles[(inverse.address >>> 3) + at]) / doubles[(matrix.address >>> 3) + at],
    );
  }
}
