import { type RegimeSolution, solveRegimes, type Span } from '@rdfgl/admm-rdfgl';
import { regimesOf } from '@rdfgl/admm-rdfgl/internal';
import { selectGlasso } from '@rdfgl/glasso';
import { type Dense, toMatrix } from '@rdfgl/linalg';
import { gramDense, reverseRows, sliceRows } from '@rdfgl/linalg/internal';
import { unitColumns } from '../detect/robust.js';
import type { BreakSettings } from '../types.js';
import type { FitHints, SideModel } from './bounded-side.js';
import { estimatedLowest } from './estimated-bounds.js';
import type { Evaluate } from './grid.js';
import { fitSide, roughError, type SideFit, toCovariance } from './precision-side.js';
import type { Objective } from './profile.js';
import { provenLowest } from './proven-bounds.js';
import { mapSides } from './running-moments.js';
import { type DateRange, screenedScan } from './screened-scan.js';

/** From this many columns on, sweeps are the main cost: screening fits roughly, and estimates its bounds. */
const MANY_COLUMNS = 40;

/**
 * The two-regime objective of RD-FGL at its minimum, on residuals of unit pooled variance:
 *
 *     Σ_j { n_j [tr(S_j Θ_j) − log det Θ_j] + α Σ_{l≠m} s_l s_m |θ_lm| } + β ψ(Θ_2 − Θ_1)
 *
 * With β = 0 it is two graphical lassos with τ = α / n_j. The unsplit span pays 2α, as two equal
 * regimes would. `onUnconverged` is called for each fit that stops short, and `checkpoint` often.
 */
export function precisionObjective(
  residuals: Dense,
  settings: Pick<BreakSettings, 'alpha' | 'beta' | 'smoothing' | 'search'>,
  { checkpoint, onUnconverged }: { checkpoint: () => void; onUnconverged: () => void },
): Objective {
  const rows = unitColumns(residuals);
  const covarianceOf = ({ start, end }: Span) =>
    toCovariance(gramDense(sliceRows(rows, start, end)), end - start);

  const fit = (
    covariance: Dense,
    count: number,
    alpha: number,
    hints?: FitHints<SideFit>,
  ): SideFit => {
    checkpoint();
    const side = fitSide(covariance, count, alpha, hints);
    if (side.solution.status !== 'converged') onUnconverged();
    return side;
  };
  const fitSpan = (span: Span, alpha: number, hints?: FitHints<SideFit>): SideFit =>
    fit(covarianceOf(span), span.end - span.start, alpha, hints);

  function separately(span: Span, dates: number[], alpha: number): number[] {
    const { before, after } = mapSides(rows, span, dates, () => {
      let last: SideFit | undefined;
      return (side) => {
        const count = side.rows.rows;
        last = fit(toCovariance(side.moments(), count), count, alpha, { nearby: last });
        return last.objective;
      };
    });
    return before.map((value, index) => value + after[index]);
  }

  function screen(span: Span, range: DateRange, alpha: number): Evaluate {
    const { start, end } = span;
    // The estimates' margins hold at BIC's penalty, and can fail at a far smaller one.
    const isEstimated = rows.columns >= MANY_COLUMNS && settings.alpha === null;
    const lowest = isEstimated ? estimatedLowest : provenLowest;
    const fewestTrusted = isEstimated ? rows.columns : 0;
    const before: SideModel<SideFit> = {
      fewestTrusted,
      rows: (date) => date - start,
      fit: (date, hints) => fitSpan({ start, end: date }, alpha, hints),
      lowest: (earlier, later) =>
        lowest(earlier, later, sliceRows(rows, start + earlier.count, start + later.count)),
    };
    const after: SideModel<SideFit> = {
      fewestTrusted,
      rows: (date) => end - date,
      fit: (date, hints) => fitSpan({ start: date, end }, alpha, hints),
      lowest(earlier, later) {
        const added = reverseRows(sliceRows(rows, end - earlier.count, end - later.count));
        return lowest(later, earlier, added).reverse();
      },
    };
    return screenedScan(
      [before, after],
      range,
      isEstimated ? roughError(end - start, rows.columns) : 0,
    );
  }

  function jointly(span: Span, dates: number[], alpha: number): number[] {
    const { beta, smoothing } = settings;
    let warmStart: RegimeSolution | undefined;
    return dates.map((date) => {
      const sides = regimesOf([span.start, date], span.end).slice(1);
      warmStart = solveRegimes(
        {
          covariances: sides.map(covarianceOf).map(toMatrix),
          sizes: sides.map(({ start, end }) => end - start),
        },
        { alpha, beta, smoothing, warmStart, onProgress: checkpoint },
      );
      if (warmStart.status !== 'converged') onUnconverged();
      return warmStart.objective;
    });
  }

  const penalized = (alpha: (span: Span) => number): Objective => ({
    columns: rows.columns,
    alpha,
    unsplit: (span) => fitSpan(span, 2 * alpha(span)).objective,
    split: (span, dates) => (settings.beta === 0 ? separately : jointly)(span, dates, alpha(span)),
    ...(settings.search === 'screened' &&
      settings.beta === 0 && {
        screen: (span, range) => screen(span, range, alpha(span)),
      }),
  });

  const { alpha } = settings;
  if (alpha !== null) return penalized(() => alpha);
  const whole = { start: 0, end: rows.rows };
  const { tau } = selectGlasso(
    { covariance: toMatrix(covarianceOf(whole)), sampleSize: rows.rows },
    { criterion: 'bic', search: false, onProgress: checkpoint },
  );
  const withTau = (value: number) => penalized(({ start, end }) => (value * (end - start)) / 2);
  // A lopsided split nearly halves the τ of its long side, and gains from that with no break at all.
  // That gain shrinks with α, while the gain from a real break grows.
  return { ...withTau(tau), halfPenalty: withTau(tau / 2) };
}
