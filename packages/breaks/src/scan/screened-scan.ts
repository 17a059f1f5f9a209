// Finds the date of least objective without fitting at every date. A fit at one date is feasible at
// its neighbours, so it bounds their objective from above at little cost. How far the bounds from two
// fitted dates miss each other's values shows how loose they are in between, and only a date that
// might then beat the best so far is fitted. It is branch and bound, with estimated lower bounds.

import { argMin } from '../arg-min.js';

/** The first fits cut the candidates into this many parts, so that no bound must reach far. */
const FIRST_PARTS = 4;
/** A bound may be this many times as loose as expected. Its excess sums many links, so varies little. */
const SAFETY = 1.25;

/** One side of a split: the rows before the date, or those from it on. */
export interface SideModel<Fit extends { objective: number }> {
  /** Fits the side at `date`, starting from the fit at a date nearby. */
  fit(date: number, nearby?: Fit): Fit;
  /** For each of two fits, the objective of its estimate at every date from the first's to the second's. */
  bounds(earlier: Fit, later: Fit): [number[], number[]];
}

interface Fitted<Fit> {
  date: number;
  fits: Fit[];
  objective: number;
}

/** The unfitted dates between two fitted ones, and the most promising of them. */
interface Gap<Fit> {
  earlier: Fitted<Fit>;
  later: Fitted<Fit>;
  date: number;
  lowest: number;
}

/** The objective at the dates that had to be fitted, which include the best from `first` to `last`. */
export function screenedScan<Fit extends { objective: number }>(
  sides: SideModel<Fit>[],
  first: number,
  last: number,
): Map<number, number> {
  const values = new Map<number, number>();
  let gaps: Gap<Fit>[] = [];
  const fitAt = (date: number, nearby?: Fitted<Fit>): Fitted<Fit> => {
    const fits = sides.map((side, k) => side.fit(date, nearby?.fits[k]));
    const objective = fits.reduce((total, fit) => total + fit.objective, 0);
    values.set(date, objective);
    return { date, fits, objective };
  };
  const addGap = (earlier: Fitted<Fit>, later: Fitted<Fit>): void => {
    if (later.date - earlier.date < 2) return;
    const [before, after] = sides.map((side, k) =>
      lowerEstimates(...side.bounds(earlier.fits[k], later.fits[k])),
    );
    const inside = before.map((value, at) => value + after[at]).slice(1, -1);
    const at = argMin(inside);
    gaps.push({ earlier, later, date: earlier.date + 1 + at, lowest: inside[at] });
  };

  const stride = Math.ceil((last - first) / FIRST_PARTS);
  for (let earlier = fitAt(first); earlier.date < last;) {
    const later = fitAt(Math.min(earlier.date + stride, last), earlier);
    addGap(earlier, later);
    earlier = later;
  }
  for (;;) {
    const best = Math.min(...values.values());
    gaps = gaps.filter(({ lowest }) => !(lowest > best));
    if (gaps.length === 0) return values;
    const [{ earlier, later, date }] = gaps.splice(argMin(gaps.map(({ lowest }) => lowest)), 1);
    const middle = fitAt(date, date - earlier.date <= later.date - date ? earlier : later);
    addGap(earlier, middle);
    addGap(middle, later);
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
