import type { Span } from '@rdfgl/admm-rdfgl';
import type { Dense } from '@rdfgl/linalg';
import { gramDense, reverseRows, sliceRows } from '@rdfgl/linalg/internal';

/** Σ x x' over a set of rows that grows by one row at a time. */
function growingMoments(rows: Dense): (count: number) => Dense {
  const size = rows.columns;
  const data = new Float64Array(size * size);
  let added = 0;
  return (count) => {
    // A long jump, as to the first date or along a coarse grid, is faster as one product.
    if (count - added > 8) {
      const block = gramDense(sliceRows(rows, added, count)).data;
      for (let i = 0; i < data.length; i++) data[i] += block[i];
      added = count;
    }
    for (; added < count; added++) {
      const row = added * size;
      for (let i = 0; i < size; i++) {
        const left = rows.data[row + i];
        for (let j = 0, at = i * size; j < size; j++, at++) data[at] += left * rows.data[row + j];
      }
    }
    return { rows: size, columns: size, data };
  };
}

/** One side of a split: its rows, and their Σ x x', valid until the next side is asked for. */
export interface Side {
  rows: Dense;
  moments: () => Dense;
}

/**
 * Applies `measure` to both sides of `span` at each of the ascending `dates`, one direction at a
 * time, so that successive sides differ little. Each direction only ever adds rows: subtracting
 * an outlier from a running sum would leave its rounding error behind.
 */
export function mapSides<T>(
  rows: Dense,
  { start, end }: Span,
  dates: number[],
  startDirection: () => (side: Side) => T,
): { before: T[]; after: T[] } {
  const grow = (ordered: Dense, counts: number[]) => {
    const momentsOf = growingMoments(ordered);
    const measure = startDirection();
    return counts.map((count) =>
      measure({ rows: sliceRows(ordered, 0, count), moments: () => momentsOf(count) }),
    );
  };
  const forwards = sliceRows(rows, start, end);
  return {
    before: grow(
      forwards,
      dates.map((date) => date - start),
    ),
    after: grow(reverseRows(forwards), dates.map((date) => end - date).reverse()).reverse(),
  };
}
