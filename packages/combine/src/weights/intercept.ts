import { dot } from '@rdfgl/linalg/internal';
import {
  LONGEST_RECORD,
  outlierFactors,
  type Prior,
  stackingShares,
  typicalSize,
} from './stacking.js';

/** Means forget with a half-life of 34 periods: long enough to measure a bias, yet they follow a drift. */
const DISCOUNT = 0.98;

/** One step ahead, a correction is held within this many typical errors, so it chases no outlier. */
const CAP = 3;

/** Many corrections compete, so each must gain a whole standard error before it counts. */
const PENALTY = 1;

/** Forecasters tend to revise too little, and a long horizon leaves too few periods to show it. */
const REVISION_SHARE = 0.25;

/** A combination's known errors, oldest first, and how far past the last of them it now forecasts. */
export interface ErrorHistory {
  errors: readonly number[];
  /** Each error's place in time. */
  positions: readonly number[];
  steps: number;
  /** Without these, only the errors are used. */
  levels?: Levels;
}

/** `forecasts` and `revisions` have one more entry than `outcomes`, for the period to forecast. */
export interface Levels {
  outcomes: readonly number[];
  forecasts: readonly number[];
  /** The change in the average forecast since the period before. */
  revisions: readonly number[];
}

/** One way to predict a combination's error in period `t`: `ofKnown[last] + ofPeriod[t]`, with `last` the latest known period. */
interface Correction {
  name: string;
  description: string;
  ofKnown?: readonly number[];
  ofPeriod?: readonly number[];
}

/** A correction with its part in the intercept. */
export interface FittedCorrection {
  name: string;
  description: string;
  share: number;
  /** Its values for the periods from `InterceptFit.first` on, the one to forecast included. */
  values: number[];
  isCapped: boolean;
}

/** What to add to a combination, and what it is made of. */
export interface InterceptFit {
  intercept: number;
  corrections: FittedCorrection[];
  /** The first period for which an earlier error was known. */
  first: number;
}

/**
 * Predicts a combination's next error by a mix of simple corrections. Each is replayed over the
 * history, as far ahead as the period to forecast, and stacked with no correction at all.
 */
export function fitIntercept(history: ErrorHistory): InterceptFit {
  const { errors, steps, levels } = history;
  const latest = latestKnown(history);
  const first = Math.max(
    latest.findIndex((last) => last >= 0),
    errors.length - LONGEST_RECORD,
  );
  const tested = errors.slice(first);
  const scale = typicalSize(tested);
  if (!(scale > 0)) return { intercept: 0, corrections: [], first };

  const caps = capsOf(history, latest, first, scale);
  const corrections = [...fromErrors(errors, steps), ...(levels ? fromLevels(levels) : [])];
  const values = corrections.map((correction) => cappedValues(correction, first, latest, caps));
  const priors = corrections.map(({ name }): Prior => {
    if (name !== 'revision' || !levels) return { share: 0, penalty: PENALTY };
    // Revisions that are larger than the errors are seasons or news, and not slow adjustment.
    const relativeSize = Math.max(typicalSize(levels.revisions) / scale, 1);
    return { share: REVISION_SHARE / relativeSize ** 2, penalty: PENALTY };
  });
  const corrected = values.map((own) => less(tested, own));
  const [, ...shares] = stackingShares(
    [tested, ...corrected],
    outlierFactors(largestSizes([tested, ...values]), scale),
    [{ share: 1, penalty: 0 }, ...priors],
    steps,
  );

  const now = values.map((own) => own[tested.length]);
  return {
    intercept: dot(shares, now),
    corrections: corrections.map(({ name, description }, k) => ({
      name,
      description,
      share: shares[k],
      values: values[k],
      isCapped: Math.abs(now[k]) === caps[tested.length],
    })),
    first,
  };
}

