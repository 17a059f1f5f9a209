import { principalComponents } from '@rdfgl/factor-models/internal';
import type { Dense } from '@rdfgl/linalg';
import {
  addInPlace,
  columnSquares,
  rowSquares,
  scaleRows,
  sumOfSquares,
} from '@rdfgl/linalg/internal';
import { spectrum } from '../factor-count.js';
import type { BreakCheck } from '../types.js';
import { blockProducts } from './block-kernel.js';
import { type CheckContext, permutationCheck } from './block-permutation.js';
import { equalizeColumns, prewhiten, spatialSigns, unitColumns, winsorizeRows } from './robust.js';

/** How many times its average effect a change of residual correlations is allowed to explain. */
const ALLOWANCE = 3;
/** Rows on each side that share in a row's level of noise. */
const NEIGHBOURS = 2;
/** Equalising the noise widens the gaps between eigenvalues a little, so it takes a wider one. */
const EQUALIZED_GAP = 1.8;

/** Innovations of the factors, each first scaled to unit variance. */
function factorShocks(factors: Dense): Dense {
  const standardized = unitColumns(factors);
  return prewhiten(standardized, standardized);
}

/**
 * The rows rescaled to residuals of like size, so that a noisy stretch neither steers the loadings
 * nor hides a component. `count` components are set aside first.
 */
function equalizeNoise(rows: Dense, count: number): Dense {
  const noise = rowSquares(principalComponents(rows, count).residuals);
  const floor = meanOver(noise, 0, noise.length) / 10;
  // A row's own noise would favour the rows that those components happen to fit.
  const around = (t: number) =>
    meanOver(noise, Math.max(0, t - NEIGHBOURS), Math.min(noise.length, t + NEIGHBOURS + 1));
  return scaleRows(rows, (t) => 1 / Math.sqrt(around(t) + floor));
}

function meanOver(values: number[], start: number, end: number): number {
  let total = 0;
  for (let t = start; t < end; t++) total += values[t];
  return total / (end - start);
}

/**
 * Block products of factor × residual. An estimated factor holds some of the residuals, so a
 * change in their correlations moves this series too, on average by a known share of what it
 * moves residual × residual. A multiple of that share is taken off.
 */
function factorResidualProducts(rows: Dense, count: number): Dense {
  const { factors, residuals } = principalComponents(rows, count);
  const signs = spatialSigns(prewhiten(equalizeColumns(residuals)));
  const noise = sumOfSquares(residuals) / (rows.columns - count);
  const share = columnSquares(factors).reduce((sum, squares) => sum + noise / squares, 0);
  const products = blockProducts(factorShocks(factors), signs);
  addInPlace(products, blockProducts(signs, signs), -ALLOWANCE * share);
  return products;
}

/**
 * Tests a span for a break in loadings. Under one set of loadings for the span, a small break
 * makes the residuals covary with the factors, with opposite signs on its two sides. A large one
 * becomes extra components instead, and the direction of the components shifts. Neither check
 * reacts to the size of the errors, which swings for years on end without any break.
 */
export function loadingsChecks(
  errors: Dense,
  factors: number,
  context: CheckContext,
): BreakCheck[] {
  const winsorized = winsorizeRows(errors).rows;
  const { rank, clear } = spectrum(winsorized);
  // Twice the factors, so that the rows of a second regime do not pass for noisy.
  const aside = 4 * factors <= rank ? 2 * factors : factors;
  const rows = aside < rank ? equalizeNoise(winsorized, aside) : winsorized;
  const visible = Math.max(clear(4 * factors), spectrum(rows).clear(4 * factors, EQUALIZED_GAP));
  const components = Math.min(Math.max(factors, visible), rank);
  const checks: BreakCheck[] = [];
  if (factors < rank) {
    checks.push(
      ...permutationCheck('factor-residual', factorResidualProducts(rows, factors), context),
    );
  }
  if (components > 1) {
    const signs = spatialSigns(factorShocks(principalComponents(rows, components).factors));
    checks.push(...permutationCheck('factor-direction', blockProducts(signs, signs), context));
  }
  return checks;
}
