import { defineKernels, type MemoryExports, type Workspace } from '@rdfgl/linalg/kernel';
import wasm from './generated/wasm.js';

type BlockSums = (
  out: number,
  edges: number,
  blocks: number,
  left: number,
  leftColumns: number,
  right: number,
  rightColumns: number,
) => void;

/** The exports of `assembly/index.ts`. Arrays are addresses. */
interface Kernels extends MemoryExports {
  dot(x: number, y: number, length: number): number;
  setScaled(y: number, factor: number, x: number, length: number): void;
  productsByRow: BlockSums;
  productsByColumn: BlockSums;
  averageProducts(out: number, edges: number, blocks: number): void;
  clearBand(matrix: number, size: number): void;
  centerOffBand(matrix: number, size: number): void;
  dualBounds(
    values: number,
    firstTarget: number,
    lastTarget: number,
    alpha: number,
    covariance: number,
    count: number,
    rows: number,
    added: number,
    size: number,
  ): void;
  addLikelihoods(
    values: number,
    k: number,
    covariance: number,
    count: number,
    rows: number,
    added: number,
    size: number,
  ): void;
  shuffle(order: number, count: number, state: number): void;
  largestContrast(
    kernel: number,
    order: number,
    weights: number,
    within: number,
    blocks: number,
    edge: number,
    enough: number,
  ): number;
}

export type Space = Workspace<Kernels>;

export const withKernels = /* @__PURE__ */ defineKernels<Kernels>(wasm);