/** The caps from period `first` on. An error that has stayed large for a whole horizon is no outlier, so it raises them. */
function capsOf(
  { errors, steps }: ErrorHistory,
  latest: readonly number[],
  first: number,
  scale: number,
): number[] {
  const caps: number[] = [];
  for (let t = first; t < latest.length; t++) {
    const last = latest[t];
    const earlier = latest[last];
    const lasting = earlier < 0 ? 0 : Math.min(Math.abs(errors[last]), Math.abs(errors[earlier]));
    caps.push((CAP * Math.max(scale, lasting)) / Math.sqrt(steps));
  }
  return caps;
}

/** A correction's values from period `first` on, each from its latest known period and within its cap. */
function cappedValues(
  { ofKnown, ofPeriod }: Correction,
  first: number,
  latest: readonly number[],
  caps: readonly number[],
): number[] {
  const values = caps.slice();
  for (let i = 0; i < caps.length; i++) {
    const value = (ofKnown ? ofKnown[latest[first + i]] : 0) + (ofPeriod ? ofPeriod[first + i] : 0);
    values[i] = value > caps[i] ? caps[i] : value < -caps[i] ? -caps[i] : value;
  }
  return values;
}

function less(errors: readonly number[], corrections: readonly number[]): number[] {
  const left = errors.slice();
  for (let t = 0; t < left.length; t++) left[t] -= corrections[t];
  return left;
}

/** For each period of the first series, the largest absolute value in any. */
function largestSizes(series: readonly (readonly number[])[]): number[] {
  const sizes = series[0].slice();
  for (const values of series) {
    for (let t = 0; t < sizes.length; t++) {
      const size = Math.abs(values[t]);
      if (size > sizes[t]) sizes[t] = size;
    }
  }
  return sizes;
}

/** For each period, then the one to forecast: the last period at least `steps` before it, or −1. */
function latestKnown({ positions, steps }: ErrorHistory): number[] {
  let known = 0;
  const latest = positions.map((position) => {
    while (positions[known] + steps <= position) known++;
    return known - 1;
  });
  latest.push(positions.length - 1);
  return latest;
}

/** The discounted mean up to each entry, shrunk as if `zeros` more entries were zero. */
function discountedMeans(values: readonly number[], zeros: number): number[] {
  const means = values.slice();
  for (let t = 0, total = 0, count = 0; t < values.length; t++) {
    total = DISCOUNT * total + values[t];
    count = DISCOUNT * count + 1;
    means[t] = total / (count + zeros);
  }
  return means;
}

function negated(values: readonly number[]): number[] {
  const opposites = values.slice();
  for (let t = 0; t < values.length; t++) opposites[t] = -values[t];
  return opposites;
}

function fromErrors(errors: readonly number[], steps: number): Correction[] {
  return [
    {
      name: 'mean-error',
      description: 'The weighted forecast plus its mean past error',
      ofKnown: discountedMeans(errors, steps),
    },
    {
      name: 'last-error',
      description: 'The weighted forecast plus its latest known error',
      ofKnown: errors,
    },
    {
      name: 'error-reversal',
      description: 'The weighted forecast less its latest known error',
      ofKnown: negated(errors),
    },
  ];
}

function fromLevels({ outcomes, forecasts, revisions }: Levels): Correction[] {
  const means = discountedMeans(outcomes, 0);
  const lessForecast = negated(forecasts);
  const trends = outcomes.slice();
  for (let t = 1; t < trends.length; t++) trends[t] = 2 * outcomes[t] - outcomes[t - 1];
  return [
    {
      name: 'revision',
      description: "The weighted forecast plus the average's change since the period before",
      ofPeriod: revisions,
    },
    {
      name: 'last-outcome',
      description: 'The latest known outcome',
      ofKnown: outcomes,
      ofPeriod: lessForecast,
    },
    {
      name: 'outcome-trend',
      description: 'The latest known outcome plus its latest change',
      ofKnown: trends,
      ofPeriod: lessForecast,
    },
    {
      name: 'mean-outcome',
      description: 'The mean past outcome, for forecasts that vary too much',
      ofKnown: means,
      ofPeriod: lessForecast,
    },
    {
      name: 'amplified',
      description: 'The weighted forecast, twice as far from the mean past outcome',
      ofKnown: negated(means),
      ofPeriod: forecasts,
    },
  ];
}
