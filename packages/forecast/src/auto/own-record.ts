/**
 * What a panel's record adds to the blend, once it is long enough: a stack of the blend and five rules,
 * with an intercept on top. Every rule is kept as its distance from the blend.
 */
import type { RowRange } from '@rdfgl/panel/internal';
import { CORRECTIONS, Intercept } from './intercept.js';
import type { Lineup } from './lineup.js';
import { distanceOf, PanelRules, scaled, type SeriesRecord } from './panel-rules.js';
import { RunningStack, TableStack } from './running-stack.js';
import type { TableWeights } from './table-weights.js';

/** A panel has a record of its own from this many known rows. Fewer cannot tell skill from luck. */
export const FEWEST_ROWS = 4;

/** FGL waits for this many. On fewer it added nothing but time. */
const FEWEST_FOR_FGL = 8;

/** The rules after the blend: FGL's convex and free weights, the recent best, the table's least squares, and the average. */
const [CONVEX, FREE, RECENT, TABLE, AVERAGE, RULES] = [1, 2, 3, 4, 5, 6];

/** A row of the record holds the rules' distances, then the stacked forecast, then its corrections. */
const WIDTH = RULES + CORRECTIONS;

/** Three rules each start with a quarter of the share in the limit, and with an eighth at this many independent rows. */
const HALF_TRUSTED = 20;

/** Shares are refitted once the record has grown by this share, or by a quarter of the window. */
const GROWTH = 0.05;

/** A row counts as if its error were at most this many typical ones, so no crisis decides alone. */
const OUTLIER = 2;

const scratch = new Float64Array(Math.max(RULES, CORRECTIONS));

/** What the panels of one horizon share. */
export class SharedRecord {
  readonly rules = new TableStack(RULES);
  readonly corrections = new TableStack(CORRECTIONS);

  /** @param weights - Those of all horizons. */
  constructor(
    readonly weights: TableWeights,
    readonly settings: { window: number; weights: string },
  ) {}
}

/** One panel's record. */
export class OwnRecord {
  /** By row: what each rule and correction said, or NaN. */
  readonly #said: Float64Array;
  readonly #rules: PanelRules;
  readonly #stack: RunningStack;
  readonly #intercept: Intercept;
  #known = 0;
  #latestRow = -1;
  #nextFit = FEWEST_FOR_FGL;
  #nextStack = 0;

  /** @param firstRow - The first that it will be asked to forecast. */
  constructor(
    private readonly series: SeriesRecord,
    private readonly range: RowRange,
    private readonly shared: SharedRecord,
    firstRow: number,
  ) {
    const { track, blends, isLearnt } = series;
    const known: number[] = [];
    for (let row = range.start; row < range.end; row++) if (isLearnt[row]) known.push(row);
    const sizes = known.map((row) => Math.abs(track.firstKnown[row] - blends[row]));
    this.#said = new Float64Array((range.end - range.start) * WIDTH).fill(NaN);
    this.#rules = new PanelRules(series, range, sizes.reduce((a, b) => Math.max(a, b)) || 1);
    this.#stack = new RunningStack(shared.rules);
    this.#intercept = new Intercept(new RunningStack(shared.corrections));

    // The corrections are replayed on the blend's earlier forecasts, each from what its origin knew.
    let next = 0;
    for (let row = range.start; row < firstRow; row++) {
      while (next < known.length && track.knownAt[known[next]] <= track.madeAt[row])
        this.learn(known[next++]);
      if (next > 0 && !Number.isNaN(blends[row])) this.#keepCorrections(row, blends[row]);
    }
    for (const row of known.slice(next)) this.learn(row);
  }

