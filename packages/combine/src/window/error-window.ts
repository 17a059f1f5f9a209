import {
  countFactors,
  fitFactors,
  type FactorChoice,
  type FactorModel,
} from '@rdfgl/factor-models';
import { centerColumns, OptionError, toDense, type Matrix } from '@rdfgl/linalg';
import { columnSquares, sum } from '@rdfgl/linalg/internal';
import type { Note } from '../notes.js';
import type { EstimationSettings, StageControl } from '../options/types.js';
import { screenForecasters, type Screening } from './screen.js';

/** A residual with less than this share of its error's variance is rounding noise. */
const NEGLIGIBLE = 1e-18;

/** The training errors of one date, and what identifies their rows and columns. */
export interface WindowData {
  errors: number[][];
  forecasters: string[];
  periods: string[];
  /** Each row's place in time. */
  positions: number[];
  /** The largest absolute outcome, which sets the rounding noise in the errors. */
  level: number;
  /** How many of the errors come from imputed forecasts. */
  imputed: number;
  /** Given breaks, as places in time. */
  breaks: 'auto' | readonly number[];
  settings: EstimationSettings;
  control: StageControl;
}

/** A window of errors. What several methods need from it is computed on first use, and once. */
export class ErrorWindow {
  readonly errors: number[][];
  readonly forecasters: string[];
  readonly periods: string[];
  readonly positions: number[];
  readonly imputed: number;
  readonly breaks: WindowData['breaks'];
  readonly settings: EstimationSettings;
  /** For the solvers, so that a long fit shows its stage and can be stopped. */
  readonly control: StageControl;
  /** What the shared work had to say, so far. */
  readonly notes: Note[] = [];
  readonly #level: number;
  readonly #results = new Map<string | object, Map<string, unknown>>();

  constructor(data: WindowData) {
    this.errors = data.errors;
    this.forecasters = data.forecasters;
    this.periods = data.periods;
    this.positions = data.positions;
    this.imputed = data.imputed;
    this.breaks = data.breaks;
    this.settings = data.settings;
    this.control = data.control;
    this.#level = data.level;
  }

  /** Runs `compute` the first time that `job` is asked for with these `inputs`, which are JSON. */
  once<T>(job: string | object, inputs: unknown, compute: () => T): T {
    const results = this.#results.get(job) ?? new Map<string, unknown>();
    this.#results.set(job, results);
    const key = JSON.stringify(inputs);
    if (!results.has(key)) results.set(key, compute());
    return results.get(key) as T;
  }

  /** Adds to `notes` those that it lacks. */
  report(notes: readonly Note[]): void {
    const isNew = (note: Note) => !this.notes.some(({ message }) => message === note.message);
    this.notes.push(...notes.filter(isNew));
  }

  /** Which forecasters are exact, constant or identical. A method that acts on it reports its notes. */
  screening(): Screening {
    return this.once('screening', null, () =>
      screenForecasters(this.errors, this.forecasters, this.#level),
    );
  }

  /** The errors, with one column for each group of the screening: the mean of its members'. */
  distinct(): number[][] {
    return this.once('distinct', null, () => {
      const { groups } = this.screening();
      if (groups.length === this.forecasters.length) return this.errors;
      // Averaging differences from the first member leaves identical members' errors exact.
      const meanOf = (row: number[], [first, ...rest]: number[]) =>
        row[first] + sum(rest.map((j) => row[j] - row[first])) / (rest.length + 1);
      return this.errors.map((row) => groups.map((group) => meanOf(row, group)));
    });
  }

  /** `distinct()`, less each column's mean. */
  centered(): Matrix {
    return this.once('centered', null, () => centerColumns(this.distinct()));
  }

  /** The factor model of `centered()`, with fewer factors if some forecaster would keep no residual. */
  factors(choice: FactorChoice = this.settings.factors): FactorModel {
    return this.once('factors', choice, () => {
      const data = this.centered();
      const wanted = typeof choice === 'number' ? choice : countFactors(data, choice).count;
      let count = wanted;
      while (typeof choice === 'number' && !isBelowRank(data, count)) count--;
      let model = fitFactors(data, count);
      while (count > 0 && !leavesResiduals(data, model)) model = fitFactors(data, --count);
      if (count < wanted) {
        this.notes.push({
          kind: 'fewer-factors',
          message: `The number of factors was cut from ${wanted} to ${count}: more would explain some forecaster's errors exactly.`,
        });
      }
      return model;
    });
  }

  /** The rows at which regimes begin, for those of the breaks that fall inside the window. */
  rowsAt(breaks: readonly number[]): number[] {
    const rows = breaks.map((at) => this.positions.findIndex((position) => position >= at));
    return [...new Set(rows.filter((row) => row > 0))];
  }
}

function isBelowRank(data: Matrix, count: number): boolean {
  try {
    return countFactors(data, count).count === count;
  } catch (error) {
    if (error instanceof OptionError) return false;
    throw error;
  }
}

function leavesResiduals(data: Matrix, { residuals }: FactorModel): boolean {
  const whole = columnSquares(toDense(data, 'errors'));
  return columnSquares(toDense(residuals, 'errors')).every(
    (left, j) => left > NEGLIGIBLE * whole[j],
  );
}
