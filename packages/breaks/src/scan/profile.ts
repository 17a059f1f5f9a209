import type { Span } from '@rdfgl/admm-rdfgl';
import { argMin } from '../arg-min.js';
import type { BreakProfile } from '../types.js';
import { type Evaluate, scanGrid } from './grid.js';
import type { DateRange } from './screened-scan.js';

/** The share of the candidates that counts as each end, where a minimum may be only lopsidedness. */
const END = 0.1;

/** The objective of one kind of break. */
export interface Objective {
  columns: number;
  /** Its value for the span as one regime. */
  unsplit(span: Span): number;
  /** Its values for the span split at each of the ascending `dates`. */
  split(span: Span, dates: number[]): number[];
  /** If present, used instead of `split`: it passes over the dates that cannot be the best. */
  screen?(span: Span, range: DateRange): Evaluate;
  /** Its sparsity penalty on the span, if it has one. */
  alpha?(span: Span): number;
  /** What to minimise instead when this objective is least at an end of the candidates. */
  halfPenalty?: Objective;
}

/** The part of a {@link BreakProfile} that a scan determines. */
export type Scan = Omit<BreakProfile, 'kind' | 'selected'>;

function atEveryCandidate(objective: Objective, span: Span): Evaluate {
  const values = new Map<number, number>();
  return ({ dates }) => {
    objective.split(span, dates).forEach((value, index) => values.set(dates[index], value));
    return values;
  };
}

/** Evaluates the objective over the dates that leave `shortest` rows on both sides. */
export function scanSpan(objective: Objective, span: Span, shortest: number): Scan {
  const [first, last] = [span.start + shortest, span.end - shortest];
  const { halfPenalty } = objective;
  const isRefused = (date: number) =>
    halfPenalty !== undefined && Math.min(date - first, last - date) < END * (last - first);
  const evaluate =
    objective.screen?.(span, { first, last, isRefused }) ?? atEveryCandidate(objective, span);
  const values = scanGrid(evaluate, first, last, objective.columns);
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