  /** Takes a row whose outcome has arrived. */
  learn(row: number): void {
    const { track, blends } = this.series;
    const stacked = this.#said[this.#placeOf(row) + RULES];
    const outcome = track.firstKnown[row];
    const error = outcome - (Number.isNaN(stacked) ? blends[row] : stacked);
    const weight = this.#rowWeight(Math.abs(error));
    if (this.#intercept.typicalError > 0) this.#score(row, error, weight);
    this.#rules.learn(row, weight);
    this.#known++;
    this.#intercept.learn(error, this.#revision(row));
    if (row < this.#latestRow) return;
    this.#latestRow = row;
    this.#intercept.advance(error, outcome);
  }

  /** Moves the blend's `weights` of a row towards the rules', and returns the intercept. */
  adjust(row: number, lineup: Lineup, weights: Float64Array): number {
    const lag = this.#lagOf(row);
    this.#refit(lag);
    this.#rules.weighRecent(lineup, lag);
    const { values, columns, count } = lineup;
    const { convex, bets, recent } = this.#rules;
    const { places } = this.series.track;
    const table = this.shared.weights;

    const distances = scratch.fill(0);
    for (let i = 0; i < count; i++) {
      const j = columns[i];
      const distance = values[i] - this.series.blends[row];
      distances[CONVEX] += convex[j] * distance;
      distances[FREE] += bets[j] * distance;
      distances[RECENT] += recent[j] * distance;
      distances[TABLE] += table.weightOf(places[j]) * distance;
      distances[AVERAGE] += distance / count;
    }
    const kept = this.shared.settings.weights === 'free' ? this.#rules.keptOf(distances[FREE]) : 0;
    distances[FREE] = distances[CONVEX] + kept * distances[FREE];
    for (let k = 0; k < RULES; k++) this.#said[this.#placeOf(row) + k] = distances[k];

    // The blend takes what the rules leave, which includes the weights of the absent.
    const { shares } = this.#stack;
    const byRules = (j: number) =>
      shares[CONVEX] * convex[j] +
      shares[FREE] * (convex[j] + kept * bets[j]) +
      shares[RECENT] * recent[j] +
      shares[TABLE] * table.weightOf(places[j]) +
      shares[AVERAGE] / count;
    let rest = 1;
    for (let i = 0; i < count; i++) rest -= byRules(columns[i]);
    for (let i = 0; i < count; i++)
      weights[columns[i]] = rest * weights[columns[i]] + byRules(columns[i]);

    const corrections = this.#keepCorrections(row, lineup.combine(weights));
    // A zero on which all agree, as of sunshine at night, is known and not estimated.
    return values[0] === 0 && values[count - 1] === 0 ? 0 : this.#intercept.mix(corrections);
  }

  /** Adds a row to the stacks of the members, the rules and the corrections. */
  #score(row: number, error: number, weight: number): void {
    const { track, blends } = this.series;
    const said = this.#said;
    const at = this.#placeOf(row);
    const unit = this.#intercept.typicalError;
    const blendError = scaled(track.firstKnown[row] - blends[row], unit);
    for (let j = 0; j < track.places.length; j++) {
      const distance = distanceOf(this.series, row, j);
      if (distance !== 0) this.shared.weights.set(track.places[j], scaled(distance, unit));
    }
    this.shared.weights.add(blendError, weight);
    if (!Number.isNaN(said[at])) {
      scratch[0] = blendError;
      for (let k = 1; k < RULES; k++) scratch[k] = scaled(said[at + k], unit);
      this.#stack.add(scratch, weight);
    }
    if (Number.isNaN(said[at + RULES])) return;
    let largest = Math.abs(error);
    scratch[0] = scaled(error, unit);
    for (let k = 1; k < CORRECTIONS; k++) {
      scratch[k] = scaled(said[at + RULES + k], unit);
      largest = Math.max(largest, Math.abs(said[at + RULES + k]));
    }
    this.#intercept.stack.add(scratch, this.#rowWeight(largest));
  }

  /** Keeps a row's forecast and its corrections, to be scored later. */
  #keepCorrections(row: number, forecast: number): Float64Array {
    this.#intercept.correct(forecast, this.#revision(row), this.#lagOf(row), scratch);
    const at = this.#placeOf(row) + RULES;
    this.#said[at] = forecast;
    for (let k = 1; k < CORRECTIONS; k++) this.#said[at + k] = scratch[k];
    return scratch;
  }

  #refit(lag: number): void {
    const known = this.#known;
    const { window } = this.shared.settings;
    if (known >= this.#nextFit) {
      this.#rules.fitFgl(this.#latestRow, window);
      // FGL is most of the cost, so it waits until half of its rows are new.
      this.#nextFit = known + Math.min(known, window / 2);
    }
    if (known < this.#nextStack) return;
    const trust = known / (known + HALF_TRUSTED * lag);
    const trusted = { share: trust / 4, penalty: 0 };
    // Free weights carry the most estimation error, so they must earn their share.
    const unproven = { share: 0, penalty: 0.5 };
    // The later outcomes arrive, the staler what was learnt, and the more the average starts with.
    const average = { share: (1 - 1 / lag) / 4, penalty: 0 };
    const blend = { share: 1 - 3 * trusted.share - average.share, penalty: 0 };
    this.#stack.refit([blend, trusted, unproven, trusted, trusted, average], lag);
    this.#intercept.refit(trust, lag);
    this.#nextStack = known + Math.min(GROWTH * known, window / 4);
  }

  #placeOf(row: number): number {
    return (row - this.range.start) * WIDTH;
  }

  #lagOf(row: number): number {
    return Math.max(row - this.#latestRow, 1);
  }

  #revision(row: number): number {
    const { blends } = this.series;
    return row > this.range.start ? blends[row] - blends[row - 1] || 0 : 0;
  }

  #rowWeight(size: number): number {
    const limit = OUTLIER * this.#intercept.typicalError;
    return size > limit && limit > 0 ? (limit / size) ** 2 : 1;
  }
}
