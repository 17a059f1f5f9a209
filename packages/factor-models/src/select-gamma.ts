import { checkNumber, OptionError, toDense, type Dense, type MatrixLike } from '@rdfgl/linalg';
import {
  ignoredOptionWarnings,
  multiplyDense,
  principalAxesDense,
  sliceRows,
  sum,
  sumOfSquares,
} from '@rdfgl/linalg/internal';
import { projectionWithoutRow } from './downdate.js';
import { numericalRank } from './rank.js';
import { weightRows } from './rows.js';
import type { GammaSelection, SelectGammaOptions } from './types.js';
import { weightedSpectrum } from './weighted-spectrum.js';

const KEYS = { grid: 'checked', onProgress: 'checked', signal: 'checked' } as const;

const DEFAULT_GRID = Array.from({ length: 21 }, (_, step) => step / 20);
/** Losses closer than this share of the data's mean square differ only by rounding. */
const TIE = 1e-12;

/**
 * Chooses the weight γ of the rows before a break, for estimating the loadings after it.
 *
 * Each row from `split` on is left out in turn, `count` loadings are estimated from the rest, and
 * the row is projected on them; γ minimises the squared error. Where the rest span fewer than
 * `count` directions, only those are used. One eigendecomposition per γ serves all the rows.
 *
 * @param data - T×p, centred by the caller.
 * @param split - The index of the first row after the break.
 * @param count - The number of factors.
 */
export function selectGamma(
  data: MatrixLike,
  split: number,
  count: number,
  options: SelectGammaOptions = {},
): GammaSelection {
  const dense = toDense(data, 'data');
  checkNumber('split', split, { min: 1, max: dense.rows - 1, integer: true });
  checkNumber('factors', count, {
    min: 0,
    max: Math.min(dense.rows, dense.columns),
    integer: true,
  });
  const grid = (options.grid ?? DEFAULT_GRID).map((gamma) =>
    checkNumber('grid', gamma, { min: 0, max: 1 }),
  );
  if (grid.length === 0) {
    throw new OptionError('grid', 'grid is empty. Give at least one weight between 0 and 1.');
  }

  const after = sliceRows(dense, split, dense.rows);
  const cells = after.data.length;
  const meanSquare = sumOfSquares(after) / cells;
  const explained = count === 0 ? () => 0 : explainedSquares(dense, split, count);
  const losses = grid.map((gamma, done) => {
    options.signal?.throwIfAborted();
    const loss = Math.max(meanSquare - explained(gamma) / cells, 0);
    options.onProgress?.(done + 1, grid.length);
    return loss;
  });
  const threshold = Math.min(...losses) + TIE * meanSquare;
  return {
    gamma: Math.max(...grid.filter((_, i) => losses[i] <= threshold)),
    grid,
    losses,
    warnings: ignoredOptionWarnings(options, KEYS),
  };
}

/** For a γ, the summed squared projections of the left-out rows. */
function explainedSquares(data: Dense, split: number, count: number): (gamma: number) => number {
  const spectrumAt = weightedSpectrum(data, split);
  return (gamma) => {
    const { eigenvalues, energies } = spectrumAt(gamma);
    let total = 0;
    for (let row = 0; row < energies.rows; row++) {
      total +=
        projectionWithoutRow(eigenvalues, sliceRows(energies, row, row + 1).data, count) ??
        projectionByRefit(data, split, count, gamma, split + row);
    }
    return total;
  };
}

function projectionByRefit(
  data: Dense,
  split: number,
  count: number,
  gamma: number,
  leftOut: number,
): number {
  const weights = new Float64Array(data.rows).fill(1).fill(gamma, 0, split);
  weights[leftOut] = 0;
  const { values, vectors } = principalAxesDense(weightRows(data, weights), count);
  const rank = numericalRank(values, Math.max(data.rows, data.columns));
  const coordinates = multiplyDense(sliceRows(data, leftOut, leftOut + 1), vectors);
  return sum(coordinates.data.subarray(0, rank).map((coordinate) => coordinate ** 2));
}
