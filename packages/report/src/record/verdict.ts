// What a record says, in sentences. Each figure in them is one of the record's own.
import type { ForecasterScore, Overall, Summary } from '@rdfgl/forecast';
import { countOf, grouped, listOf } from '../format.js';
import { lossAgainst, significanceOf, TIE } from './phrases.js';
import type { Terms } from './terms.js';

/** A method's record, with what its sentences need to know of the run. */
export interface Judged {
  record: Overall & Summary;
  forecasters?: readonly ForecasterScore[];
  terms: Terms;
  /** How many methods it was picked from. */
  tried?: number;
}

const differs = (ratio: number) => Math.abs(ratio - 1) > TIE;

/**
 * A method against the benchmark and against the best single forecaster. If either won, that comes first.
 *
 * @param scope - What was scored, as in "out of sample".
 * @param subject - The method, with anything that is to be said of how it was picked.
 */
export function verdictOf(judged: Judged, scope: string, subject: string): string[] {
  const { record, terms } = judged;
  const { method, best } = record;
  const ratio = record.ratio as number;
  const [hasLost, hasLostToBest] = [ratio, best?.ratio ?? 1].map((own) => own > 1 + TIE);
  const winners = hasLostToBest
    ? hasLost
      ? `Both ${terms.rival} and ${best?.forecaster}`
      : `${best?.forecaster} alone`
    : hasLost && capitalized(terms.rival);
  const lead = winners ? `${winners} beat ${method}: ${scope}` : capitalized(scope);
  const isBenchmark = method === terms.benchmark && !differs(ratio);
  const comparisons = [
    ...(isBenchmark ? [] : [lossAgainst(ratio, terms.loss, terms.rival)]),
    ...againstBest(judged),
  ];
  if (comparisons.length === 0) return [];
  return [
    `${lead}, ${subject} had ${comparisons.join(hasLost === hasLostToBest ? ', and ' : ', but ')}.`,
    ...(differs(ratio) ? [benchmarkTest(judged), ...reservations(judged)] : []),
    ...bestTest(judged),
  ];
}

/** The same against the best single forecaster alone. */
export function bestVerdictOf(judged: Judged, subject: string): string[] {
  const { best, method } = judged.record;
  const winner = best && best.ratio > 1 + TIE ? `${best.forecaster} alone beat ${method}: ` : '';
  return [
    ...againstBest(judged).map((comparison) => `${winner}${subject} had ${comparison}.`),
    ...bestTest(judged),
  ];
}

function againstBest({ record: { best, method, targets }, forecasters, terms }: Judged): string[] {
  if (!best || best.forecaster === method) return [];
  const answered = forecasters?.find(({ name }) => name === best.forecaster)?.targets;
  const part = (answered ?? Infinity) < (targets ?? 0) ? ', on the targets that it answered' : '';
  const comparison = lossAgainst(best.ratio, terms.loss, best.forecaster);
  return [`${comparison}, the best single forecaster in hindsight${part}`];
}

function benchmarkTest({ record, terms, tried = 1 }: Judged): string {
  const { series, seriesWins, panels, wins, pValue, origins } = record;
  const [won, all, units] =
    series === undefined ? [wins, panels, 'panels'] : [seriesWins, series, 'series'];
  const count =
    all > 1 ? `it was ahead in ${grouped(won ?? 0)} of ${grouped(all)} ${units}, and ` : '';
  const picked = (record.ratio as number) < 1 ? tried : 1;
  return `Against ${terms.rival}, ${count}${significanceOf(pValue, picked, countOf(origins, 'origin'))}.`;
}

/** Whichever side won was picked after the event, from the methods or from the forecasters. */
function bestTest({ record: { best, method }, forecasters = [], tried = 1 }: Judged): string[] {
  if (!best || best.pValue === null || best.forecaster === method || !differs(best.ratio))
    return [];
  const members = forecasters.filter(({ rival, targets }) => !rival && targets > 0).length;
  const picked = best.ratio < 1 ? tried : Math.max(members, 1);
  return [`Against ${best.forecaster}, ${significanceOf(best.pValue, picked, '')}.`];
}

/** What a reader of the ratio alone would miss. */
function reservations({ record, terms: { loss, rival } }: Judged): string[] {
  const { decidedBy, totalRatio, ratio } = record;
  const sentences: string[] = [];
  if (decidedBy) {
    const name = record.series === 1 ? '' : Object.values(decidedBy.series).join(', ');
    const which = [listOf(decidedBy.periods), name].filter(Boolean).join(' of ');
    sentences.push(`Without ${which}, it had ${lossAgainst(decidedBy.ratio, loss, rival)}.`);
  }
  if (typeof totalRatio === 'number' && (totalRatio - 1) * ((ratio as number) - 1) < 0) {
    sentences.push(
      `In the data's units, where large series count more, it had ${lossAgainst(totalRatio, loss, rival)}.`,
    );
  }
  return sentences;
}

const capitalized = (text: string) => text[0].toUpperCase() + text.slice(1);
