// Inner products between the sums of the matrices left_t right_t' over blocks of rows. Each fills the
// lower triangle of `out`, which starts at zero. `edges` holds each block's first row, then the end.

import {
  clear,
  get,
  mark,
  padded,
  release,
  reserveDirty,
  rowOf,
  set,
} from '../../linalg/assembly/memory';
import { addScaled, dot } from '../../linalg/assembly/vector';

/** By Σ (left_t'left_s)(right_t'right_s); quadratic in the rows. */
export function productsByRow(
  out: usize,
  edges: usize,
  blocks: i32,
  left: usize,
  leftColumns: i32,
  right: usize,
  rightColumns: i32,
): void {
  const leftStride = padded(leftColumns);
  const rightStride = padded(rightColumns);
  for (let block = 0; block < blocks; block++) {
    for (let other = 0; other <= block; other++) {
      let total: f64 = 0;
      for (let t = edge(edges, block); t < edge(edges, block + 1); t++) {
        for (let s = edge(edges, other); s < edge(edges, other + 1); s++) {
          const lefts = dot(rowOf(left, t, leftStride), rowOf(left, s, leftStride), leftColumns);
          const rights =
            left == right
              ? lefts
              : dot(rowOf(right, t, rightStride), rowOf(right, s, rightStride), rightColumns);
          total += lefts * rights;
        }
      }
      set(out, block * padded(blocks) + other, total);
    }
  }
}

/** From each block's sum, one row of it at a time; quadratic in the columns. */
export function productsByColumn(
  out: usize,
  edges: usize,
  blocks: i32,
  left: usize,
  leftColumns: i32,
  right: usize,
  rightColumns: i32,
): void {
  const start = mark();
  const stride = padded(rightColumns);
  const sums = reserveDirty(blocks * stride);
  for (let column = 0; column < leftColumns; column++) {
    clear(sums, blocks * stride);
    for (let block = 0; block < blocks; block++) {
      const sum = rowOf(sums, block, stride);
      for (let t = edge(edges, block); t < edge(edges, block + 1); t++) {
        addScaled(
          sum,
          get(left, t * padded(leftColumns) + column),
          rowOf(right, t, stride),
          stride,
        );
      }
      const products = rowOf(out, block, padded(blocks));
      for (let other = 0; other <= block; other++) {
        set(products, other, get(products, other) + dot(sum, rowOf(sums, other, stride), stride));
      }
    }
  }
  release(start);
}

/** Turns either result into the products of the blocks' means, in both triangles. */
export function averageProducts(out: usize, edges: usize, blocks: i32): void {
  const stride = padded(blocks);
  for (let i = 0; i < blocks; i++) {
    for (let j = 0; j <= i; j++) {
      const pairs = (get(edges, i + 1) - get(edges, i)) * (get(edges, j + 1) - get(edges, j));
      const mean = get(out, i * stride + j) / pairs;
      set(out, i * stride + j, mean);
      set(out, j * stride + i, mean);
    }
  }
}

function edge(edges: usize, block: i32): i32 {
  return <i32>get(edges, block);
}
