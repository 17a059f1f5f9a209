import type { Span } from '@rdfgl/admm-rdfgl';
import { createDense, type Dense } from '@rdfgl/linalg';
import { addInPlace, gramDense, reverseRows, sliceRows } from '@rdfgl/linalg/internal';

/** Σ x x' over the first `count` rows, for a count that never falls. */
function growingMoments(rows: Dense): (count: number) => Dense {
  const moments = createDense(rows.columns, rows.columns);
  let added = 0;
  return (count) => {
    addInPlace(moments, gramDense(sliceRows(rows, added, count)));
    added = count;
    return moments;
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
