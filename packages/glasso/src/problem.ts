import {
  checkChoice,
  checkNumber,
  createDense,
  OptionError,
  ShapeError,
  toSymmetricDense,
  type CheckedCovariance,
} from '@rdfgl/linalg';
import { ignoredOptionWarnings, type OptionTypes } from '@rdfgl/linalg/internal';
import { joinRemarks, warning } from './remarks.js';
import { submatrix } from './sample/holes.js';
import { readSample, type Sample } from './sample/read-sample.js';
import type { GlassoInput, PenaltyWeights, SolverOptions } from './types.js';

export const DEFAULTS = { weights: 'scale', tolerance: 1e-6, maxIterations: 1000 } as const;

/** What the solver reads: a problem on the correlation scale, ready to solve at any penalty. */
export interface SolverProblem extends CheckedCovariance {
  size: number;
  /** Penalty weights on the correlation scale; undefined when all are one. */
  weights: Float64Array | undefined;
  penalizeDiagonal: boolean;
  tolerance: number;
  maxIterations: number;
}

/** A user's problem, checked. */
export type Problem = SolverProblem & Sample;

/** `keys` are all the options that the caller reads. */
export function prepare<Options extends SolverOptions>(
  input: GlassoInput,
  options: Options,
  keys?: OptionTypes<Options>,
): Problem {
  const { tolerance = DEFAULTS.tolerance, maxIterations = DEFAULTS.maxIterations } = options;
  checkNumber('tolerance', tolerance, { above: 0 });
  checkNumber('maxIterations', maxIterations, { integer: true, min: 1 });
  const sample = readSample(input, options);
  const ignored = keys ? ignoredOptionWarnings(options, keys) : [];
  // V8 gives a new hidden class to each object that opens with a spread and then grows, which keeps
  // the loops that read it from being optimised. So here and in the solvers, spreads come last.
  return {
    size: sample.deviations.length,
    weights: readWeights(options.weights ?? DEFAULTS.weights, sample),
    penalizeDiagonal: Boolean(options.penalizeDiagonal),
    tolerance,
    maxIterations,
    ...sample,
    remarks: joinRemarks(warning(...ignored), sample.remarks),
  };
}

/** The same problem on other moments. Scale weights follow them; other weights keep their units. */
export function withMoments(problem: Problem, moments: CheckedCovariance): Problem {
  const { size, weights } = problem;
  const ratios = moments.deviations.map((deviation, j) => problem.deviations[j] / deviation);
  return {
    ...problem,
    ...moments,
    weights: weights?.map(
      (weight, at) => weight * (ratios[Math.floor(at / size)] * ratios[at % size]),
    ),
  };
}

function readWeights(weights: PenaltyWeights, sample: Sample): Float64Array | undefined {
  const { deviations, variables, inputSize } = sample;
  const size = deviations.length;
  let data: Float64Array;
  if (typeof weights === 'string') {
    if (checkChoice('weights', weights, ['scale', 'uniform']) === 'scale') return undefined;
    data = createDense(size, size).data.fill(1);
  } else {
    const matrix = toSymmetricDense(weights, 'weights');
    checkSameSize('weights', matrix.rows, inputSize);
    const at = matrix.data.findIndex((weight) => weight < 0);
    if (at >= 0) {
      throw new OptionError(
        'weights',
        `weights[${Math.floor(at / inputSize)}][${at % inputSize}] is ${matrix.data[at]}, but must be 0 or more.`,
      );
    }
    data = submatrix(matrix, variables, variables).data;
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) data[i * size + j] /= deviations[i] * deviations[j];
  }
  return data;
}

export function checkSameSize(name: string, given: number, size: number): void {
  if (given !== size) {
    throw new ShapeError(
      name,
      `${name} is ${given}×${given}, but there are ${size} variables. Make it ${size}×${size}.`,
    );
  }
}
