// Tuning needs the best pair of penalties, not every score. A few iterations from a neighbour's
// solution show that most pairs lose, so only the rest are solved to the tolerance.

import type { Dense } from '@rdfgl/linalg';
import { withKernels } from '../kernels.js';
import { Admm } from '../solver/accelerated/admm.js';
import type { Grid } from '../solver/grid.js';
import type { Penalties } from '../solver/problem.js';
import { solve } from '../solver/solve.js';
import type { TuningScore } from '../types.js';
import { isScreenable, roughScore } from './rough-score.js';
import type { Trial } from './validation.js';

/**
 * If smaller penalties cut the score to this share of the first, the weights rest on directions of
 * little variance. Those converge last, so rough scores can be off twofold, and screening stops.
 */
const DEEP_FALL = 0.5;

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
        const mayScreen = candidates.length > 0 && toBeat > DEEP_FALL * candidates[0].lowest;
        if (mayScreen && isScreenable(trial.problem, penalties)) {
          const { score, error } = roughScore(admm, penalties, trial, toBeat, control.onIteration);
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
