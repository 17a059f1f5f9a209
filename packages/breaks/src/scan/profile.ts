import type { Span } from '@rdfgl/admm-rdfgl';
import { argMin } from '../arg-min.js';
import type { BreakProfile } from '../types.js';
import type { Candidates } from './screened-scan.js';

/** Up to this many candidate dates are all tried; fewer where a fit, of columns², costs more. */
const EXHAUSTIVE = 200;
const EXHAUSTIVE_WORK = 400_000;
/** Dates in each grid of a longer scan, and how many of the best have their surroundings refined. */
const GRID = 25;
const REFINED = 2;
/** The share of the candidates that counts as each end, where a minimum may be only lopsidedness. */
const END = 0.1;

/** The objective of one kind of break. */
export interface Objective {
  columns: number;
  /** Its value for the span as one regime. */
  unsplit(span: Span): number;
  /** Its values for the span split at each of the ascending `dates`. */
  split(span: Span, dates: number[]): number[];
  /** If present, used instead of `split`: its values at some dates, the best among them. */
  screen?(span: Span, candidates: Candidates): Map<number, number>;
  /** Its sparsity penalty on the span, if it has one. */
  alpha?(span: Span): number;
  /** What to minimise instead when this objective is least at an end of the candidates. */
  halfPenalty?: Objective;
}

/** The part of a {@link BreakProfile} that a scan determines. */
export type Scan = Omit<BreakProfile, 'kind' | 'selected'>;

/** Tries every date, or in a long scan a grid that is refined around its best dates. */
function scanAll(
  objective: Objective,
  span: Span,
  first: number,
  last: number,
): Map<number, number> {
  const values = new Map<number, number>();
  const evaluate = (ranges: [from: number, to: number][], stride: number) => {
    const fresh = new Set<number>();
    for (const [from, to] of ranges) {
      for (let date = from; date < to; date += stride) fresh.add(date);
      fresh.add(to);
    }
    const dates = [...fresh].filter((date) => !values.has(date)).sort((a, b) => a - b);
    objective.split(span, dates).forEach((value, index) => values.set(dates[index], value));
  };

  const affordable = Math.min(EXHAUSTIVE, EXHAUSTIVE_WORK / objective.columns ** 2);
  let stride = last - first < affordable ? 1 : Math.ceil((last - first) / GRID);
  evaluate([[first, last]], stride);
  while (stride > 1) {
    const reach = stride;
    const leaders = [...values].sort((a, b) => a[1] - b[1]).slice(0, REFINED);
    stride = Math.ceil((2 * reach) / GRID);
    evaluate(
      leaders.map(([date]) => [Math.max(first, date - reach), Math.min(last, date + reach)]),
      stride,
    );
  }
  return values;
}

/** Evaluates the objective over the dates that leave `shortest` rows on both sides. */
export function scanSpan(objective: Objective, span: Span, shortest: number): Scan {
  const [first, last] = [span.start + shortest, span.end - shortest];
  const { halfPenalty } = objective;
  const isRefused = (date: number) =>
    halfPenalty !== undefined && Math.min(date - first, last - date) < END * (last - first);
  const values =
    objective.screen?.(span, { first, last, isRefused }) ?? scanAll(objective, span, first, last);
  const points = [...values].sort((a, b) => a[0] - b[0]);
  const dates = points.map(([date]) => date);
  const profile = points.map(([, value]) => value);
  const best = dates[argMin(profile)];
  if (halfPenalty && isRefused(best)) return scanSpan(halfPenalty, span, shortest);
  return {
    ...span,
    dates,
    objective: profile,
    unsplit: objective.unsplit(span),
    best,
    alpha: objective.alpha?.(span) ?? null,
  };
}
