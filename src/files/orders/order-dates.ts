import type { HistoryBuilder } from "../../core/orders/history.ts";
import type { Progress } from "../../support/progress.ts";
import { parseDate, parseUsualDate, type Readings } from "../cells/dates.ts";
import { Oddity } from "../cells/oddity.ts";
import { meansNothing } from "../cells/text.ts";
import type { Row } from "../tables/row.ts";

type Reading = keyof Readings;

/** Dates one file's orders. A date such as 11/10/24 waits until another shows which comes first, day or month. */
export class OrderDates {
  private readonly column: number;
  private readonly builder: HistoryBuilder;
  private readonly unreadable: Oddity = new Oddity();
  private readonly contrary: Oddity = new Oddity();
  private reading: Reading | undefined;
  private waiting: ({ order: number } & Readings)[] = [];

  constructor(column: number, builder: HistoryBuilder) {
    this.column = column;
    this.builder = builder;
  }

  read(row: Row, order: number): void {
    if (row.isEmpty(this.column)) return;
    const usual = parseUsualDate(row.bytes, row.start(this.column), row.end(this.column));
    this.builder.describe(order, { createdAt: Number.isNaN(usual) ? this.readOther(row, order) : usual });
  }

  finish(file: string, progress: Progress): void {
    const cure = "The counts do not depend on dates, but --since and the weight of recent orders do.";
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

  private readOther(row: Row, order: number): number {
    const cell = row.text(this.column);
    const readings = parseDate(cell);
    const { monthFirst, dayFirst } = readings;
    if (monthFirst === dayFirst) return monthFirst;
    if (!Number.isNaN(monthFirst + dayFirst)) {
      if (this.reading) return readings[this.reading];
      this.waiting.push({ order, monthFirst, dayFirst });
      return Number.NaN;
    }
    const possible = Number.isNaN(monthFirst) ? "dayFirst" : "monthFirst";
    if (Number.isNaN(readings[possible])) {
      if (!meansNothing(cell)) this.unreadable.note(row.line);
    } else if (!this.reading) this.settle(possible);
    else if (this.reading !== possible) this.contrary.note(row.line);
    return readings[possible];
  }

  private settle(reading: Reading): void {
    this.reading = reading;
    for (const waiting of this.waiting) this.builder.describe(waiting.order, { createdAt: waiting[reading] });
    this.waiting = [];
  }

  private span(reading: Reading): number {
    const times = Float64Array.from(this.waiting, (waiting) => waiting[reading]).sort();
    return times[times.length - 1] - times[0];
  }
}
