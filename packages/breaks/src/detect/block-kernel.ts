import { createDense, type Dense } from '@rdfgl/linalg';
import { outerGramDense, sum, sumOfSquares } from '@rdfgl/linalg/internal';

/** Relative size below which a kernel's variation is rounding error. */
const FLAT = 1e-10;
/** Up to this many rows, or as many as columns, products are taken between rows. */
const PAIRWISE_ROWS = 500;
/** The most entries of the matrices `left_t right_t'` that are summed at once. */
const ENTRIES_AT_ONCE = 512;
/** Each pass at least halves what is left, so this many reach a double's 53 bits. */
const CENTERING_PASSES = 60;

/** First row of each block, then the end. Blocks grow with the sample, to absorb more dependence. */
function blockEdges(rows: number): number[] {
  const blocks = Math.min(rows >> 1, 48, Math.max(16, Math.round(rows ** (2 / 3))));
  return Array.from({ length: blocks + 1 }, (_, block) => Math.floor((block * rows) / blocks));
}

/** Sums (left_t'left_s)(right_t'right_s) over each pair of blocks; quadratic in the rows. */
function productsByRow(left: Dense, right: Dense, edges: number[]): Dense {
  const blocks = edges.length - 1;
  const lefts = outerGramDense(left).data;
  const rights = left === right ? lefts : outerGramDense(right).data;
  const sums = createDense(blocks, blocks);
  for (let block = 0; block < blocks; block++) {
    for (let other = 0; other <= block; other++) {
      let total = 0;
      for (let t = edges[block]; t < edges[block + 1]; t++) {
        const end = t * left.rows + edges[other + 1];
        for (let at = t * left.rows + edges[other]; at < end; at++) total += lefts[at] * rights[at];
      }
      sums.data[block * blocks + other] = sums.data[other * blocks + block] = total;
    }
  }
  return sums;
}

/** The same sums from each block's Σ left_t right_t', a few rows of it at a time; quadratic in the columns. */
function productsByColumn(left: Dense, right: Dense, edges: number[]): Dense {
  const blocks = edges.length - 1;
  const width = right.columns;
  const step = Math.ceil(ENTRIES_AT_ONCE / width);
  const sums = createDense(blocks, blocks);
  for (let from = 0; from < left.columns; from += step) {
    const to = Math.min(from + step, left.columns);
    const moments = createDense(blocks, (to - from) * width);
    for (let t = 0, block = 0; t < left.rows; t++) {
      if (t === edges[block + 1]) block++;
      for (let i = from, at = block * moments.columns; i < to; i++) {
        const factor = left.data[t * left.columns + i];
        for (let j = 0; j < width; j++) moments.data[at++] += factor * right.data[t * width + j];
      }
    }
    const { data } = outerGramDense(moments);
    for (let at = 0; at < data.length; at++) sums.data[at] += data[at];
  }
  return sums;
}

/** Inner products between the means of the matrices `left_t right_t'` in blocks of rows. */
export function blockProducts(left: Dense, right: Dense): Dense {
  const edges = blockEdges(left.rows);
  const isShort = left.rows <= Math.min(Math.max(PAIRWISE_ROWS, right.columns), 8 * right.columns);
  const sums = (isShort ? productsByRow : productsByColumn)(left, right, edges);
  for (let i = 0, at = 0; i < sums.rows; i++) {
    for (let j = 0; j < sums.rows; j++, at++) {
      sums.data[at] /= (edges[i + 1] - edges[i]) * (edges[j + 1] - edges[j]);
    }
  }
  return sums;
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
  const kernel = createDense(blocks, blocks);
  const { data } = kernel;
  const totals = new Float64Array(blocks);
  for (let i = 0, at = 0; i < blocks; i++) {
    for (let j = 0; j < blocks; j++, at++) {
      if (Math.abs(i - j) > 1) totals[i] += data[at] = products.data[at];
    }
  }
  const size = sumOfSquares(kernel);
  const effects = blockEffects(totals);
  for (let i = 0, at = 0; i < blocks; i++) {
    for (let j = 0; j < blocks; j++, at++) {
      if (Math.abs(i - j) > 1) data[at] -= effects[i] + effects[j];
    }
  }

  const variation = sumOfSquares(kernel);
  if (variation <= FLAT ** 2 * size) return null;
  const spread = Math.sqrt(variation / ((blocks - 1) * (blocks - 2)));
  for (let at = 0; at < data.length; at++) data[at] /= spread;
  return kernel;
}

/**
 * The e for which Σ (eᵢ + eⱼ) over |i − j| > 1 is each row's total. With the band missing there is
 * no closed form, so it is a damped Jacobi iteration.
 */
function blockEffects(totals: Float64Array): Float64Array {
  const blocks = totals.length;
  const effects = new Float64Array(blocks);
  for (let pass = 0; pass < CENTERING_PASSES; pass++) {
    const all = sum(effects);
    for (let i = 0, before = 0; i < blocks; i++) {
      const own = effects[i];
      const isInner = i > 0 && i < blocks - 1;
      const others = all - own - before - (i < blocks - 1 ? effects[i + 1] : 0);
      effects[i] = (own + (totals[i] - others) / (blocks - (isInner ? 3 : 2))) / 2;
      before = own;
    }
  }
  return effects;
}
