import { woodbury } from '@rdfgl/factor-models';
import {
  covariance,
  toDense,
  toMatrix,
  ZeroVarianceError,
  type Dense,
  type Matrix,
} from '@rdfgl/linalg';
import { columnSquares, copyDense, sliceRows } from '@rdfgl/linalg/internal';
import { regimesOf } from '../regimes.js';
import { prepare, type Problem } from '../solver/problem.js';
import type { RdFglOptions, RegimeEstimate, Span } from '../types.js';
import type { Decomposition } from './regime-factors.js';
import { factorModelWeights, precisionWeights } from './weights.js';

/** Residuals this small, beside the common component that was taken from them, are rounding. */
const NEGLIGIBLE = 1e-13;

/** The regime problem of a factor model's residuals, and the way back from its solutions. */
export interface ResidualModel {
  problem: Problem;
  /** The stretches of rows between breaks of either kind. */
  spans: Span[];
  estimate(precisions: Dense[], span: Span): RegimeEstimate;
  /** The errors' precision in the last span, from the last regime's solution. */
  lastPrecision(solution: Dense): Matrix;
  /** The weights of {@link lastPrecision}, at a fraction of its cost. */
  lastWeights(solution: Dense): number[];
}

export function modelResiduals(
  decomposition: Decomposition,
  breaks: number[],
  options: RdFglOptions,
): ResidualModel {
  const residuals = toDense(decomposition.residuals, 'errors');
  const scales = standardizeInPlace(residuals, decomposition.regimes);
  const regimes = regimesOf(breaks, residuals.rows);
  const problem = prepare(
    {
      covariances: regimes.map(({ start, end }) =>
        covariance(toMatrix(sliceRows(residuals, start, end)), { center: false }),
      ),
      sizes: regimes.map(({ start, end }) => end - start),
    },
    options,
  );
  const starts = new Set([...regimes, ...decomposition.regimes].map(({ start }) => start));
  const last = decomposition.regimes[decomposition.regimes.length - 1];
  return {
    problem,
    spans: regimesOf([...starts].sort((a, b) => a - b).slice(1), residuals.rows),
    estimate(precisions, span) {
      const holdsSpan = ({ end }: Span): boolean => end >= span.end;
      const { loadings, factorCovariance } = decomposition.regimes.filter(holdsSpan)[0];
      const residualPrecision = inOriginalUnits(precisions[regimes.findIndex(holdsSpan)], scales);
      const precision = woodbury(residualPrecision, loadings, factorCovariance);
      return { ...span, weights: precisionWeights(precision), precision, residualPrecision };
    },
    lastPrecision: (solution) =>
      woodbury(inOriginalUnits(solution, scales), last.loadings, last.factorCovariance),
    lastWeights: factorModelWeights(last, scales),
  };
}

/** Divides each column by its root mean square, so that α and β are free of units, and returns those. */
function standardizeInPlace(residuals: Dense, regimes: Decomposition['regimes']): Float64Array {
  const { rows, columns, data } = residuals;
  const scales = new Float64Array(columnSquares(residuals)).map((square) =>
    Math.sqrt(square / rows),
  );
  const common = Math.sqrt(
    Math.max(...regimes.map(({ factorCovariance }) => factorCovariance.trace())),
  );
  const flat = scales.findIndex((scale) => !(scale > NEGLIGIBLE * common));
  if (flat >= 0) {
    throw new ZeroVarianceError(
      'errors',
      `Column ${flat} (counting from 0) of errors is constant, or wholly explained by the factors. Remove it, or lower \`factors\`.`,
    );
  }
  for (let t = 0; t < rows; t++) {
    for (let l = 0; l < columns; l++) data[t * columns + l] /= scales[l];
  }
  return scales;
}

function inOriginalUnits(precision: Dense, scales: Float64Array): Matrix {
  const size = scales.length;
  const rescaled = copyDense(precision);
  const { data } = rescaled;
  for (let l = 0; l < size; l++) {
    for (let m = 0; m < size; m++) data[l * size + m] /= scales[l] * scales[m];
  }
  return toMatrix(rescaled);
}
