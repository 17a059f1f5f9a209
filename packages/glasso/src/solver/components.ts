import type { SolverProblem } from '../problem.js';

/**
 * The solution is block diagonal over the groups of variables joined by a correlation larger than
 * its penalty (Witten, Friedman and Simon 2011). In the order in which Prim's algorithm grows the
 * strongest spanning tree, those groups are contiguous at every penalty.
 */
export interface Linkage {
  /** The variable at each position. */
  order: Int32Array;
  /** Positions k and k + 1 are in one component while τ is below `links[k]`. */
  links: Float64Array;
}

export function linkVariables({ size, correlation: { data }, weights }: SolverProblem): Linkage {
  const order = new Int32Array(size);
  for (let k = 0; k < size; k++) order[k] = k;
  const links = new Float64Array(size);
  // The tree grows from the last position down, so that its leaves come first in a factorisation.
  for (let last = size - 1; last > 0; last--) {
    const row = order[last] * size;
    let best = 0;
    for (let k = 0; k < last; k++) {
      const at = row + order[k];
      const link = weights ? Math.abs(data[at]) / weights[at] : Math.abs(data[at]);
      if (link > links[k]) links[k] = link;
      if (links[k] > links[best]) best = k;
    }
    swap(order, best, last - 1);
    swap(links, best, last - 1);
  }
  return { order, links };
}

function swap(values: Int32Array | Float64Array, i: number, j: number): void {
  const first = values[i];
  values[i] = values[j];
  values[j] = first;
}

/** Visits each component's positions, from `from` up to but not including `to`. */
export function forEachComponent(
  { links }: Linkage,
  tau: number,
  visit: (from: number, to: number) => void,
): void {
  for (let from = 0, to = 1; to <= links.length; to++) {
    if (links[to - 1] > tau) continue;
    visit(from, to);
    from = to;
  }
}
