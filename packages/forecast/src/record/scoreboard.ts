// Each forecaster's scores and weight, and who could be dropped.
import { describeLeaders } from '@rdfgl/combine/internal';
import type { Made } from '../rows/made.js';
import type { Run } from '../run/run.js';
import type { SeriesSettings } from '../option-types.js';
import type { ForecasterScore } from '../types.js';
import { FIRST_FORECASTER, type Sheet } from './sheet.js';
import { Tally } from './tally.js';

/** Two forecasters are near-copies if they differ by under this share of their errors, on most of the worse one's targets and at least this many. */
const NEAR = 0.05;
const FEWEST_TARGETS = 5;

/** Only about this many pairs of cells are compared, at even steps through the rows. */
const MOST_COMPARISONS = 2e7;

/** Under this share of an equal weight, a forecaster is idle in a series. */
const IDLE = 0.25;

/** The tallies of a run's forecasters. */
export class Scoreboard {
  readonly #tallies = new Map<string, Tally>();
  /** By pair of members, in the table's order: the sum of their distances over their errors' size, and of how many. */
  readonly #pairs = new Map<number, [distance: number, targets: number]>();
  readonly #step: number;
  #skipped = 0;

  constructor(
    private readonly run: Run,
    private readonly levels?: readonly number[],
  ) {
    const cells = run.shown.map(
      (s) => run.tracks[s].average.length * run.tracks[s].places.length ** 2,
    );
    this.#step = Math.ceil(cells.reduce((a, b) => a + b, 1) / 2 / MOST_COMPARISONS);
  }

  add(sheet: Sheet, counts: boolean): void {
    sheet.names.forEach((name, j) => {
      if (!this.#tallies.has(name)) this.#tallies.set(name, new Tally(this.levels));
      this.#tallies.get(name)?.add(sheet, FIRST_FORECASTER + j, counts);
    });
    if (counts) this.#compare(sheet);
  }

  /** From the lowest ratio to the highest. */
  scores(): ForecasterScore[] {
    const { forecasters } = this.run;
    const members = new Map(forecasters.map((name, place) => [name, place]));
    const scores = [...this.#tallies]
      .map(([name, tally]) => tally.score(name))
      .sort((a, b) => (a.ratio ?? Infinity) - (b.ratio ?? Infinity) || 0);
    return scores.map((score, rank) => {
      const place = members.get(score.name);
      if (place === undefined) return { ...score, rival: true };
      const better = scores.slice(0, rank).find(({ name }) => {
        const other = members.get(name) ?? NaN;
        const key = Math.min(place, other) * forecasters.length + Math.max(place, other);
        const [distance, targets] = this.#pairs.get(key) ?? [0, 0];
        const isMost = 2 * targets * this.#step > score.targets;
        return targets >= FEWEST_TARGETS && isMost && distance < NEAR * targets;
      });
      return better ? { ...score, copyOf: better.name } : score;
    });
  }

  #compare({ errors, width, rows, track: { places } }: Sheet): void {
    const first = (this.#step - this.#skipped) % this.#step;
    this.#skipped = (this.#skipped + rows.length) % this.#step;
    for (let j = 0; j < places.length && first < rows.length; j++) {
      for (let k = 0; k < j; k++) {
        let distance = 0;
        let size = 0;
        let targets = 0;
        for (
          let at = first * width + FIRST_FORECASTER;
          at < errors.length;
          at += this.#step * width
        ) {
          const a = errors[at + j];
          const b = errors[at + k];
          if (Number.isNaN(a + b)) continue;
          distance += Math.abs(a - b);
          size += (Math.abs(a) + Math.abs(b)) / 2;
          targets++;
        }
        if (size === 0) continue;
        const key =
          Math.min(places[j], places[k]) * this.run.forecasters.length +
          Math.max(places[j], places[k]);
        const before = this.#pairs.get(key) ?? [0, 0];
        this.#pairs.set(key, [before[0] + (targets * distance) / size, before[1] + targets]);
      }
    }
  }
}

/**
 * Adds each member's mean weight, in which an absent one has none, and marks those who never earn any.
 *
 * @param wanted - By series: the ascending rows that the mean is of. With none, it is of the scored ones.
 */
export function withWeights(
  scores: readonly ForecasterScore[],
  run: Run,
  made: readonly Made[],
  wanted: readonly (readonly number[])[] = [],
): ForecasterScore[] {
  const totals = new Float64Array(run.forecasters.length);
  // The largest of a member's mean weights in the series, over an equal weight; −1 if never weighed.
  const peaks = totals.map(() => -1);
  const isAnyWanted = wanted.some((rows) => rows.length > 0);
  let counted = 0;
  for (const s of run.shown) {
    const [{ places, average }, { weights, fallback, forecast, isScored }] = [
      run.tracks[s],
      made[s],
    ];
    const [own, equal] = [0, 1].map(() => new Float64Array(places.length));
    for (let row = 0, next = 0; row < average.length && weights.length > 0; row++) {
      if (Number.isNaN(forecast[row])) continue;
      const counts = isAnyWanted ? wanted[s][next] === row : isScored[row] === 1;
      next += Number(counts);
      counted += Number(counts);
      let present = 0;
      for (let j = 0; j < places.length; j++)
        present += Number(!Number.isNaN(weights[row * places.length + j]));
      for (let j = 0; j < places.length; j++) {
        const weight = weights[row * places.length + j];
        if (Number.isNaN(weight)) continue;
        if (counts) totals[places[j]] += weight;
        if (fallback[row]) continue;
        own[j] += Math.abs(weight);
        equal[j] += 1 / present;
      }
    }
    places.forEach(
      (place, j) => equal[j] > 0 && (peaks[place] = Math.max(peaks[place], own[j] / equal[j])),
    );
  }
  const placeOf = new Map(run.forecasters.map((name, place) => [name, place]));
  const isWeightless = ({ name }: ForecasterScore) => {
    const peak = peaks[placeOf.get(name) ?? -1];
    return peak >= 0 && peak < IDLE;
  };
  // One who beats all who have weight, as a newcomer may, has been overlooked and is not to be dropped.
  const firstWeighed = scores.findIndex((score) => !score.rival && !isWeightless(score));
  return scores.map((score, rank) => {
    const place = placeOf.get(score.name);
    if (place === undefined) return score;
    const isIdle = isWeightless(score) && rank > firstWeighed;
    return {
      ...score,
      weight: counted > 0 ? totals[place] / counted : null,
      ...(isIdle && { idle: true }),
    };
  });
}

/** Who has the largest weights, in words; nothing if they are all equal. */
export function explainWeights(
  scores: readonly ForecasterScore[],
  { quantiles, loss }: Pick<SeriesSettings, 'quantiles' | 'loss'>,
): { explanation?: string } {
  const power = quantiles || loss === 'absolute' ? 1 : 0.5;
  const standings = scores.flatMap(({ name, weight, ratio, correlation = null }) =>
    weight === null ? [] : { name, weight, correlation, size: ratio && ratio ** power },
  );
  if (standings.every(({ weight }) => Math.abs(weight - standings[0].weight) < 1e-9)) return {};
  return { explanation: describeLeaders(standings, quantiles ? 'median' : 'average') };
}
