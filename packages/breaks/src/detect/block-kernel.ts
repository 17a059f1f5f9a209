import type { Dense } from '@rdfgl/linalg';
import { padded } from '@rdfgl/linalg/kernel';
import { withKernels } from '../kernels.js';

/** Relative size below which a kernel's variation is rounding error. */
const FLAT = 1e-10;

/** First row of each block, then the end. Blocks grow with the sample, to absorb more dependence. */
function blockEdges(rows: number): number[] {
  const blocks = Math.min(rows >> 1, 48, Math.max(16, Math.round(rows ** (2 / 3))));
  return Array.from({ length: blocks + 1 }, (_, block) => Math.floor((block * rows) / blocks));
}

/** Inner products between the means of the matrices `left_t right_t'` in blocks of rows. */
export function blockProducts(left: Dense, right: Dense): Dense {
  const { rows } = left;
  const edges = blockEdges(rows);
  const blocks = edges.length - 1;
  // The multiplications that each way takes.
  const byRow = (rows ** 2 / 2) * (right.columns + (left === right ? 0 : left.columns));
  const byColumn = left.columns * right.columns * (rows + blocks ** 2 / 2);
  return withKernels((space) => {
    const { kernels } = space;
    const out = space.reserveMatrix(blocks, blocks);
    const starts = space.reserve(edges.length);
    space.doubles.set(edges, starts / 8);
    const lefts = space.write(left);
    const rights = left === right ? lefts : space.write(right);
    const sums = byRow < byColumn ? kernels.productsByRow : kernels.productsByColumn;
    sums(out, starts, blocks, lefts, left.columns, rights, right.columns);
    kernels.averageProducts(out, starts, blocks);
    return space.read(out, blocks, blocks);
  });
}

/**
 * The similarity of each two blocks, from their {@link blockProducts}.
 *
 * A block's similarity to itself and to its neighbours reflects serial dependence as much as a
 * break, so it is set to zero. The rest is centred to rows that sum to zero and scaled to unit
 * mean square. `null` when nothing varies, or when there are too few blocks to compare.
 */
export function blockKernel(products: Dense): Dense | null {
  const blocks = products.rows;
  if (blocks < 6) return null;
  return withKernels((space) => {
    const { kernels } = space;
    const kernel = space.write(products);
    const entries = padded(blocks) ** 2;
    kernels.clearBand(kernel, blocks);
    const size = kernels.dot(kernel, kernel, entries);
    kernels.centerOffBand(kernel, blocks);
    const variation = kernels.dot(kernel, kernel, entries);
    if (variation <= FLAT ** 2 * size) return null;
    kernels.setScaled(
      kernel,
      Math.sqrt(((blocks - 1) * (blocks - 2)) / variation),
      kernel,
      entries,
    );
    return space.read(kernel, blocks, blocks);
  });
}
