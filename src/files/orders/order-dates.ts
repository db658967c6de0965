import type { HistoryBuilder } from "../../core/orders/history.ts";
import type { Progress } from "../../support/progress.ts";
import type { Readings } from "../cells/dates.ts";
import { Oddity } from "../cells/oddity.ts";

type Reading = keyof Readings;
type Moment = "createdAt" | "processedAt";

/** Dates one file's orders. A date such as 11/10/24 waits until another shows which comes first, day or month. */
export class OrderDates {
  readonly unreadable: Oddity = new Oddity();
  private readonly builder: HistoryBuilder;
  private readonly contrary: Oddity = new Oddity();
  /** What to take if no date settles it, when the format says. */
  private readonly usual: Reading | undefined;
  private reading: Reading | undefined;
  private waiting: ({ order: number; moment: Moment } & Readings)[] = [];

  constructor(builder: HistoryBuilder, usual: Reading | undefined) {
    this.builder = builder;
    this.usual = usual;
  }

  /** The time that a date's two readings come to, or NaN if that is not known yet. */
  timeOf(order: number, moment: Moment, monthFirst: number, dayFirst: number, line: number): number {
    if (monthFirst === dayFirst || (Number.isNaN(monthFirst) && Number.isNaN(dayFirst))) return monthFirst;
    if (!Number.isNaN(monthFirst + dayFirst)) {
      if (this.reading) return this.reading === "dayFirst" ? dayFirst : monthFirst;
      this.waiting.push({ order, moment, monthFirst, dayFirst });
      return Number.NaN;
    }
    const possible = Number.isNaN(monthFirst) ? "dayFirst" : "monthFirst";
    if (!this.reading) this.settle(possible);
    else if (this.reading !== possible) this.contrary.note(line);
    return possible === "dayFirst" ? dayFirst : monthFirst;
  }

  finish(file: string, progress: Progress): void {
    const cure = "The counts do not depend on dates, but --since and the weight of recent orders do.";
    if (this.usual) this.settle(this.usual);
    if (this.waiting.length > 0) {
      // Read the wrong way round, days that follow each other lie months apart.
      const reading = this.span("dayFirst") < this.span("monthFirst") ? "dayFirst" : "monthFirst";
      const chosen = reading === "dayFirst" ? "day/month" : "month/day";
      progress.warn(`The dates in ${file} could be day/month or month/day, and were read as ${chosen}. ${cure}`);
      this.settle(reading);
    }
    if (this.contrary.count > 0) {
      progress.warn(
        `${file} mixes day/month and month/day (${this.contrary.where}), so some dates may be wrong. ${cure}`,
      );
    }
    if (this.unreadable.count > 0) {
      progress.warn(`${file} has dates that cannot be read (${this.unreadable.where}). ${cure}`);
    }
  }

  private settle(reading: Reading): void {
    this.reading = reading;
    for (const waiting of this.waiting) this.builder.describe(waiting.order, { [waiting.moment]: waiting[reading] });
    this.waiting = [];
  }

  private span(reading: Reading): number {
    const times = Float64Array.from(this.waiting, (waiting) => waiting[reading]).sort();
    return times[times.length - 1] - times[0];
  }
}
