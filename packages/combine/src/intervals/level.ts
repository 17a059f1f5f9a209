// How errors grow with the level of the forecast: as its power 0 if additive, ½ for counts, 1 if proportional.
import { mean } from '@rdfgl/linalg/internal';

/** A forecast of zero counts as this share of the usual level, so that its interval keeps some width. */
const LEAST_LEVEL = 0.02;

/** What multiplies the usual error of a forecast that is `relative` times the usual level. */
export const levelFactor = (relative: number, power: number): number =>
  (LEAST_LEVEL + relative) ** power;

/**
 * The power that one panel's errors show: the slope `b` of `|error| / mean` on `level / mean`, shrunk
 * to `b − se² / b`. A clear slope stays nearly whole, and one within a standard error changes nothing.
 */
export function levelPower(sizes: readonly number[], levels: readonly number[]): number {
  const [usualSize, usualLevel] = [mean(sizes), mean(levels)];
  let [products, squares, residuals] = [0, 0, 0];
  for (let t = 0; t < levels.length; t++) {
    products += (levels[t] / usualLevel - 1) * (sizes[t] / usualSize - 1);
    squares += (levels[t] / usualLevel - 1) ** 2;
  }
  const slope = products / squares;
  for (let t = 0; t < levels.length; t++)
    residuals += (sizes[t] / usualSize - 1 - slope * (levels[t] / usualLevel - 1)) ** 2;
  const error = Math.sqrt(residuals / levels.length / squares);
  return slope > error ? Math.min(slope - error ** 2 / slope, 1) : 0;
}
