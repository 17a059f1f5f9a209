import { checkNumber, ShapeError, toDense, TooFewRowsError, type Dense } from '@rdfgl/linalg';
import { centerInPlace, copyDense, dot, plural, sliceRows } from '@rdfgl/linalg/internal';
import type { Problem } from '../solver/problem.js';
import type { RdFglOptions, RegimeFactors } from '../types.js';
import { fitRegimes } from './regime-factors.js';
import { modelResiduals } from './residual-model.js';
import { joinShortRegimes, shortestRegime } from './short-regimes.js';
import { times } from './weights.js';

/** What is solved while tuning, and how a solution is scored by its last regime's precision. */
export interface Trial {
  problem: Problem;
  score: (solution: Dense) => number;
}

/** Fits on the first two thirds of the rows, with the whole window's breaks and γ, and scores the rest. */
export function validationTrial(
  shared: RegimeFactors,
  breaks: number[],
  options: RdFglOptions,
): Trial {
  const { factors } = shared;
  const errors = toDense(shared.errors, 'errors');
  const rows = Math.floor((2 * errors.rows) / 3);
  if (rows < shortestRegime(factors)) {
    throw new TooFewRowsError(
      'errors',
      `Tuning alpha and beta with ${plural(factors, 'factor')} needs at least ${Math.ceil(1.5 * shortestRegime(factors))} rows, ` +
        `but there are ${errors.rows}. Use more rows, lower \`factors\`, or give both \`alpha\` and \`beta\`.`,
    );
  }
  const loadingBreaks = joinShortRegimes(shared.loadingBreaks, rows, factors);
  const gammas = loadingBreaks.map((row) => shared.gammas[shared.loadingBreaks.indexOf(row)]);
  const training = centerInPlace(copyDense(sliceRows(errors, 0, rows)));
  const heldOut = sliceRows(errors, rows, errors.rows);
  const model = modelResiduals(
    fitRegimes(training, factors, loadingBreaks, gammas),
    joinShortRegimes(breaks, rows, factors),
    options,
  );
  const { validationWeights } = options;
  return {
    problem: model.problem,
    score(solution) {
      const weights = validationWeights
        ? checkWeights(validationWeights(model.lastPrecision(solution)), errors.columns)
        : model.lastWeights(solution);
      const combined = times(heldOut, weights);
      return dot(combined, combined) / heldOut.rows;
    },
  };
}

function checkWeights(weights: readonly number[], count: number): number[] {
  if (weights?.length !== count) {
    throw new ShapeError(
      'validationWeights',
      `validationWeights must return ${plural(count, 'weight')}, one for each column of the errors.`,
    );
  }
  return Array.from(weights, (weight) => checkNumber('A result of validationWeights', weight));
}
