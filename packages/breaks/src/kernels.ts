import { defineKernels, type MemoryExports, type Workspace } from '@rdfgl/linalg/kernel';
import wasm from './generated/wasm.js';

/** The exports of `assembly/index.ts`. Arrays are addresses. */
interface Kernels extends MemoryExports {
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
