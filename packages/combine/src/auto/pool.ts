import { dot, mean, median, sum } from '@rdfgl/linalg/internal';
import type { Learner, OnlineFit } from '../methods/method.js';
import type { Tuning } from '../types.js';
import { equalWeights, indicesOf, pick } from '../vectors.js';
import { clipBlunders, unclipped } from '../weights/clip.js';
import { fitIntercept, type InterceptFit } from '../weights/intercept.js';
import {
  LONGEST_RECORD,
  outlierFactors,
  stackingShares,
  typicalSize,
} from '../weights/stacking.js';
import { NoForecasterError } from '../window/lineup.js';
import type { Origin } from '../window/origin.js';
import type { View } from '../window/view.js';
import { explainAverage, explainPool } from './explain.js';
import { standingsOf } from './leaders.js';
import type { Member } from './members.js';

/** Two errors cannot tell a forecaster's skill from luck. */
const FEWEST_ROWS = 3;

/** What the pool said of one period, before its outcome was known. */
interface Entry {
  position: number;
  /** Each member's forecast; none if there was nothing to learn from. */
  members: number[];
  /** The median of those. Its error measures a period's surprise without favouring any member. */
  middle: number;
  /** The members' forecasts, weighted by their shares. */
  pooled: number;
  average: number;
  /** The change in `average` for each period since the row before. */
  revision: number;
}

/** The entries whose outcomes are known, oldest first. */
interface KnownEntries {
  entries: Entry[];
  outcomes: number[];
}

/**
 * Has each member forecast every period, and stacks them on that out-of-sample record. At a date it
 * clips blunders, takes each member's weights, mixes them by their shares, and may add an intercept.
 */
export class Pool implements Learner {
  readonly #entries: (Entry | undefined)[] = [];

  constructor(
    private readonly members: readonly Member[],
    private readonly options: { tuning?: Tuning; hasIntercept?: boolean },
  ) {}

  observe(row: number, outcome: number): void {
    for (const member of this.members) member.observe?.(row, outcome);
  }

  fit(origin: Origin): OnlineFit {
    const { members } = this;
    const { tuning, hasIntercept } = this.options;
    const view = viewOrNull(origin);
    if (view === null) {
      const everyone = indicesOf(origin.forecasts, (forecast) => forecast !== null);
      const fit = this.#average(origin, everyone, 'nobody who forecast the period has a record');
      return { ...fit, isUnlearnt: true };
    }
    if (view.actual.length < FEWEST_ROWS) {
      return this.#average(origin, view.columns, 'the window is too short to learn from');
    }

    const { values, onOriginals, notes } = origin.isStandIn
      ? unclipped(view.target)
      : clipBlunders(view);
    const weights = members.map((member) => member.weigh(view, values, origin));
    const record = this.#record(origin);
    const { errors, sizes } = memberErrors(record, members.length);
    const shares = this.#shares(errors, sizes, origin.lag);

    const forecasts = weights.map((own) => dot(own, values));
    const entry = this.#keep(origin, forecasts, dot(shares, forecasts), mean(values));
    // A zero on which all agree, as of sunshine at night, is known and not estimated.
    const isCorrected = hasIntercept && values.some((value) => value !== 0);
    const correction = isCorrected ? interceptFor(entry, record, origin) : null;
    const mixed = values.map((_, j) =>
      shares.reduce((total, share, k) => total + share * weights[k][j], 0),
    );
    const given = onOriginals(mixed);
    return {
      columns: view.columns,
      weights: given,
      ...(hasIntercept && { intercept: correction?.intercept ?? 0 }),
      ...(tuning && { tuning }),
      notes,
      explain: () =>
        explainPool({
          standings: standingsOf(pick(origin.forecasters, view.columns), given, view.window.errors),
          members,
          shares,
          errors,
          pooledErrors: errorsOf(record, 'pooled'),
          averageErrors: errorsOf(record, 'average'),
          correction,
          lag: origin.lag,
        }),
    };
  }

  #shares(errors: number[][], sizes: number[], lag: number): number[] {
    const parts = this.members.map((member) => member.prior(lag));
    const total = sum(parts.map(({ share }) => share));
    const priors = parts.map(({ share, penalty }) => ({ share: share / total, penalty }));
    return stackingShares(errors, outlierFactors(sizes, typicalSize(sizes)), priors, lag);
  }

  /** The answer when there is nothing to learn from. */
  #average(origin: Origin, columns: number[], why: string): OnlineFit {
    const forecast = mean(pick(origin.forecasts, columns) as number[]);
    this.#keep(origin, [], forecast, forecast);
    return {
      columns,
      weights: equalWeights(columns.length),
      ...(this.options.hasIntercept && { intercept: 0 }),
      explain: () => explainAverage(why),
    };
  }

  #keep({ row, position }: Origin, members: number[], pooled: number, average: number): Entry {
    const before = this.#entries[row - 1];
    const revision = before ? (average - before.average) / (position - before.position) : 0;
    return (this.#entries[row] = {
      position,
      members,
      middle: median(members),
      pooled,
      average,
      revision,
    });
  }

  /** Outcomes are read afresh at each date, so that revised ones count as they then stand. */
  #record(origin: Origin): KnownEntries {
    const { rows, outcomes } = origin.known(LONGEST_RECORD);
    const record: KnownEntries = { entries: [], outcomes: [] };
    for (let t = 0; t < rows.length; t++) {
      const entry = this.#entries[rows[t]];
      if (entry === undefined) continue;
      record.entries.push(entry);
      record.outcomes.push(outcomes[t]);
    }
    return record;
  }
}

function errorsOf({ entries, outcomes }: KnownEntries, forecast: 'pooled' | 'average'): number[] {
  return entries.map((entry, t) => outcomes[t] - entry[forecast]);
}

/** Each member's errors in the periods that they forecast, and the size of their median's. */
function memberErrors({ entries, outcomes }: KnownEntries, count: number) {
  const errors = Array.from({ length: count }, (): number[] => []);
  const sizes: number[] = [];
  for (let t = 0; t < entries.length; t++) {
    const { members, middle } = entries[t];
    if (members.length === 0) continue;
    for (let k = 0; k < count; k++) errors[k].push(outcomes[t] - members[k]);
    sizes.push(Math.abs(outcomes[t] - middle));
  }
  return { errors, sizes };
}

function viewOrNull(origin: Origin): View | null {
  if (origin.known(1).rows.length === 0) return null;
  try {
    return origin.view(LONGEST_RECORD);
  } catch (error) {
    if (error instanceof NoForecasterError) return null;
    throw error;
  }
}

function interceptFor(
  entry: Entry,
  record: KnownEntries,
  { errorsOnly }: Origin,
): InterceptFit | null {
  const { entries, outcomes } = record;
  if (entries.length === 0) return null;
  const [errors, positions, forecasts, revisions]: number[][] = [[], [], [], []];
  for (let t = 0; t < entries.length; t++) {
    const { position, pooled, revision } = entries[t];
    errors.push(outcomes[t] - pooled);
    positions.push(position);
    forecasts.push(pooled);
    revisions.push(revision);
  }
  forecasts.push(entry.pooled);
  revisions.push(entry.revision);
  return fitIntercept({
    errors,
    positions,
    steps: entry.position - positions[positions.length - 1],
    // In a table of errors, the level of the row to combine gives away its outcome.
    levels: errorsOnly ? undefined : { outcomes, forecasts, revisions },
  });
}
