import { checkChoice, checkNumber, OptionError, toDense, type MatrixLike } from '@rdfgl/linalg';
import { gramEigenvalues, mean } from '@rdfgl/linalg/internal';
import { numericalRank } from './rank.js';
import type { FactorChoice, FactorCount } from './types.js';

/** The customary limit of Bai and Ng's (2002) simulations. */
const MOST_FACTORS = 8;

/**
 * The number of factors in `data` (T×p, centred by the caller).
 *
 * `'ratio'` maximises `λ_k / λ_{k+1}` over k ≥ 1 (Ahn and Horenstein 2013). `'ic1'` minimises
 * `log V(k) + k (p+T)/(pT) log(pT/(p+T))` over k ≥ 0, where `V` is the mean squared residual
 * (Bai and Ng 2002).
 *
 * One nearly dependent column gives a trailing eigenvalue near zero, which would win either rule.
 * So both stop at 8 and at half the rank, and data of rank one has no factors. As Ahn and Horenstein
 * advise, the ratio also stops at the last eigenvalue above the mean. So does IC1 when it is still
 * falling at half the rank, since it has then found no level of noise.
 *
 * @throws OptionError when a given count would leave no residual.
 */
export function countFactors(data: MatrixLike, choice: FactorChoice = 'ratio'): FactorCount {
  if (typeof choice === 'number') checkNumber('factors', choice, { min: 0, integer: true });
  else checkChoice('factors', choice, ['ratio', 'ic1']);
  const dense = toDense(data, 'data');
  if (choice === 0) return { count: 0, candidates: [], scores: [] };
  return countFromEigenvalues(gramEigenvalues(dense), dense, choice);
}

/** {@link countFactors}, from the eigenvalues of the data's smaller Gram matrix, descending. */
export function countFromEigenvalues(
  eigenvalues: number[],
  { rows, columns }: { rows: number; columns: number },
  choice: FactorChoice,
): FactorCount {
  const rank = numericalRank(eigenvalues, Math.max(rows, columns));
  if (typeof choice === 'number') {
    if (choice >= rank) {
      throw new OptionError(
        'factors',
        `factors is ${choice}, which leaves no residual: the data (${rows} rows, ${columns} ` +
          `columns) has rank ${rank}. Use at most ${Math.max(rank - 1, 0)}, or 'ratio'.`,
      );
    }
    return { count: choice, candidates: [], scores: [] };
  }

  const positive = eigenvalues.slice(0, rank);
  const halfRank = Math.floor(rank / 2);
  const most = Math.min(MOST_FACTORS, halfRank);
  const mostAboveMean = Math.min(most, countAboveMean(eigenvalues));
  if (choice === 'ratio') {
    return choose(1, mostAboveMean, (count) => positive[count - 1] / positive[count], Math.max);
  }
  if (rank === 0) return { count: 0, candidates: [], scores: [] };
  const byIc1 = (last: number) =>
    choose(0, last, (count) => ic1(positive, count, rows, columns), Math.min);
  const found = byIc1(most);
  return found.count < halfRank ? found : byIc1(mostAboveMean);
}

/** Ahn and Horenstein's `r*max`. It is at least 1, which rounding could deny to equal eigenvalues. */
function countAboveMean(eigenvalues: number[]): number {
  const average = mean(eigenvalues);
  return Math.max(1, eigenvalues.filter((value) => value >= average).length);
}

/** The count from `first` to `last` with the best score; 0 if there is none. */
function choose(
  first: number,
  last: number,
  score: (count: number) => number,
  best: (...scores: number[]) => number,
): FactorCount {
  const candidates = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const scores = candidates.map(score);
  return { count: candidates[scores.indexOf(best(...scores))] ?? 0, candidates, scores };
}

function ic1(eigenvalues: number[], count: number, rows: number, columns: number): number {
  const cells = rows * columns;
  const unexplained = eigenvalues.slice(count).reduceRight((sum, value) => sum + value, 0);
  const penalty = ((rows + columns) / cells) * Math.log(cells / (rows + columns));
  return Math.log(unexplained / cells) + count * penalty;
}
