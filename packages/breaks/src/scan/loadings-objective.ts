import type { Dense } from '@rdfgl/linalg';
import {
  eigenvaluesDense,
  gramDense,
  outerGramDense,
  sliceRows,
  sumOfSquares,
} from '@rdfgl/linalg/internal';
import type { Objective } from './profile.js';
import { mapSides } from './running-moments.js';

/**
 * Residual squares left when each regime has its own `factors` principal components (Bai, Han and
 * Shi 2020), as a share of the whole sample's sum of squares.
 */
export function loadingsObjective(
  errors: Dense,
  factors: number,
  checkpoint: () => void,
): Objective {
  const total = sumOfSquares(errors);
  // X X' and X'X have the same nonzero eigenvalues, so take the smaller of the two.
  const unexplained = (rows: Dense, moments: () => Dense) => {
    checkpoint();
    const values = eigenvaluesDense(rows.rows < rows.columns ? outerGramDense(rows) : moments());
    return Math.max(0, values.slice(factors).reduceRight((sum, value) => sum + value, 0) / total);
  };
  return {
    columns: errors.columns,
    unsplit({ start, end }) {
      const rows = sliceRows(errors, start, end);
      return unexplained(rows, () => gramDense(rows));
    },
    split(span, dates) {
      const { before, after } = mapSides(
        errors,
        span,
        dates,
        () => (side) => unexplained(side.rows, side.moments),
      );
      return before.map((value, index) => value + after[index]);
    },
  };
}
