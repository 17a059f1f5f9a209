/** What a fit may be given. */
export interface FitHints<Fit> {
  /** A fit at the same date or one nearby, to start from. */
  nearby?: Fit;
  isRough?: boolean;
}

/** One side of a split: the rows before the date, or those from it on. */
export interface SideModel<Fit> {
  rows(date: number): number;
  /** With fewer rows than this, its bound is too unsure to spare it a fit that the other side gets. */
  fewestTrusted: number;
  fit(date: number, hints: FitHints<Fit>): Fit;
  /** The least that the objective can be, at every date from that of `earlier` to that of `later`. */
  lowest(earlier: Fit, later: Fit): number[];
}

/** A side's fits so far, which include both ends, and the lower bounds that they give at the other dates. */
export class BoundedSide<Fit extends { objective: number }> {
  private readonly fits = new Map<number, Fit>();
  private readonly bounds: Float64Array;

  constructor(
    private readonly model: SideModel<Fit>,
    private readonly first: number,
    last: number,
    private readonly isRough: boolean,
  ) {
    this.bounds = new Float64Array(last - first + 1);
    const earliest = this.record(first, model.fit(first, { isRough }));
    if (last === first) return;
    this.boundGap(
      first,
      last,
      earliest,
      this.record(last, model.fit(last, { nearby: earliest, isRough })),
    );
  }

  /** The objective where the side is fitted, and a lower bound elsewhere. */
  lowest(date: number): number {
    return this.bounds[date - this.first];
  }

  /** How loose that bound is likely to be: the variance of a Brownian bridge between fits, per row. */
  looseness(date: number): number {
    if (this.fits.has(date)) return 0;
    const [[earlier], [later]] = [this.nextFit(date, -1), this.nextFit(date, 1)];
    return ((date - earlier) * (later - date)) / (later - earlier) / this.model.rows(date);
  }

  /** Whether the bound may stand in for a fit. */
  isTrusted(date: number): boolean {
    return this.fits.has(date) || this.model.rows(date) >= this.model.fewestTrusted;
  }

  /** Fits at a new date, which tightens the bounds as far as the fits on either side. */
  fitAt(date: number): void {
    const [[earlier, before], [later, after]] = [this.nextFit(date, -1), this.nextFit(date, 1)];
    const nearby = date - earlier <= later - date ? before : after;
    const fit = this.record(date, this.model.fit(date, { nearby, isRough: this.isRough }));
    this.boundGap(earlier, date, before, fit);
    this.boundGap(date, later, fit, after);
  }

  /** The exact objective at a date that was fitted roughly. */
  finish(date: number): number {
    return this.model.fit(date, { nearby: this.fits.get(date) }).objective;
  }

  private record(date: number, fit: Fit): Fit {
    this.fits.set(date, fit);
    this.bounds[date - this.first] = fit.objective;
    return fit;
  }

  private boundGap(earlier: number, later: number, before: Fit, after: Fit): void {
    if (later - earlier < 2) return;
    this.bounds.set(this.model.lowest(before, after).slice(1, -1), earlier + 1 - this.first);
  }

  private nextFit(from: number, step: 1 | -1): [date: number, fit: Fit] {
    for (let date = from + step; ; date += step) {
      const fit = this.fits.get(date);
      if (fit) return [date, fit];
    }
  }
}
