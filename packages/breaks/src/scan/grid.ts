// Which dates a scan chooses among. Both searches take them from here, so both give the same date.

/** Up to this many dates are all candidates; fewer where a fit, of columns², costs more. */
const EXHAUSTIVE = 200;
const EXHAUSTIVE_WORK = 400_000;
/** Dates in each grid of a longer scan, and how many of the best have their surroundings refined. */
const GRID = 25;
const REFINED = 2;

/** One grid of a scan. */
export interface Round {
  /** The new candidates, ascending. */
  dates: number[];
  /** How many of the best candidates so far must be found. */
  wanted: number;
  isLast: boolean;
}

/** Gives the objective at some of the candidates of all rounds so far, the wanted ones among them. */
export type Evaluate = (round: Round) => Map<number, number>;

/** Offers every date, or in a long scan a grid that is refined around its best dates. */
export function scanGrid(
  evaluate: Evaluate,
  first: number,
  last: number,
  columns: number,
): Map<number, number> {
  const offered = new Set<number>();
  const offer = (ranges: [from: number, to: number][], stride: number) => {
    const grid = new Set<number>();
    for (const [from, to] of ranges) {
      for (let date = from; date < to; date += stride) grid.add(date);
      grid.add(to);
    }
    const dates = [...grid].filter((date) => !offered.has(date)).sort((a, b) => a - b);
    for (const date of dates) offered.add(date);
    const isLast = stride === 1;
    return evaluate({ dates, wanted: isLast ? 1 : REFINED, isLast });
  };

  const affordable = Math.min(EXHAUSTIVE, EXHAUSTIVE_WORK / columns ** 2);
  let stride = last - first < affordable ? 1 : Math.ceil((last - first) / GRID);
  let values = offer([[first, last]], stride);
  while (stride > 1) {
    const reach = stride;
    const leaders = [...values].sort((a, b) => a[1] - b[1]).slice(0, REFINED);
    stride = Math.ceil((2 * reach) / GRID);
    values = offer(
      leaders.map(([date]) => [Math.max(first, date - reach), Math.min(last, date + reach)]),
      stride,
    );
  }
  return values;
}
