import type { Space } from '../../kernels.js';
import { certify, isCertified } from '../duality-gap.js';
import { largerResidual } from '../problem.js';
import type { Outcome, Penalties, Problem, Residuals, SolveHints } from '../problem.js';
import type { Stack } from '../stack.js';
import { Anderson } from './anderson.js';
import { Splitting } from './splitting.js';
import { StepSize } from './step-size.js';

/** Below the limit of 2 for convergence; Giselsson and Boyd (2017) show the gain from exceeding 1. */
const OVER_RELAXATION = 1.6;
/** The inner iteration's error is kept to this share of the last residual, so that it never leads. */
const INNER_SHARE = 0.1;
/** The same, as a share of ‖X‖, for the first step, which has no residual to go by. */
const FIRST_INNER_SHARE = 1e-3;
/** An extrapolation is undone if it multiplies the best residual so far by more than this. */
const WORST_SETBACK = 2;
/** Rescaling costs the acceleration its memory, so it waits for this much drift. */
const MOST_DRIFT = 1.2;
/** After this many iterations the step size is left alone, so that the scaling can settle. */
const ADAPT_UNTIL = 1000;
/** Residuals are relative to the scaled matrices, so past this drift small ones prove nothing. */
const TRUSTED_DRIFT = 2;

/** The accelerated iteration. One instance can go on from one pair of penalties to the next. */
export class Admm {
  readonly splitting: Splitting;
  /** The steps taken at the present penalties. */
  iterations = 0;
  private readonly anderson: Anderson;
  private readonly stepSize: StepSize;
  /** X − Z, and its least norm since the last rescaling. */
  private readonly residual: Stack;
  private leastDistance = Infinity;
  private innerTolerance = 0;

  constructor(space: Space, problem: Problem) {
    this.splitting = new Splitting(space, problem);
    const { point } = this.splitting;
    this.residual = point.like();
    this.anderson = new Anderson(point);
    this.stepSize = new StepSize(point);
  }

  /** Starts from the splitting's X, which must be in the problem's units. */
  begin(penalties: Penalties): void {
    this.splitting.setPenalties(penalties);
    this.stepSize.rho = 1;
    this.restart();
    this.iterations = 0;
    this.innerTolerance = FIRST_INNER_SHARE * this.splitting.x.norm();
  }

  step(): Residuals {
    const { x, z, inverse } = this.splitting;
    if (this.iterations > 0) this.movePoint();
    this.iterations++;
    const innerError = this.splitting.step(this.innerTolerance);
    const error = Math.max(this.residual.set(x).add(z, -1).norm(), innerError);
    return { primalResidual: error / x.norm(), dualResidual: error / inverse.norm() };
  }

  get isWellScaled(): boolean {
    return this.splitting.drift(this.stepSize.rho) < TRUSTED_DRIFT;
  }

  private movePoint(): void {
    const { splitting, anderson, stepSize, residual } = this;
    const distance = residual.norm();
    if (anderson.isExtrapolating && distance > WORST_SETBACK * this.leastDistance) {
      return anderson.retreat(splitting.point);
    }
    this.leastDistance = Math.min(this.leastDistance, distance);
    this.innerTolerance = INNER_SHARE * distance;
    if (this.iterations < ADAPT_UNTIL) stepSize.observe(splitting.z, splitting.point);
    if (splitting.drift(stepSize.rho) > MOST_DRIFT) {
      splitting.unscale();
      this.restart();
    } else {
      anderson.advance(splitting.point, residual.scale(OVER_RELAXATION));
    }
  }

  private restart(): void {
    this.splitting.placePoint(this.stepSize.rho);
    this.stepSize.restart();
    this.anderson.forget();
    this.leastDistance = Infinity;
  }
}

export function solveAccelerated(
  space: Space,
  problem: Problem,
  penalties: Penalties,
  { start, onIteration }: SolveHints,
): Outcome {
  const admm = new Admm(space, problem);
  const { splitting } = admm;
  splitting.load(start);
  admm.begin(penalties);
  for (;;) {
    const { primalResidual, dualResidual } = admm.step();
    const progress = { primalResidual, dualResidual, iterations: admm.iterations };
    if (largerResidual(progress) <= problem.tolerance && admm.isWellScaled) {
      const sparse = certify(problem, penalties, splitting.readSparse(), splitting.dualValue());
      if (isCertified(problem, sparse)) return { ...progress, ...sparse, status: 'converged' };
    }
    if (admm.iterations === problem.maxIterations) {
      const dense = certify(problem, penalties, splitting.readDense(), splitting.dualValue());
      return { ...progress, ...dense, status: 'max-iterations' };
    }
    onIteration?.(largerResidual(progress));
    problem.signal?.throwIfAborted();
  }
}
