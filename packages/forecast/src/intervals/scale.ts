/**
 * The size of error to expect of a forecast, from running sums. It mixes two guesses.
 *
 * - The series' own: its mean absolute error, times `steps ahead ^ a` and `level ^ p`, each relative to
 *   the rows that gave that mean. The powers are slopes within series, pooled over the table.
 * - A borrowed one: the members' spread and the forecast's level, each times the ratio that errors have
 *   had to it in the whole table. It is all that a new series has.
 */
import { levelFactor } from '@rdfgl/combine/internal';

/** A series' errors count half after this many more origins. */
const HALF_LIFE = 12;

/** The borrowed guess counts as one origin of the series' own, and always keeps this share. */
const LEAST_BORROWED = 0.1;

/** Both powers start at ½, as for a random walk and for counts. That counts as this many rows of wide range. */
const PRIOR_POWER = 0.5;
const PRIOR_ROWS = 5;

/** An error counts as at most this many scales, so that one mistyped outcome does not widen a year of intervals. */
const MOST_ERROR = 5;

/** A series says nothing of the powers until it has this many rows. */
const FEWEST_ROWS = 4;

/** An error, or a level, counts in them as at most this many times what was expected. */
const MOST_SURPRISE = 10;

/** One series' forecasts, by row. */
export interface SeriesErrors {
  forecast: Float64Array;
  outcome: Float64Array;
  spread: Float64Array;
  /** What multiplies the series' usual error, for the absence of its better members. */
  handicap: Float64Array;
  logSteps(row: number): number;
}

interface Sums {
  origins: number;
  rows: number;
  error: number;
  level: number;
  spread: number;
  logSteps: number;
}

/** Sums for a slope through zero, or for a ratio. */
class Ratio {
  above = 0;
  below = 0;

  add(above: number, below: number): void {
    this.above += above;
    this.below += below;
  }

  value(): number {
    return this.below > 0 ? this.above / this.below : 0;
  }

  asPower(): number {
    const slope = (this.above + PRIOR_ROWS * PRIOR_POWER) / (this.below + PRIOR_ROWS);
    return Math.min(Math.max(slope, 0), 1);
  }
}

