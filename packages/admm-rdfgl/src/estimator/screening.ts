// Tuning needs the best pair of penalties, not every score. A few iterations from a neighbour's
// solution show that most pairs lose, so only the rest are solved to the tolerance.

import type { Dense } from '@rdfgl/linalg';
import { withKernels } from '../kernels.js';
import { Admm } from '../solver/accelerated/admm.js';
import type { Grid } from '../solver/grid.js';
import { largerResidual, type Penalties, type Problem } from '../solver/problem.js';
import { solve } from '../solver/solve.js';
import { isUncoupled } from '../solver/uncoupled.js';
import type { TuningScore } from '../types.js';
import type { Trial } from './validation.js';

// The relative error of an unfinished score is estimated, not bounded. These three terms were set to
// cover the errors seen on survey and model forecasts; the benchmark counts how often they fail.
const LEAST_ERROR = 0.005;
const ERROR_PER_RESIDUAL = 3;
/** Times the score's change over two steps: what is left if such changes shrink by a third each. */
const ERROR_PER_CHANGE = 2;
/** Past this the residual's term is below `LEAST_ERROR`, so more steps would drop few more pairs. */
const SCREENING_TOLERANCE = 1e-3;
/**
 * Without smoothing, a smaller α lets the precision grow along directions without variance. That is slow, and
 * shows little in the residuals, so such a pair is not dropped until they are this small.
 */
const UNSMOOTHED_TOLERANCE = 0.01;
/**
 * Those rough scores are still the least reliable. With fewer variables than this, or from this α on,
 * the graphical lasso gives the exact ones at no more cost.
 */
const CHEAP_LASSO = { size: 40, alpha: 10 };

/** Whether a pair is screened before it is solved. */
export function isScreenable(problem: Problem, { alpha, beta }: Penalties): boolean {
  const isCheap = problem.size < CHEAP_LASSO.size || alpha >= CHEAP_LASSO.alpha;
  return !(isCheap && isUncoupled(problem, beta));
}

export interface SearchControl {
  onIteration: () => void;
  /** Called once for each pair of penalties. */
  onPair: () => void;
}

/** A pair of penalties and what is known of its score. */
interface Candidate {
  result: TuningScore;
  /** The least that its true score is likely to be. */
  lowest: number;
  /** Where to resume its solve; kept only if it may be needed. */
  start?: Dense[];
}

/** The scores of an ascending grid, by α and then β. All within `tie` of the best are exact. */
export function screenedSearch(
  trial: Trial,
  { alphas, betas }: Grid,
  tie: number,
  control: SearchControl,
): TuningScore[] {
  const rows = alphas.toReversed().map((alpha) => betas.map((beta) => ({ alpha, beta })));
  const candidates = screenAll(trial, rows, control);

  for (;;) {
    const exact = candidates.filter(
      ({ result }) => !result.screened && result.status === 'converged',
    );
    const best = Math.min(...exact.map(({ result }) => result.score));
    const next = candidates
      .filter(({ result, lowest }) => result.screened && !(lowest > best * (1 + tie)))
      .sort((a, b) => a.result.score - b.result.score)
      .at(0);
    if (!next) break;
    Object.assign(next, solveExactly(trial, next.result, next.start, control), {
      start: undefined,
    });
  }
  return candidates
    .map(({ result }) => result)
    .sort((a, b) => a.alpha - b.alpha || a.beta - b.beta);
}

function solveExactly(
  trial: Trial,
  { alpha, beta }: Penalties,
  start: Dense[] | undefined,
  { onIteration }: SearchControl,
): Candidate {
  const { precisions, status } = solve(trial.problem, { alpha, beta }, { start, onIteration });
  const score = trial.score(precisions[precisions.length - 1]);
  return { result: { alpha, beta, score, status }, lowest: score, start: precisions };
}

/** Screens each pair from its neighbour's last iterate: along the row, or from the row before. */
function screenAll(trial: Trial, rows: Penalties[][], control: SearchControl): Candidate[] {
  return withKernels((space) => {
    const admm = new Admm(space, trial.problem);
    const { splitting } = admm;
    const state = [splitting.x, splitting.inverse];
    const rowStart = state.map((stack) => stack.like());
    const candidates: Candidate[] = [];
    let toBeat = Infinity;
    let lastSolution: Dense[] | undefined;
    for (const row of rows) {
      for (const penalties of row) {
        if (lastSolution && isScreenable(trial.problem, penalties)) {
          const { score, error } = screen(admm, penalties, trial, toBeat, control);
          const lowest = score / (1 + error);
          const { alpha, beta } = penalties;
          candidates.push({
            result: { alpha, beta, score, status: 'converged', screened: true },
            lowest,
            start: lowest > toBeat ? undefined : splitting.readDense(),
          });
          toBeat = Math.min(toBeat, score * (1 + error));
          splitting.unscale();
        } else {
          const { result, lowest, start } = solveExactly(trial, penalties, lastSolution, control);
          candidates.push({ result, lowest });
          if (result.status === 'converged') toBeat = Math.min(toBeat, result.score);
          splitting.load((lastSolution = start));
        }
        control.onPair();
        if (penalties === row[0]) rowStart.forEach((saved, k) => saved.set(state[k]));
      }
      state.forEach((stack, k) => stack.set(rowStart[k]));
    }
    return candidates;
  });
}

/** Iterates until the score is clearly above `toBeat`, or nearly known. Its error is relative. */
function screen(
  admm: Admm,
  penalties: Penalties,
  { problem, score: scoreOf }: Trial,
  toBeat: number,
  control: SearchControl,
): { score: number; error: number } {
  admm.begin(penalties);
  const mayDropBelow = isUncoupled(problem, penalties.beta) ? UNSMOOTHED_TOLERANCE : Infinity;
  let [last, beforeLast] = [0, 0];
  for (;;) {
    control.onIteration();
    problem.signal?.throwIfAborted();
    const residual = largerResidual(admm.step());
    const score = scoreOf(admm.splitting.readDense(problem.regimes.length - 1)[0]);
    // Infinite at the first step, so that no pair is judged on it alone.
    const change = Math.max(Math.abs(score / last - 1), Math.abs(score / beforeLast - 1));
    [last, beforeLast] = [score, last || score];
    const error = LEAST_ERROR + ERROR_PER_RESIDUAL * residual + ERROR_PER_CHANGE * change;
    const hasLost = residual <= mayDropBelow && score / (1 + error) > toBeat;
    if (hasLost || (residual <= SCREENING_TOLERANCE && error !== Infinity)) return { score, error };
    if (admm.iterations === problem.maxIterations) return { score, error: Infinity };
  }
}
