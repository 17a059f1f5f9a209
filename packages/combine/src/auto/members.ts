// The rules that `auto` and `robust-fgl` pool. Each gives weights on the same forecasts.
import { dot } from '@rdfgl/linalg/internal';
import { Aggregation, polynomialRule } from '../methods/online-rules.js';
import { type RobustTuning, robustWeights } from '../methods/robust-weights.js';
import { equalWeights, toShares } from '../vectors.js';
import { rowWeights, weightedLosses } from '../weights/moments.js';
import type { Prior } from '../weights/stacking.js';
import type { Origin } from '../window/origin.js';
import type { View } from '../window/view.js';

/** A rule in a pool, during one walk. Prior shares are relative to those of the pool's other members. */
export interface Member {
  name: string;
  description: string;
  prior(lag: number): Prior;
  /** Weights on `forecasts`, which are the view's target after clipping. */
  weigh(view: View, forecasts: readonly number[], origin: Origin): number[];
  observe?(row: number, outcome: number): void;
}

/** Free weights may leave the convex forecast by this many of its expected errors; more is extrapolation. */
const CAP = 3;

/** Free weights carry the most estimation error, so they must earn their share. */
const UNPROVEN: Prior = { share: 0, penalty: 0.5 };

/** `recent-best` is the pool's fast member: it sees a change of leader within a few periods. */
const RECENT_HALF_LIFE = 3;

/** Older rows would count for under a thousandth. */
const RECENT_ROWS = 10 * RECENT_HALF_LIFE;

/**
 * One step ahead, a forecaster with twice the recent squared error gets an eighth of the weight.
 * Overlapping errors are weaker evidence.
 */
export const recentBestPower = (lag: number): number => 3 / Math.sqrt(lag);

/** The simple average. The later outcomes arrive, the less can be learnt, and the more it starts with. */
export const average: Member = {
  name: 'ew',
  description: 'The simple average',
  prior: (lag) => ({ share: lag, penalty: 0 }),
  weigh: (_, forecasts) => equalWeights(forecasts.length),
};

/** The robust factor graphical lasso: its convex weights, then its free ones. */
export function factorGraphical(tuning: RobustTuning, share: number): [Member, Member] {
  // A row counts half in the middle of the window. While that fills, rows age as they will in it.
  const fit = ({ window }: View, origin: Origin) => {
    const length = Number.isFinite(origin.window) ? origin.window : window.errors.length;
    return window.once(robustWeights, [length, tuning], () =>
      robustWeights(window.errors, length / 2, tuning),
    );
  };
  return [
    {
      name: 'fgl-convex',
      description: 'Non-negative weights from the robust factor graphical lasso',
      prior: () => ({ share, penalty: 0 }),
      weigh: (view, _, origin) => fit(view, origin).convex,
    },
    {
      name: 'fgl-free',
      description: 'Its weights of any sign, which can cancel a common error',
      prior: () => UNPROVEN,
      weigh(view, forecasts, origin) {
        const { convex, free, deviation } = fit(view, origin);
        const bets = free.map((weight, j) => weight - convex[j]);
        const distance = Math.abs(dot(bets, forecasts));
        const kept = distance > CAP * deviation ? (CAP * deviation) / distance : 1;
        return convex.map((weight, j) => weight + kept * bets[j]);
      },
    },
  ];
}

/** Weights in proportion to a power of the inverse discounted squared error. */
export const recentBest: Member = {
  name: 'recent-best',
  description: 'Weights that favour the smallest errors of the last few periods',
  prior: () => ({ share: 1, penalty: 0 }),
  weigh({ window }, _, { lag }) {
    const errors = window.errors.slice(-RECENT_ROWS);
    const losses = weightedLosses(errors, rowWeights(errors, RECENT_HALF_LIFE));
    const least = Math.min(...losses);
    const power = recentBestPower(lag);
    return toShares(losses.map((loss) => (loss === least ? 1 : (least / loss) ** power)));
  },
};

/** ML-Poly, among the forecasters who pass the window's filter. */
export function polynomialWeights(forecasters: number): Member {
  const aggregation = new Aggregation(polynomialRule(forecasters));
  return {
    name: 'mlpol',
    description: 'ML-Poly: online weights from the whole record',
    prior: () => ({ share: 1, penalty: 0 }),
    weigh: ({ columns }, forecasts, { row }) => aggregation.weigh(row, columns, forecasts),
    observe: (row, outcome) => aggregation.observe(row, outcome),
  };
}
