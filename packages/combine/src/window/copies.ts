import { mean, median } from '@rdfgl/linalg/internal';

/**
 * Errors whose difference is below this share of their typical size come from one forecast, rounded
 * or rescaled. Only weights in the hundreds could use what separates them. The closest distinct
 * forecasters in the ECB survey and the FRED-MD panels are four times as far apart.
 */
const NEAR_COPY = 0.005;

/** The median absolute deviation of a normal variable, in standard deviations. */
const NORMAL_MAD = 0.6745;

/** A forecaster's centred errors, and the root mean square difference that makes a copy of them. */
interface Column {
  centered: Float64Array;
  tolerance: number;
  noise: number;
}

/**
 * Groups forecasters whose errors differ by a constant, or almost so. A copy of a copy joins too
 * (single linkage), so the groups do not depend on the order of the columns.
 *
 * @param columns - Which columns of `errors` to group, ascending; each must vary.
 * @param noise - The rounding error in each column of `errors`.
 */
export function groupCopies(
  errors: readonly (readonly number[])[],
  columns: readonly number[],
  noise: ArrayLike<number>,
): number[][] {
  const described = new Map(columns.map((j) => [j, describeColumn(errors, j, noise[j])]));
  const groups: number[][] = [];
  // Entries that are deleted on the way are not visited.
  for (const [first, column] of described) {
    described.delete(first);
    const members = new Map([[first, column]]);
    for (const member of members.values()) {
      for (const [j, other] of described) {
        if (!areCopies(member, other)) continue;
        members.set(j, other);
        described.delete(j);
      }
    }
    groups.push([...members.keys()].sort((a, b) => a - b));
  }
  return groups;
}

function describeColumn(errors: readonly (readonly number[])[], j: number, noise: number): Column {
  const values = new Float64Array(errors.length);
  for (let t = 0; t < values.length; t++) values[t] = errors[t][j];
  // A robust size, or one crisis that everyone missed would make everyone a copy. Ties are left out
  // because in an intermittent series most errors may be the same.
  const middle = median(values);
  const average = mean(values);
  const deviations: number[] = [];
  for (let t = 0; t < values.length; t++) {
    if (values[t] !== middle) deviations.push(Math.abs(values[t] - middle));
    values[t] -= average;
  }
  return {
    centered: values,
    tolerance: (NEAR_COPY * median(deviations)) / NORMAL_MAD,
    noise,
  };
}

function areCopies(a: Column, b: Column): boolean {
  const tolerance = Math.max(Math.min(a.tolerance, b.tolerance), a.noise + b.noise);
  const rows = a.centered.length;
  let squares = 0;
  for (let t = 0; t < rows && squares <= rows; t++) {
    squares += ((a.centered[t] - b.centered[t]) / tolerance) ** 2;
  }
  return squares <= rows;
}
