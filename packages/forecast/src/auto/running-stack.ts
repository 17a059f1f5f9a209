/**
 * Stacking on running sums: the shares of a few rules, from the errors that they really made.
 *
 * A row is the first rule's error `e`, and then each other rule's distance `d` from the first, all in
 * units of the panel's typical error. So rule `k` erred by `e − d_k`, and one that is absent has `d = 0`.
 */
import { type Prior, sharesFromProducts } from '@rdfgl/combine/internal';
import { sum, zeros } from '@rdfgl/linalg/internal';

/** A panel's row counts half after about 140 more: shares change more slowly than weights. */
const DISCOUNT = 0.995;

/** Fewer rows would give all to whichever rule was lucky, so the prior shares stand. */
const FEWEST_ROWS = 4;

/** Two whole origins make just that many rows, and rounding must not decide whether they count. */
const SLACK = 1e-9;

/** Series err together, as all do in an epidemic's rise, so at an origin they count as at most this many rows. */
const ROWS_OF_ORIGIN = 2;

/** The table counts as at most this many rows, its latest, so that a long record speaks for itself. */
const MOST_BORROWED = 100;

/** The weighted sums of products of some rows' entries, as a lower triangle. */
class Products {
  readonly sums: number[];
  rows = 0;

  constructor(readonly size: number) {
    this.sums = zeros((size * (size + 1)) / 2);
  }

  add(row: Float64Array, weight: number): void {
    const { size, sums } = this;
    for (let j = 0; j < size; j++) {
      if (row[j] === 0) continue;
      const weighted = weight * row[j];
      for (let k = 0, at = (j * (j + 1)) / 2; k <= j; k++) sums[at + k] += weighted * row[k];
    }
    this.rows += weight;
  }

  /** Becomes `discount · this + weight · other`. */
  mix(discount: number, other: Products = this, weight = 0): this {
    const { sums } = this;
    for (let i = 0; i < sums.length; i++) sums[i] = discount * sums[i] + weight * other.sums[i];
    this.rows = discount * this.rows + weight * other.rows;
    return this;
  }

  /** The shares of the first rules, one for each prior, for errors that overlap over `lag` rows. */
  shares(priors: readonly Prior[], lag: number): number[] {
    if (this.rows + SLACK < FEWEST_ROWS) {
      const total = sum(priors.map(({ share }) => share));
      return priors.map(({ share }) => share / total);
    }
    const { sums } = this;
    const withError = (j: number) => (j > 0 ? sums[(j * (j + 1)) / 2] : 0);
    const products = priors.map(() => zeros(priors.length));
    for (let j = 0; j < priors.length; j++) {
      for (let k = 0; k <= j; k++) {
        const between = k > 0 ? sums[(j * (j + 1)) / 2 + k] : 0;
        const product = sums[0] - withError(j) - withError(k) + between;
        products[j][k] = products[k][j] = j === k ? Math.max(product, 0) : product;
      }
    }
    return sharesFromProducts(products, this.rows, priors, lag);
  }
}

/** What many panels have shown of some rules, together. */
export class TableStack {
  /** As of the last origin that was closed. */
  readonly known: Products;
  readonly arrived: Products;
  /** Room for a panel's rows and these together. */
  readonly both: Products;

  constructor(size: number) {
    this.known = new Products(size);
    this.arrived = new Products(size);
    this.both = new Products(size);
  }

  /** Counts the rows of an origin that heard from this share of the series. */
  closeOrigin(share: number): void {
    const { known, arrived } = this;
    if (arrived.rows === 0) return;
    known.mix(1, arrived, Math.min((share * ROWS_OF_ORIGIN) / arrived.rows, 1));
    known.mix(Math.min(MOST_BORROWED / known.rows, 1));
    arrived.mix(0);
  }
}

/** One panel's stack, which borrows from the table's. */
export class RunningStack {
  shares: number[] = [];
  readonly #own: Products;

  constructor(private readonly table: TableStack) {
    this.#own = new Products(table.known.size);
  }

  /** Adds a row, with a weight of at most 1. */
  add(row: Float64Array, weight: number): void {
    this.#own.mix(DISCOUNT).add(row, weight);
    this.table.arrived.add(row, weight);
  }

  /** Fits the shares anew, for errors that overlap over `lag` rows. */
  refit(priors: readonly Prior[], lag: number): void {
    const { both, known } = this.table;
    this.shares = both.mix(0, this.#own, 1).mix(1, known, 1).shares(priors, lag);
  }
}
