import type { Dense } from '@rdfgl/linalg';
import { columnSquares, copyDense, pickColumns } from '@rdfgl/linalg/internal';
import { centered } from './detect/robust.js';

/** Share of a column's sum of squares below which what is left of it is rounding error. */
const NEGLIGIBLE = 1e-22;

/** Picks the columns in which `rest` keeps more of `whole` than rounding error. */
export function varyingColumns(rest: Dense, whole: Dense): (rows: Dense) => Dense {
  const totals = columnSquares(whole);
  const kept = columnSquares(rest).flatMap((squares, i) =>
    squares > NEGLIGIBLE * totals[i] ? [i] : [],
  );
  return (rows) => (kept.length === totals.length ? rows : pickColumns(rows, kept));
}

/** The errors centred, at a size that cannot overflow, and without constant columns. */
export function standardize(errors: Dense): Dense {
  const bounded = copyDense(errors);
  const { data } = bounded;
  let largest = 0;
  for (let at = 0; at < data.length; at++) largest = Math.max(largest, Math.abs(data[at]));
  for (let at = 0; at < data.length; at++) data[at] /= largest || 1;
  const deviations = centered(bounded);
  return varyingColumns(deviations, bounded)(deviations);
}
