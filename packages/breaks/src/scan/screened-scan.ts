// Finds the candidates of least objective without fitting at all of them: only a date that might beat
// the best so far is fitted. It is branch and bound.

import type { Evaluate } from './grid.js';

/** What a fit may be given. */
export interface FitHints<Fit> {
  /** A fit at the same date or one nearby, to start from. */
  nearby?: Fit;
  isRough?: boolean;
}

/** One side of a split: the rows before the date, or those from it on. */
export interface SideModel<Fit> {
  fit(date: number, hints: FitHints<Fit>): Fit;
  /** The least that the objective can be, at every date from that of `earlier` to that of `later`. */
  lowest(earlier: Fit, later: Fit): number[];
}

/** The dates that a scan's candidates come from. Both ends are candidates. */
export interface DateRange {
  first: number;
  last: number;
  /** Whether the scan is of no use if this date is its best. */
  isRefused: (date: number) => boolean;
}

interface Fitted<Fit> {
  date: number;
  fits: Fit[];
  objective: number;
  isRough: boolean;
}

/** The unfitted dates between two fitted ones. */
interface Gap<Fit> {
  earlier: Fitted<Fit>;
  later: Fitted<Fit>;
  /** Lower bounds on the objective, from the earlier date to the later. */
  lowest: number[];
}

/**
 * Gives the objective at the dates that had to be fitted. If the best is sure to be a refused one,
 * they include only some refused date that beats all the accepted ones.
 *
 * @param roughError - If above 0, fits are rough, and only those this near to the wanted ones are finished.
 */
export function screenedScan<Fit extends { objective: number }>(
  sides: SideModel<Fit>[],
  { first, last, isRefused }: DateRange,
  roughError: number,
): Evaluate {
  const candidates = new Set<number>();
  const values = new Map<number, number>();
  /** The fitted dates that may be wanted, the best first. */
  let leaders: Fitted<Fit>[] = [];
  const fitAt = (date: number, nearby?: Fitted<Fit>, isRough = roughError > 0): Fitted<Fit> => {
    const fits = sides.map((side, k) => side.fit(date, { nearby: nearby?.fits[k], isRough }));
    const fitted = { date, fits, objective: fits[0].objective + fits[1].objective, isRough };
    values.set(date, fitted.objective);
    leaders = [...leaders.filter((leader) => leader.date !== date), fitted];
    leaders.sort((a, b) => a.objective - b.objective);
    return fitted;
  };
  /** The objective above which a date is not among the `count` best. */
  const toBeat = (count: number) => (leaders[count - 1]?.objective ?? Infinity) + roughError;
  const contenders = (count: number) =>
    leaders.filter(({ objective }) => !(objective > toBeat(count)));

  const gapsBetween = (earlier: Fitted<Fit>, later: Fitted<Fit>): Gap<Fit>[] => {
    if (later.date - earlier.date < 2) return [];
    const [before, after] = sides.map((side, k) => side.lowest(earlier.fits[k], later.fits[k]));
    return [{ earlier, later, lowest: before.map((value, at) => value + after[at]) }];
  };

  const earliest = fitAt(first);
  let gaps = last > first ? gapsBetween(earliest, fitAt(last, earliest)) : [];

  return ({ dates, wanted, isLast }) => {
    for (const date of dates) candidates.add(date);
    const isCandidate = (date: number) => candidates.has(date);
    // Until the last round, any date may yet become a candidate.
    const mayBeChosen = (date: number) => !isRefused(date) && (!isLast || isCandidate(date));
    for (;;) {
      // Fits are large, so those that can no longer matter are let go.
      leaders = contenders(wanted);
      gaps = gaps.filter((gap) => mostPromising([gap], toBeat(wanted), () => true));

      const isBestRefused = contenders(1).every(({ date }) => isRefused(date));
      if (isBestRefused && !mostPromising(gaps, toBeat(1), mayBeChosen)) return values;
      const next = mostPromising(gaps, toBeat(wanted), isCandidate);
      if (!next) break;
      const { gap, date } = next;
      const { earlier, later } = gap;
      const middle = fitAt(date, date - earlier.date <= later.date - date ? earlier : later);
      gaps.splice(
        gaps.indexOf(gap),
        1,
        ...gapsBetween(earlier, middle),
        ...gapsBetween(middle, later),
      );
    }
    if (isLast || leaders.length > wanted)
      for (const leader of leaders.filter(({ isRough }) => isRough))
        fitAt(leader.date, leader, false);
    return values;
  };
}

/** The date within `gaps` that may have the least objective, if it is admitted and may reach `toBeat`. */
function mostPromising<Fit>(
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
