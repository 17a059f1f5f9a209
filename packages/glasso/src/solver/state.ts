import { padded } from '@rdfgl/linalg/kernel';
import { forEachComponent, linkVariables, type Linkage } from './components.js';
import type { Space } from '../kernels.js';
import type { SolverProblem } from '../problem.js';
import { SweepControl } from './sweep-control.js';

/** Full-size, row-major matrices in the data's units and order. */
export interface Estimate {
  precision: Float64Array;
  covariance: Float64Array;
}

/** The component being solved. Matrices are addresses, on the correlation scale. */
export interface Block {
  from: number;
  size: number;
  /** The block's corners in the whole S and W, and its part of the conditional variances. */
  s: number;
  w: number;
  variances: number;
  /** Padded matrices of the block's own size. */
  precision: number;
  inverse: number;
}

/**
 * A problem and its latest solution in kernel memory, in the order of its linkage. Each solve
 * starts from what the last one left here.
 */
export class State {
  readonly linkage: Linkage;
  /** The penalty of the latest solution. */
  tau = 0;
  /** Leaves room for the kernels to run past the last block's edge. */
  private readonly stride: number;
  /** The standard deviations, in the order of the linkage. */
  private readonly deviations: Float64Array;
  private readonly s: number;
  private readonly w: number;
  private readonly regressions: number;
  private readonly variances: number;
  private readonly weights: number;
  private readonly penalty: number;
  private readonly supports: number;
  private readonly precision: number;
  private readonly inverse: number;
  private largest = { size: 0, control: new SweepControl() };

  constructor(
    readonly space: Space,
    readonly problem: SolverProblem,
  ) {
    const { size, weights, correlation, penalizeDiagonal } = problem;
    this.linkage = linkVariables(problem);
    this.deviations = new Float64Array(size).map(
      (_, k) => problem.deviations[this.linkage.order[k]],
    );
    this.stride = padded(size + 3);
    const matrix = (): number => space.reserve(this.stride ** 2);
    this.s = this.arrange(correlation.data, matrix());
    this.w = matrix();
    this.regressions = matrix();
    this.variances = space.reserve(this.stride);
    this.supports = space.reserve(Math.ceil((size * (size + 2)) / 2) + 1);
    this.precision = space.reserveMatrix(size, size);
    this.inverse = space.reserveMatrix(size, size);
    this.reset();

    // Equal weights need no matrix: its rows are windows on one vector with the diagonal in the middle.
    this.weights = weights ? this.arrange(weights, matrix()) : space.reserve(this.weightCount);
    this.penalty = space.reserve(this.weightCount);
    const entries = space.view(this.weights, this.weightCount);
    if (!weights) entries.fill(1)[this.stride] = Number(penalizeDiagonal);
    else if (!penalizeDiagonal) for (let i = 0; i < size; i++) entries[i * (this.stride + 1)] = 0;
  }

  private get weightCount(): number {
    return this.problem.weights ? this.stride ** 2 : 2 * this.stride;
  }

  private arrange(source: Float64Array, address: number): number {
    const { order } = this.linkage;
    const { doubles } = this.space;
    const size = order.length;
    for (let i = 0; i < size; i++) {
      const row = order[i] * size;
      const target = (address >>> 3) + i * this.stride;
      for (let j = 0; j < size; j++) doubles[target + j] = source[row + order[j]];
    }
    return address;
  }

  setPenalty(tau: number): void {
    this.tau = Math.min(this.tau, tau);
    this.space.kernels.setScaled(this.penalty, tau, this.weights, this.weightCount);
  }

  /** Points the kernels at a component. */
  select(from: number, to: number): Block {
    const { s, w, regressions, variances, stride, precision, inverse } = this;
    const [penalty, penaltyStride] = this.problem.weights
      ? [this.penalty, stride]
      : [this.penalty + 8 * stride, -1];
    this.space.kernels.selectBlock(
      s,
      w,
      regressions,
      variances,
      stride,
      penalty,
      penaltyStride,
      this.supports,
      from,
      to,
    );
    const corner = 8 * from * (stride + 1);
    return {
      from,
      size: to - from,
      s: s + corner,
      w: w + corner,
      variances: variances + 8 * from,
      precision,
      inverse,
    };
  }

  /** The largest block inherits what was learnt on the largest so far; others start afresh. */
  controlOf({ size }: Block): SweepControl {
    if (size < this.largest.size) return new SweepControl();
    this.largest.size = size;
    return this.largest.control;
  }

  /** Returns to the cold start, which is the solution at the penalty that leaves no edge. */
  reset(): void {
    this.tau = this.linkage.links.reduce(
      (most, link) => (link > most && link < Infinity ? link : most),
      0,
    );
    this.largest = { size: 0, control: new SweepControl() };
    this.space.view(this.variances, this.problem.size).fill(1);
    for (const matrix of [this.w, this.regressions])
      this.space.view(matrix, this.stride ** 2).fill(0);
  }

  /** Takes an estimate as the start for the components at `tau`. Only its correlations are used. */
  load({ precision, covariance }: Estimate, tau: number): void {
    this.tau = tau;
    const { order } = this.linkage;
    const { doubles } = this.space;
    const size = order.length;
    const deviations = new Float64Array(size).map((_, k) =>
      Math.sqrt(covariance[order[k] * (size + 1)]),
    );
    const reciprocals = deviations.map((deviation) => 1 / deviation);
    forEachComponent(this.linkage, tau, (from, to) => {
      for (let i = from; i < to; i++) {
        const source = order[i] * size;
        const w = (this.w >>> 3) + i * this.stride;
        const regression = (this.regressions >>> 3) + i * this.stride;
        const variance = 1 / precision[source + order[i]];
        const toCoefficient = -variance * reciprocals[i];
        for (let j = from; j < to; j++) {
          doubles[w + j] = covariance[source + order[j]] * (reciprocals[i] * reciprocals[j]);
          doubles[regression + j] = precision[source + order[j]] * toCoefficient * deviations[j];
        }
        doubles[regression + i] = 0;
        doubles[(this.variances >>> 3) + i] = variance * reciprocals[i] ** 2;
      }
    });
  }

  /** Copies a block's solution into an estimate, and returns its number of edges. */
  store(block: Block, { precision, covariance }: Estimate): number {
    const { from, size } = block;
    const variables = this.linkage.order.subarray(from, from + size);
    const deviations = this.deviations.subarray(from, from + size);
    const { doubles } = this.space;
    let nonzero = 0;
    for (let i = 0; i < size; i++) {
      const deviation = deviations[i];
      const target = variables[i] * this.problem.size;
      const precisionRow = (block.precision >>> 3) + i * padded(size);
      const inverseRow = (block.inverse >>> 3) + i * padded(size);
      for (let j = 0; j < size; j++) {
        const at = target + variables[j];
        const scale = deviation * deviations[j];
        const theta = doubles[precisionRow + j];
        covariance[at] = doubles[inverseRow + j] * scale;
        if (theta === 0) continue;
        precision[at] = theta / scale;
        nonzero++;
      }
    }
    return (nonzero - size) / 2;
  }
}
