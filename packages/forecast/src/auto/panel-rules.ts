// The weights that one panel's errors give: robust FGL's, and the recent best's. An absent member counts as the blend.
import { recentBestPower, ROBUST_TUNING, robustWeights } from '@rdfgl/combine/internal';
import { zeros } from '@rdfgl/linalg/internal';
import type { RowRange } from '@rdfgl/panel/internal';
import type { Track } from '../rows/track.js';
import type { Guard } from './guard.js';
import type { Lineup } from './lineup.js';

/** Recent losses halve about every three rows. */
const RECENT_DISCOUNT = 0.8;

/** Free weights may leave the convex forecast by this many of its expected errors; more is extrapolation. */
const FREE_CAP = 3;

/** Scaled errors are kept between this and its inverse, so that their products stay in range. */
const SMALLEST = 1e-30;

/** What the panels of one series share. */
export interface SeriesRecord {
  track: Track;
  guard: Guard;
  /** By row: the blend, and 1 once the outcome has arrived. */
  blends: Float64Array;
  isLearnt: Uint8Array;
}

/** An error in some unit. */
export function scaled(error: number, unit: number): number {
  const size = Math.abs(error) / unit;
  return size < SMALLEST ? 0 : Math.sign(error) * Math.min(size, 1 / SMALLEST);
}

/** A member's forecast of a row less the blend; 0 for one who is absent or has blundered. */
export function distanceOf(
  { track, blends, guard }: SeriesRecord,
  row: number,
  column: number,
): number {
  const value = track.series.points[row * track.places.length + column];
  return Number.isNaN(value) || guard.isBlunder(row, column) ? 0 : value - blends[row];
}

/** One panel's rules. Their weights are by forecaster of the series. */
export class PanelRules {
  /** All 0 until FGL is fitted, which leaves the blend as it is. */
  convex: number[];
  /** The free weights less the convex ones. */
  bets: number[];
  readonly recent: number[];
  readonly #recentLosses: number[];
  #furthestBet = 0;

  /** @param unit - Errors are divided by this before they are squared. */
  constructor(
    private readonly series: SeriesRecord,
    private readonly range: RowRange,
    private readonly unit: number,
  ) {
    this.convex = this.bets = zeros(series.track.places.length);
    this.recent = this.convex.slice();
    this.#recentLosses = this.convex.slice();
  }

  /** Takes a row whose outcome has arrived, with a weight of at most 1. */
  learn(row: number, weight: number): void {
    const losses = this.#recentLosses;
    for (let j = 0; j < losses.length; j++)
      losses[j] = RECENT_DISCOUNT * losses[j] + weight * this.#errorOf(row, j) ** 2;
  }

  /** Fits robust FGL to a window of the known rows up to `last`, among the members who answered in it. */
  fitFgl(last: number, window: number): void {
    const { points } = this.series.track.series;
    const width = this.recent.length;
    const rows: number[] = [];
    for (let row = last; row >= this.range.start && rows.length < window; row--)
      if (this.series.isLearnt[row]) rows.push(row);
    const columns = [...this.recent.keys()].filter((j) =>
      rows.some((row) => !Number.isNaN(points[row * width + j])),
    );
    const errors = rows.reverse().map((row) => {
      const own: number[] = [];
      for (const j of columns) own.push(this.#errorOf(row, j));
      return own;
    });
    const { convex, free, deviation } = robustWeights(errors, window / 2, ROBUST_TUNING);
    this.convex = zeros(width);
    this.bets = this.convex.slice();
    columns.forEach((j, i) => {
      this.convex[j] = convex[i];
      this.bets[j] = free[i] - convex[i];
    });
    this.#furthestBet = FREE_CAP * deviation * this.unit;
  }

  /** The share of the bets that is kept, when all of them would move the forecast by `distance`. */
  keptOf(distance: number): number {
    return distance === 0 ? 0 : Math.min(this.#furthestBet / Math.abs(distance), 1);
  }

  /** Sets `recent` for those who forecast a row: a power of their inverse recent loss. */
  weighRecent({ columns, count }: Lineup, lag: number): void {
    const losses = this.#recentLosses;
    const power = recentBestPower(lag);
    let least = Infinity;
    let total = 0;
    for (let i = 0; i < count; i++) least = Math.min(least, losses[columns[i]]);
    for (let i = 0; i < count; i++) {
      const loss = losses[columns[i]];
      total += this.recent[columns[i]] = loss === least ? 1 : (least / loss) ** power;
    }
    for (let i = 0; i < count; i++) this.recent[columns[i]] /= total;
  }

  #errorOf(row: number, column: number): number {
    const { track, blends } = this.series;
    return scaled(
      track.firstKnown[row] - blends[row] - distanceOf(this.series, row, column),
      this.unit,
    );
  }
}
