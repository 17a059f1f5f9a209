// What is known of the dates between two fitted ones. A fit at one date is feasible at its neighbours,
// so it bounds their objective from above at little cost. How far the bounds from the two fitted dates
// miss each other's values shows how loose they are in between.

/** A bound may be this many times as loose as expected. Its excess sums many links, so varies little. */
const SAFETY = 1.25;

/** What a fit may be given. */
export interface FitHints<Fit> {
  /** A fit at the same date or one nearby, to start from. */
  nearby?: Fit;
  isRough?: boolean;
}

/** One side of a split: the rows before the date, or those from it on. */
export interface SideModel<Fit> {
  fit(date: number, hints: FitHints<Fit>): Fit;
  /** The objective of `fit`'s estimate at every date from that of `earlier` to that of `later`. */
  bounds(fit: Fit, earlier: Fit, later: Fit): number[];
}

/** The fits of both sides at one date. */
export interface Fitted<Fit> {
  date: number;
  fits: Fit[];
  objective: number;
  isRough: boolean;
}

/** Two fitted dates with none between them. Each series runs from the earlier date to the later. */
export interface Gap<Fit> {
  earlier: Fitted<Fit>;
  later: Fitted<Fit>;
  /** Each side's bounds from the earlier fit and from the later. */
  forward: number[][];
  backward: number[][];
  /** The least that the objective is likely to be. */
  lowest: number[];
}

export function createGap<Fit>(
  sides: SideModel<Fit>[],
  earlier: Fitted<Fit>,
  later: Fitted<Fit>,
  known: { forward?: number[][]; backward?: number[][] } = {},
): Gap<Fit> {
  const boundsOf = ({ fits }: Fitted<Fit>) =>
    sides.map((side, k) => side.bounds(fits[k], earlier.fits[k], later.fits[k]));
  const { forward = boundsOf(earlier), backward = boundsOf(later) } = known;
  const [before, after] = forward.map((bounds, k) => lowerEstimates(bounds, backward[k]));
  const lowest = before.map((value, at) => value + after[at]);
  return { earlier, later, forward, backward, lowest };
}

/** The gaps on either side of `middle` that still hold a date. Half of their bounds are known. */
export function splitGap<Fit>(
  sides: SideModel<Fit>[],
  { earlier, later, forward, backward }: Gap<Fit>,
  middle: Fitted<Fit>,
): Gap<Fit>[] {
  const steps = middle.date - earlier.date;
  const gaps: Gap<Fit>[] = [];
  if (steps > 1) {
    const known = { forward: forward.map((bounds) => bounds.slice(0, steps + 1)) };
    gaps.push(createGap(sides, earlier, middle, known));
  }
  if (later.date - middle.date > 1) {
    const known = { backward: backward.map((bounds) => bounds.slice(steps)) };
    gaps.push(createGap(sides, middle, later, known));
  }
  return gaps;
}

/** The date within `gaps` that may have the least objective, if it is admitted and may reach `toBeat`. */
export function mostPromising<Fit>(
  gaps: Gap<Fit>[],
  toBeat: number,
  admits: (date: number) => boolean,
): { gap: Gap<Fit>; date: number } | undefined {
  let found: { gap: Gap<Fit>; date: number } | undefined;
  let least = toBeat;
  for (const gap of gaps) {
    for (let at = 1; at < gap.lowest.length - 1; at++) {
      const date = gap.earlier.date + at;
      if (gap.lowest[at] > least || !admits(date)) continue;
      least = gap.lowest[at];
      found = { gap, date };
    }
  }
  return found;
}

/**
 * The least that the objective is likely to be, given upper bounds that are exact at the first date
 * and at the last. Estimates drift like a random walk, so a bound's excess grows in proportion to the
 * share u of the way covered. That share is taken both by time and from the bounds' difference, which
 * notices an outlier.
 */
function lowerEstimates(forward: number[], backward: number[]): number[] {
  const steps = forward.length - 1;
  const forwardExcess = Math.max(forward[steps] - backward[steps], 0);
  const backwardExcess = Math.max(backward[0] - forward[0], 0);
  const excessAt = (u: number) => Math.min(u * forwardExcess, (1 - u) * backwardExcess);
  return forward.map((value, at) => {
    const share = (value - backward[at] + backwardExcess) / (forwardExcess + backwardExcess || 1);
    return Math.min(value, backward[at]) - SAFETY * Math.max(excessAt(at / steps), excessAt(share));
  });
}
