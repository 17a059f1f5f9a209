import type { Stack } from '../stack.js';

/** Each remembered step costs two copies of the state and two passes over it in every iteration. */
const MEMORY = 8;
/** Keeps the mixture defined when residuals are nearly parallel. */
const REGULARIZATION = 1e-10;

/**
 * Anderson acceleration of an iteration x ← x + r(x): the next point is the mixture of the last few
 * plain steps whose residuals most nearly cancel. This is type II; for its use on splitting methods,
 * and the need for a safeguard, see Zhang, O'Donoghue and Boyd (2018).
 */
export class Anderson {
  private readonly residuals: Stack[];
  private readonly images: Stack[];
  /** The residuals' inner products, and room to solve with them. */
  private readonly products = new Float64Array(MEMORY ** 2);
  private readonly system = new Float64Array(MEMORY ** 2);
  private readonly weights = new Float64Array(MEMORY);
  private count = 0;

  constructor(shape: Stack) {
    this.residuals = Array.from({ length: MEMORY }, () => shape.like());
    this.images = Array.from({ length: MEMORY }, () => shape.like());
  }

  forget(): void {
    this.count = 0;
  }

  /** Whether the present point is a mixture, and so may be worse than a plain step. */
  get isExtrapolating(): boolean {
    return this.count > 1;
  }

  /** Moves `point` to the last plain step, and starts afresh from there. */
  retreat(point: Stack): void {
    point.set(this.images[(this.count - 1) % MEMORY]);
    this.forget();
  }

  advance(point: Stack, residual: Stack): void {
    const slot = this.count++ % MEMORY;
    const used = Math.min(this.count, MEMORY);
    this.residuals[slot].set(residual);
    this.images[slot].set(point).add(residual);
    const { products, system, weights } = this;
    for (let k = 0; k < used; k++)
      products[slot * MEMORY + k] = products[k * MEMORY + slot] = residual.dot(this.residuals[k]);
    system.set(products);
    setMixingWeights(weights, system, used);
    point.set(this.images[0], weights[0]);
    for (let k = 1; k < used; k++) point.add(this.images[k], weights[k]);
  }
}

/** The s that sums to one and minimises s'Gs, by elimination on a slightly regularised G, which is lost. */
function setMixingWeights(weights: Float64Array, gram: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    weights[i] = 1;
    gram[i * MEMORY + i] *= 1 + REGULARIZATION;
  }
  for (let i = 0; i < size; i++) {
    for (let k = i + 1; k < size; k++) {
      const factor = gram[k * MEMORY + i] / gram[i * MEMORY + i];
      for (let j = i + 1; j < size; j++) gram[k * MEMORY + j] -= factor * gram[i * MEMORY + j];
      weights[k] -= factor * weights[i];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) weights[i] -= gram[i * MEMORY + j] * weights[j];
    weights[i] /= gram[i * MEMORY + i];
  }
  let total = 0;
  for (let i = 0; i < size; i++) total += weights[i];
  // A zero residual leaves nothing to cancel.
  for (let i = 0; i < size; i++)
    weights[i] = Number.isFinite(total) ? weights[i] / total : 1 / size;
}
