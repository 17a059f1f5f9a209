// The score of an unfinished solve, and its relative error. That error is estimated, not bounded. Its
// terms were set to cover those seen on survey and model forecasts; the benchmark counts how often they fail.

import type { Admm } from '../solver/accelerated/admm.js';
import { certify, relativeGap } from '../solver/duality-gap.js';
import { largerResidual, type Penalties, type Problem } from '../solver/problem.js';
import { isUncoupled } from '../solver/uncoupled.js';
import type { Trial } from './validation.js';

const LEAST_ERROR = 0.005;
const ERROR_PER_RESIDUAL = 3;
/** Times the score's change over two steps: what is left if such changes shrink by a third each. */
const ERROR_PER_CHANGE = 2;
/**
 * Under strong smoothing the regimes move together, so slowly that only the duality gap shows it.
 * The gap is infinite until the duals are feasible, so its term has a limit.
 */
const ERROR_PER_GAP = { slope: 10, most: 1.5 };
/** Past this the residual's term is below `LEAST_ERROR`, so more steps would drop few more pairs. */
const SCREENING_TOLERANCE = 1e-3;
/**
 * Without smoothing, a smaller α lets the precision grow along directions without variance. That is
 * slow, and shows little in the residuals, so such a pair is not dropped until they are this small.
 */
const UNSMOOTHED_TOLERANCE = 0.01;
/**
 * With fewer variables one slow direction can carry the score, and caution is cheap: the gap is
 * consulted, and pairs without smoothing are solved outright.
 */
const MANY_VARIABLES = 40;
/** From this α on, a graphical lasso costs less than a rough score. */
const SPARSE_ALPHA = 10;

/** Whether a pair is screened before it is solved. */
export function isScreenable(problem: Problem, { alpha, beta }: Penalties): boolean {
  return !isUncoupled(problem, beta) || (problem.size >= MANY_VARIABLES && alpha < SPARSE_ALPHA);
}

/** Iterates until the score is clearly above `toBeat`, or nearly known. */
export function roughScore(
  admm: Admm,
  penalties: Penalties,
  { problem, score: scoreOf }: Trial,
  toBeat: number,
  onIteration: () => void,
): { score: number; error: number } {
  const { splitting } = admm;
  const gapError = (): number => {
    const outcome = certify(problem, penalties, splitting.readDense(), splitting.dualValue());
    return Math.min(ERROR_PER_GAP.slope * relativeGap(problem, outcome), ERROR_PER_GAP.most);
  };
  admm.begin(penalties);
  const mayDropBelow = isUncoupled(problem, penalties.beta) ? UNSMOOTHED_TOLERANCE : Infinity;
  let [last, beforeLast] = [0, 0];
  for (;;) {
    onIteration();
    problem.signal?.throwIfAborted();
    const residual = largerResidual(admm.step());
    const score = scoreOf(splitting.readDense(problem.regimes.length - 1)[0]);
    // Infinite at the first step, so that no pair is judged on it alone.
    const change = Math.max(Math.abs(score / last - 1), Math.abs(score / beforeLast - 1));
    [last, beforeLast] = [score, last || score];
    const isDecided = (error: number): boolean =>
      (residual <= mayDropBelow && score / (1 + error) > toBeat) ||
      (residual <= SCREENING_TOLERANCE && error !== Infinity);
    let error = LEAST_ERROR + ERROR_PER_RESIDUAL * residual + ERROR_PER_CHANGE * change;
    if (problem.size < MANY_VARIABLES && isDecided(error)) error += gapError();
    if (isDecided(error)) return { score, error };
    if (admm.iterations === problem.maxIterations) return { score, error: Infinity };
  }
}
