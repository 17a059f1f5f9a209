import type {
  BacktestOptions,
  CombineOptions,
  CombineSettings,
  ScoringOptions,
} from '@rdfgl/combine';

/** Options of both `forecast` and `backtestTable`. */
export interface SeriesOptions extends ScoringOptions {
  /** Lets `auto`, and every method's intervals, learn from other series and horizons. Default true. */
  learnAcrossSeries?: boolean;
  /**
   * Combines the quantiles of a table that was read with them, by `auto`, `median`, `ew` or
   * `linear-pool`. Scores are then weighted interval scores, and the benchmark is the per-quantile median.
   */
  quantiles?: boolean;
  /** Leaves out a forecast that rests on fewer forecasters than this. */
  minForecasters?: number;
  /** Runs one of `count` equal parts of the series, numbered from 1. The parts' rows are the whole's. */
  shard?: { index: number; count: number };
  /** Keeps the history of this many panels, from the best ratio to the worst, for charts. Default 0. */
  examples?: number;
  /** The same for whole series, which are what a report draws. As many as `examples` by default. */
  seriesExamples?: number;
}

/**
 * Options of `forecast`. The defaults are `auto`, a window of 50 and intervals at 0.9.
 *
 * @typeParam OtherMethod - Give `'linear-pool'` to admit that method. Without it, `combine` takes these options too.
 */
export interface ForecastOptions<OtherMethod extends 'linear-pool' = never>
  extends Omit<CombineOptions, 'networks' | 'onStage' | 'method'>, SeriesOptions {
  /** A built-in method, or your own. `linear-pool` is for quantiles. */
  method?: CombineOptions['method'] | OtherMethod;
  /** Adds the weights and the intercept to each forecast. */
  keepWeights?: boolean;
  /** With `quantiles`: gives the forecasts of the latest round that a fair share of the members have filed, as a hub wants, and not the pending ones. */
  latestOrigin?: boolean;
  /** Forecasts as of this origin of a table: later rows, and the outcomes that it did not know, are set aside. */
  origin?: string;
}

/** Options of `backtestTable`. */
export interface TableBacktestOptions
  extends Omit<BacktestOptions, 'onStage' | 'window'>, SeriesOptions {
  /** Training rows. With `quantiles` it only says after how many outcomes scoring starts: 10 by default. */
  window?: BacktestOptions['window'];
  /** Set it to false to keep only the scores, which saves most of the memory. Default true. */
  keepForecasts?: boolean;
}

/** `SeriesOptions` as they were used. */
export interface SeriesSettings
  extends ScoringOptions, Pick<SeriesOptions, 'shard' | 'quantiles' | 'minForecasters'> {
  /** Whether anything was learnt across series. That takes more than one panel. */
  learnAcrossSeries: boolean;
}

/** The options of a `forecast` run, with every default filled in. */
export interface ForecastSettings
  extends
    CombineSettings,
    SeriesSettings,
    Pick<ForecastOptions, 'latestOrigin' | 'origin' | 'keepWeights'> {
  /** The most periods that a forecast is trained on. */
  window: number;
  /** The level of the prediction intervals. */
  interval: number;
  /** @deprecated Never set: the record and the intervals rest on every origin. */
  replayedOrigins?: number;
}
