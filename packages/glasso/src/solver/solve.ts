import { forEachComponent } from './components.js';
import { invertDirectly, iterate } from './iterate.js';
import { withKernels } from '../kernels.js';
import type { SolverProblem } from '../problem.js';
import { State, type Estimate } from './state.js';
import type { GlassoFit, Remarks } from '../types.js';

/**
 * Near a singular covariance, sweeps break down if they start far from the solution. A penalty more
 * than this many times smaller than the last is therefore approached by continuation.
 */
const LONGEST_JUMP = 100;
/** Well inside that limit, yet it reaches a penalty of 1e-8 in five extra solves. */
const STEP = 20;

/** A fit before its matrices are wrapped. */
export type Solution = Omit<GlassoFit, keyof Estimate | keyof Remarks | 'variables'> & Estimate;

/** The positions of the penalties, from the largest down. */
export const descendingOrder = (taus: number[]): number[] =>
  taus.map((_, index) => index).sort((a, b) => taus[b] - taus[a]);

export function solve(problem: SolverProblem, tau: number, start?: Estimate): Solution {
  return withKernels((space) => solveFirst(new State(space, problem), tau, start));
}

/** Visits the solutions from the largest penalty down, each starting from the last. */
export function solvePath(
  problem: SolverProblem,
  taus: number[],
  visit: (solution: Solution, index: number) => void,
  start?: Estimate,
): void {
  withKernels((space) => {
    const state = new State(space, problem);
    descendingOrder(taus).forEach((index, step) => {
      const tau = taus[index];
      visit(step === 0 ? solveFirst(state, tau, start) : solveNext(state, tau), index);
    });
  });
}

/** A warm start must not be able to spoil the answer, whatever it holds, so a failure starts again cold. */
function solveFirst(state: State, tau: number, start: Estimate | undefined): Solution {
  if (start) {
    state.load(start, tau);
    const warm = solveNext(state, tau);
    if (warm.status === 'converged') return warm;
    state.reset();
  }
  return solveNext(state, tau);
}

/** Solves from the state's last solution, whose penalty must not have been smaller. */
function solveNext(state: State, tau: number): Solution {
  let hasConverged = true;
  while (hasConverged && tau > 0 && tau < state.tau / LONGEST_JUMP) {
    hasConverged = solveAt(state, state.tau / STEP).status === 'converged';
  }
  const solution = solveAt(state, tau);
  // What a breakdown leaves behind would spoil the next penalty too.
  if (solution.status === 'ill-conditioned') state.reset();
  return solution;
}

function solveAt(state: State, tau: number): Solution {
  const entries = state.problem.size ** 2;
  const solution: Solution = {
    tau,
    precision: new Float64Array(entries),
    covariance: new Float64Array(entries),
    status: 'converged',
    iterations: 0,
    objective: 0,
    logDeterminant: 0,
    optimality: 0,
    edges: 0,
  };
  state.setPenalty(tau);
  forEachComponent(state.linkage, tau, (from, to) => {
    if (to - from === 1) addIsolated(solution, state.problem, state.linkage.order[from]);
    else addComponent(solution, state, from, to);
  });
  for (const deviation of state.problem.deviations)
    solution.logDeterminant -= 2 * Math.log(deviation);
  solution.objective -= solution.logDeterminant;
  return solution;
}

function addIsolated(solution: Solution, problem: SolverProblem, variable: number): void {
  const at = variable * (problem.size + 1);
  const inflation = problem.penalizeDiagonal ? 1 + solution.tau * (problem.weights?.[at] ?? 1) : 1;
  solution.covariance[at] = problem.deviations[variable] ** 2 * inflation;
  solution.precision[at] = 1 / solution.covariance[at];
  solution.logDeterminant -= Math.log(inflation);
  solution.objective += 1;
}

function addComponent(solution: Solution, state: State, from: number, to: number): void {
  const { space, problem } = state;
  const block = state.select(from, to);
  // The nested call frees what the sweeps reserve.
  const outcome =
    solution.tau === 0
      ? invertDirectly(space, block, problem)
      : withKernels(() => iterate(space, block, problem, state.controlOf(block)));
  solution.edges += state.store(block, solution);
  solution.objective += space.kernels.penalizedTrace(block.precision);
  solution.logDeterminant += outcome.logDeterminant;
  solution.iterations = Math.max(solution.iterations, outcome.iterations);
  solution.optimality = Math.max(solution.optimality, outcome.optimality);
  if (outcome.status !== 'converged') solution.status = outcome.status;
}
