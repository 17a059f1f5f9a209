// Finds the date of least objective without fitting at every date. A fit at one date is feasible at
// its neighbours, so it bounds their objective from above at little cost. How far the bounds from two
// fitted dates miss each other's values shows how loose they are in between, and only a date that
// might then beat the best so far is fitted. It is branch and bound, with estimated lower bounds.

import { argMin } from '../arg-min.js';

/** A bound may be this many times as loose as expected. Its excess sums many links, so varies little. */
const SAFETY = 1.25;

/** What a fit may be given. */
export interface FitHints<Fit> {
  /** A fit at the same date or one nearby, to start from. */
  nearby?: Fit;
  isRough?: boolean;
}

/** One side of a split: the rows before the date, or those from it on. */
export interface SideModel<Fit extends { objective: number }> {
  fit(date: number, hints: FitHints<Fit>): Fit;
  /** The objective of `fit`'s estimate at every date from that of `earlier` to that of `later`. */
  bounds(fit: Fit, earlier: Fit, later: Fit): number[];
}

/** The dates to choose from. */
export interface Candidates {
  first: number;
  last: number;
  /** Whether the scan is of no use if this date is its best. */
  isRefused: (date: number) => boolean;
}

interface Fitted<Fit> {
  date: number;
  fits: Fit[];
  objective: number;
}

/** The unfitted dates between two fitted ones. */
interface Gap<Fit> {
  earlier: Fitted<Fit>;
  later: Fitted<Fit>;
  /** Each side's bounds from the earlier fit and from the later. Half of them outlive a split. */
  forward: number[][];
  backward: number[][];
  /** The most promising date, and the least that its objective is likely to be. */
  date: number;
  lowest: number;
  /** The same least, over the dates that are not refused. */
  lowestAccepted: number;
}

/**
 * The objective at the dates that had to be fitted, which include the best. If the best is sure to
 * be a refused one, they include only some refused date that beats all the others.
 *
 * @param roughError - If above 0, fits are rough, and only those this near to the best are finished.
 */
export function screenedScan<Fit extends { objective: number }>(
  sides: SideModel<Fit>[],
  { first, last, isRefused }: Candidates,
  roughError: number,
): Map<number, number> {
  const values = new Map<number, number>();
  let gaps: Gap<Fit>[] = [];
  /** The fitted dates that may be the best, the likeliest first. */
  let leaders: Fitted<Fit>[] = [];
  const fitAt = (date: number, nearby?: Fitted<Fit>, isRough = roughError > 0): Fitted<Fit> => {
    const fits = sides.map((side, k) => side.fit(date, { nearby: nearby?.fits[k], isRough }));
    const objective = fits[0].objective + fits[1].objective;
    values.set(date, objective);
    const fitted = { date, fits, objective };
    leaders = [...leaders, fitted].sort((a, b) => a.objective - b.objective);
    leaders = leaders.filter((leader) => !(leader.objective > leaders[0].objective + roughError));
    return fitted;
  };
  const addGap = (
    earlier: Fitted<Fit>,
    later: Fitted<Fit>,
    known: { forward?: number[][]; backward?: number[][] },
  ): void => {
    if (later.date - earlier.date < 2) return;
    const boundsOf = ({ fits }: Fitted<Fit>) =>
      sides.map((side, k) => side.bounds(fits[k], earlier.fits[k], later.fits[k]));
    const { forward = boundsOf(earlier), backward = boundsOf(later) } = known;
    const [before, after] = forward.map((bounds, k) => lowerEstimates(bounds, backward[k]));
    const inside = before.map((value, at) => value + after[at]).slice(1, -1);
    const at = argMin(inside);
    const lowestAccepted = inside.reduce(
      (least, value, k) => (isRefused(earlier.date + 1 + k) ? least : Math.min(least, value)),
      Infinity,
    );
    const date = earlier.date + 1 + at;
    gaps.push({ earlier, later, forward, backward, date, lowest: inside[at], lowestAccepted });
  };

  const earliest = fitAt(first);
  if (last > first) addGap(earliest, fitAt(last, earliest), {});
  for (;;) {
    const toBeat = leaders[0].objective + roughError;
    gaps = gaps.filter(({ lowest }) => !(lowest > toBeat));
    const areRefused = leaders.every(({ date }) => isRefused(date));
    const open = areRefused
      ? gaps.filter(({ lowestAccepted }) => !(lowestAccepted > toBeat))
      : gaps;
    if (open.length === 0) {
      if (roughError > 0 && !areRefused)
        for (const leader of leaders) fitAt(leader.date, leader, false);
      return values;
    }
    const gap = open[argMin(open.map(({ lowest }) => lowest))];
    gaps.splice(gaps.indexOf(gap), 1);
    const { earlier, later, forward, backward, date } = gap;
    const middle = fitAt(date, date - earlier.date <= later.date - date ? earlier : later);
    const steps = date - earlier.date;
    addGap(earlier, middle, { forward: forward.map((bounds) => bounds.slice(0, steps + 1)) });
    addGap(middle, later, { backward: backward.map((bounds) => bounds.slice(steps)) });
  }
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