/** The scales of all the series of a table. */
export class Scales {
  readonly #sums: Sums[];
  /** Room for the errors of one series at one origin. */
  readonly #errors: number[] = [];
  readonly #table = {
    steps: new Ratio(),
    level: new Ratio(),
    toSpread: new Ratio(),
    toLevel: new Ratio(),
  };
  /** The table's figures as of the last origin that was closed. */
  #fit = { stepsPower: PRIOR_POWER, levelPower: PRIOR_POWER, toSpread: 0, toLevel: 0 };

  constructor(private readonly series: readonly SeriesErrors[]) {
    this.#sums = series.map(() => ({
      origins: 0,
      rows: 0,
      error: 0,
      level: 0,
      spread: 0,
      logSteps: 0,
    }));
  }

  /** Whether any series has made an error yet. */
  get isFitted(): boolean {
    return this.#fit.toSpread > 0 || this.#fit.toLevel > 0;
  }

  /** The scale of a row of series `s`. */
  at(s: number, row: number): number {
    const [series, sums] = [this.series[s], this.#sums[s]];
    const { stepsPower, levelPower, toSpread, toLevel } = this.#fit;
    const level = Math.abs(series.forecast[row]);
    const borrowed = (toSpread * series.spread[row] + toLevel * level) / 2;
    const share = LEAST_BORROWED + (1 - LEAST_BORROWED) / (1 + sums.origins);
    if (!(sums.error > 0)) return share * borrowed;
    const bySteps = Math.exp(stepsPower * (series.logSteps(row) - sums.logSteps / sums.rows));
    const byLevel = sums.level > 0 ? levelFactor((level / sums.level) * sums.rows, levelPower) : 1;
    return (
      share * borrowed +
      (1 - share) * (sums.error / sums.rows) * bySteps * byLevel * series.handicap[row]
    );
  }

  /** The first errors have nothing earlier to be scaled by, so `visit` must show them for a first guess at the ratios. */
  guessRatios(visit: (take: (s: number, rows: Int32Array) => void) => void): void {
    visit((s, rows) => {
      const { outcome, forecast } = this.series[s];
      this.#learnRatios(
        this.#sums[s],
        this.#batchOf(s, rows, (i) => Math.abs(outcome[rows[i]] - forecast[rows[i]])),
      );
    });
    this.refit();
    Object.assign(this.#table, { toSpread: new Ratio(), toLevel: new Ratio() });
  }

  #learnRatios(sums: Sums, batch: Omit<Sums, 'origins'>): void {
    const error = sums.error + batch.error;
    if (!(error > 0)) return;
    // Each series is put on its own scale, in which no term can be large.
    const count = sums.rows + batch.rows;
    const spread = (error + sums.spread + batch.spread) / count;
    const level = (error + sums.level + batch.level) / count;
    this.#table.toSpread.add(batch.error / spread, batch.spread / spread);
    this.#table.toLevel.add(batch.error / level, batch.level / level);
  }

  /** Learns from the rows of series `s` whose outcomes have just arrived. `score` hears of each error and its scale. */
  learnSeries(s: number, rows: Int32Array, score: (error: number, scale: number) => void): void {
    const [series, sums, errors] = [this.series[s], this.#sums[s], this.#errors];
    for (let i = 0; i < rows.length; i++) {
      const error = Math.abs(series.outcome[rows[i]] - series.forecast[rows[i]]);
      const scale = this.at(s, rows[i]);
      score(error, scale);
      errors[i] = Math.min(error, MOST_ERROR * scale || Infinity) / series.handicap[rows[i]];
    }
    const batch = this.#batchOf(s, rows, (i) => errors[i]);
    this.#learnRatios(sums, batch);
    const discount = 0.5 ** (1 / HALF_LIFE);
    sums.origins++;
    sums.rows = discount * sums.rows + batch.rows;
    sums.error = discount * sums.error + batch.error;
    sums.level = discount * sums.level + batch.level;
    sums.spread = discount * sums.spread + batch.spread;
    sums.logSteps = discount * sums.logSteps + batch.logSteps;
    if (sums.rows >= FEWEST_ROWS)
      rows.forEach((row, i) => this.#learnPowers(series, sums, row, errors[i]));
  }

  /** A scoring step of a gamma regression with a log link. The row is set against its series' other rows. */
  #learnPowers(series: SeriesErrors, sums: Sums, row: number, error: number): void {
    const { stepsPower, levelPower } = this.#fit;
    const level = Math.abs(series.forecast[row]);
    const others = sums.rows - 1;
    if (!(sums.error > error)) return;
    const further = ((series.logSteps(row) - sums.logSteps / sums.rows) * sums.rows) / others;
    const relative = (level * others) / (sums.level - level);
    const higher =
      sums.level > level ? Math.log(levelFactor(Math.min(relative, MOST_SURPRISE), 1)) : 0;
    const expected =
      ((sums.error - error) / others) * Math.exp(stepsPower * further + levelPower * higher);
    const surprise = Math.min(error / expected, MOST_SURPRISE) - 1;
    this.#table.steps.add(further * (surprise + stepsPower * further), further ** 2);
    this.#table.level.add(higher * (surprise + levelPower * higher), higher ** 2);
  }

  /** Brings the table's figures up to date. */
  refit(): void {
    const { steps, level, toSpread, toLevel } = this.#table;
    this.#fit = {
      stepsPower: steps.asPower(),
      levelPower: level.asPower(),
      toSpread: toSpread.value(),
      toLevel: toLevel.value(),
    };
  }

  #batchOf(s: number, rows: Int32Array, errorOf: (i: number) => number): Omit<Sums, 'origins'> {
    const series = this.series[s];
    const batch = { rows: rows.length, error: 0, level: 0, spread: 0, logSteps: 0 };
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      batch.error += errorOf(i);
      batch.level += Math.abs(series.forecast[row]);
      batch.spread += series.spread[row];
      batch.logSteps += series.logSteps(row);
    }
    return batch;
  }
}
