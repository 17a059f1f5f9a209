import { regimesOf } from '@rdfgl/admm-rdfgl/internal';
import type { FactorChoice } from '@rdfgl/factor-models';
import { countFromEigenvalues } from '@rdfgl/factor-models/internal';
import type { Dense } from '@rdfgl/linalg';
import { gramEigenvalues, sliceRows } from '@rdfgl/linalg/internal';
import { argMin } from './arg-min.js';
import { winsorizeRows } from './detect/robust.js';

/** Relative size below which an eigenvalue is rounding error. */
const NEGLIGIBLE = 1e-12;
/** Fewer rows than this tell little about the number of factors. */
const PIECE_ROWS = 12;
/** An eigenvalue this many times the next stands clear of the residuals, whose leading ratios are near 1. */
const CLEAR_GAP = 1.6;

/** What the eigenvalues of X'X say of the rows' dimension. */
export interface Spectrum {
  /** Descending. */
  eigenvalues: number[];
  rank: number;
  /**
   * How many leading eigenvalues, up to `most`, are `gap` times the rest. The lower half is not
   * looked at: there, noise alone makes wide gaps.
   */
  clear: (most: number, gap?: number) => number;
}

/** The {@link Spectrum} of `rows`. */
export function spectrum(rows: Dense): Spectrum {
  const all = gramEigenvalues(rows);
  const values = all.filter((value) => value > NEGLIGIBLE * all[0]);
  const clear = (most: number, gap = CLEAR_GAP) =>
    1 +
    values
      .slice(0, Math.min(most, all.length >> 1))
      .findLastIndex((value, k) => value >= gap * all[k + 1]);
  return { eigenvalues: all, rank: values.length, clear };
}

/**
 * A rule's count in a part of the sample. In few rows a rule may count too many, or overlook
 * the weaker of two factors; the count of the `whole` sample bounds both corrections.
 */
function countIn(part: Dense, choice: FactorChoice, whole: number): number {
  const { rows } = winsorizeRows(part);
  const { eigenvalues, rank, clear } = spectrum(rows);
  const { count } = countFromEigenvalues(eigenvalues, rows, choice);
  // A count over a third of the rank leaves too few eigenvalues to show the level of the noise.
  const credible = 3 * count <= rank ? count : Math.min(count, whole);
  return Math.max(1, credible, clear(whole));
}

/**
 * A first guess at the number of factors within a regime. A loadings break adds factors to any
 * span that holds it, and with that many on each side every date would fit equally well. It can
 * also blur the gap in the eigenvalues, so that the `whole` sample seems to have too few. So the
 * rule is applied to two to four pieces, which few breaks reach, and the lower median is taken.
 */
export function factorsBeforeDating(errors: Dense, choice: FactorChoice, whole: number): number {
  if (typeof choice === 'number' || whole === 0) return whole;
  const pieces = Math.max(2, Math.min(4, Math.floor(errors.rows / PIECE_ROWS)));
  const edge = (index: number) => Math.floor((index * errors.rows) / pieces);
  const counts = Array.from({ length: pieces }, (_, index) =>
    countIn(sliceRows(errors, edge(index), edge(index + 1)), choice, whole),
  );
  return counts.sort((a, b) => a - b)[(pieces - 1) >> 1];
}

/** The number of factors once the loadings' `breaks` are dated: that of the longest regime. */
export function factorsAfterDating(
  errors: Dense,
  choice: FactorChoice,
  whole: number,
  breaks: number[],
): number {
  if (typeof choice === 'number' || breaks.length === 0) return whole;
  const regimes = regimesOf(breaks, errors.rows);
  const { start, end } = regimes[argMin(regimes.map((regime) => regime.start - regime.end))];
  return countIn(sliceRows(errors, start, end), choice, whole);
}
