import { type Money, toAmount } from "./money.ts";
import type { SoldLine } from "./orders.ts";

/** What was sold through suggestions, beside the whole that it is a share of. Shares run from 0 to 1. */
export interface Figures {
  orders: { counted: number; withSuggestion: number; share: number };
  units: { total: number; throughSuggestions: number; share: number };
  revenue: { total: number; throughSuggestions: number; share: number };
}

class Sum {
  orders: number = 0;
  units: number = 0;
  revenue: Money = 0n;

  /** Adds lines of one order. */
  add(lines: SoldLine[]): void {
    if (lines.length > 0) this.orders++;
    for (const { units, revenue } of lines) {
      this.units += units;
      this.revenue += revenue;
    }
  }
}

/** The credited part of some sales, and all of them. */
export class Tally {
  readonly credited: Sum = new Sum();
  readonly whole: Sum = new Sum();

  /** Adds lines of one order. */
  add(credited: SoldLine[], all: SoldLine[]): void {
    this.credited.add(credited);
    this.whole.add(all);
  }

  figures(): Figures {
    const { credited, whole } = this;
    const [revenue, total] = [toAmount(credited.revenue), toAmount(whole.revenue)];
    return {
      orders: { counted: whole.orders, withSuggestion: credited.orders, share: share(credited.orders, whole.orders) },
      units: { total: whole.units, throughSuggestions: credited.units, share: share(credited.units, whole.units) },
      revenue: { total, throughSuggestions: revenue, share: share(revenue, total) },
    };
  }
}

const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
