// Finds the candidates of least objective by branch and bound. At the date that might best beat them,
// the side with the looser bound is fitted. That is often enough to rule the date out.

import { BoundedSide, type SideModel } from './bounded-side.js';
import type { Evaluate } from './grid.js';

/** The dates that a scan's candidates come from. Both ends are candidates. */
export interface DateRange {
  first: number;
  last: number;
  /** Whether the scan is of no use if this date is its best. */
  isRefused: (date: number) => boolean;
}

/**
 * Gives the objective at the dates where both sides had to be fitted. If the best is sure to be a
 * refused one, they include only some refused date that beats all the accepted ones.
 *
 * @param roughError - If above 0, fits are rough, and only those this near to the wanted ones are finished.
 */
export function screenedScan<Fit extends { objective: number }>(
  models: SideModel<Fit>[],
  { first, last, isRefused }: DateRange,
  roughError: number,
): Evaluate {
  const [before, after] = models.map(
    (model) => new BoundedSide(model, first, last, roughError > 0),
  );
  const lowest = (date: number) => before.lowest(date) + after.lowest(date);
  const values = new Map([first, last].map((date) => [date, lowest(date)]));
  const candidates = new Set<number>();
  const finished = new Set<number>();

  /** The fitted dates that may be among the `count` best, and the objective above which none is. */
  const leadersOf = (count: number) => {
    const ranked = [...values].sort((a, b) => a[1] - b[1]);
    const toBeat = (ranked.at(count - 1)?.[1] ?? Infinity) + roughError;
    return { toBeat, dates: ranked.filter(([, value]) => !(value > toBeat)).map(([date]) => date) };
  };
  /** The admitted date of least bound that is not fitted yet, if it may reach `toBeat`. */
  const mostPromising = (toBeat: number, admits: (date: number) => boolean) => {
    let found: number | undefined;
    for (let date = first + 1, least = toBeat; date < last; date++) {
      if (lowest(date) > least || values.has(date) || !admits(date)) continue;
      least = lowest(date);
      found = date;
    }
    return found;
  };

  return ({ dates, wanted, isLast }) => {
    for (const date of dates) candidates.add(date);
    const isCandidate = (date: number) => candidates.has(date);
    // Until the last round, any date may yet become a candidate.
    const mayBeChosen = (date: number) => !isRefused(date) && (!isLast || isCandidate(date));
    for (;;) {
      const best = leadersOf(1);
      if (best.dates.every(isRefused) && mostPromising(best.toBeat, mayBeChosen) === undefined)
        return values;
      const date = mostPromising(leadersOf(wanted).toBeat, isCandidate);
      if (date === undefined) break;
      const [looser, other] =
        before.looseness(date) > after.looseness(date) ? [before, after] : [after, before];
      looser.fitAt(date);
      if (!other.isTrusted(date)) other.fitAt(date);
      if (other.looseness(date) === 0) values.set(date, lowest(date));
    }
    const leaders = leadersOf(wanted).dates;
    if (roughError > 0 && (isLast || leaders.length > wanted)) {
      for (const date of leaders.filter((leader) => !finished.has(leader))) {
        values.set(date, before.finish(date) + after.finish(date));
        finished.add(date);
      }
    }
    return values;
  };
}
