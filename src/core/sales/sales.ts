import { formatDay, startOfDay } from "../../support/days.ts";
import type { ShopRules } from "../shared/rules.ts";
import { type Figures, Tally } from "./figures.ts";
import {
  creditedLines,
  isRenewal,
  PLACEMENTS,
  type Placement,
  type SalesSkip,
  type SoldLine,
  type SoldOrder,
  whySkipped,
} from "./orders.ts";
import { type Days, type SalesPeriod, weeksOf } from "./period.ts";

const LEADING_PRODUCTS = 10;

/** A product's figures are shares of its own sales. A deleted product has no id. */
export type ProductSales = Figures & { id?: string; title: string };

/** What `sales --json` prints and the report shows. It names no order. */
export interface Sales extends Figures {
  /** The store's myshopify.com domain. */
  store?: string;
  period: Days & Pick<SalesPeriod, "timeZone" | "askedFrom">;
  orders: Figures["orders"] & { renewals: number; skipped: Partial<Record<SalesSkip, number>> };
  revenue: Figures["revenue"] & { currency: string };
  /** Shopify sent fewer orders than it counts. */
  incomplete?: true;
  /** The day of the oldest credited line. */
  firstCredited?: string;
  /** From the week of the oldest counted order. */
  weeks: (Figures & Days)[];
  placements: (Figures & { placement: Placement })[];
  products: ProductSales[];
}

export interface SalesScope {
  period: SalesPeriod;
  currency: string;
  rules: ShopRules;
}

export interface SummedSales {
  sales: Sales;
  /** Oldest first, with only their credited lines. */
  credited: SoldOrder[];
}

export function sumSales(orders: SoldOrder[], { period, currency, rules }: SalesScope): SummedSales {
  const skipped: Sales["orders"]["skipped"] = {};
  const counted: SoldOrder[] = [];
  for (const order of orders) {
    if (order.processedAt < period.start || order.processedAt > period.end) continue;
    const reason = whySkipped(order, rules, currency);
    if (reason) skipped[reason] = (skipped[reason] ?? 0) + 1;
    else counted.push(order);
  }
  counted.sort((a, b) => a.processedAt - b.processedAt || a.name.localeCompare(b.name));
  const credited = counted.flatMap((order) => {
    const lines = creditedLines(order);
    return lines.length > 0 ? [{ ...order, lines }] : [];
  });

  const { from, to, timeZone, askedFrom } = period;
  const whole = figuresOf(counted);
  const sales: Sales = {
    period: { from, to, timeZone, askedFrom },
    orders: { ...whole.orders, renewals: counted.filter(isRenewal).length, skipped },
    units: whole.units,
    revenue: { ...whole.revenue, currency },
    firstCredited: credited.length > 0 ? formatDay(credited[0].processedAt, timeZone) : undefined,
    weeks: byWeek(counted, period),
    placements: PLACEMENTS.map((placement) => ({ placement, ...figuresOf(counted, placement) })),
    products: leadingProducts(counted),
  };
  return { sales, credited };
}

function figuresOf(orders: SoldOrder[], only?: Placement): Figures {
  const tally = new Tally();
  for (const order of orders) {
    const credited = creditedLines(order).filter(({ placement }) => only === undefined || placement === only);
    tally.add(credited, order.lines);
  }
  return tally.figures();
}

function byWeek(oldestFirst: SoldOrder[], period: SalesPeriod): Sales["weeks"] {
  if (oldestFirst.length === 0) return [];
  const firstDay = formatDay(oldestFirst[0].processedAt, period.timeZone);
  const weeks = weeksOf(period).filter(({ to }) => to >= firstDay);
  let next = 0;
  return weeks.map((week, at) => {
    const end = at + 1 < weeks.length ? startOfDay(weeks[at + 1].from, period.timeZone) : Infinity;
    const first = next;
    while (next < oldestFirst.length && oldestFirst[next].processedAt < end) next++;
    return { ...week, ...figuresOf(oldestFirst.slice(first, next)) };
  });
}

function leadingProducts(orders: SoldOrder[]): ProductSales[] {
  const keyOf = ({ product, title }: SoldLine): string => (product ? `id ${product.id}` : `title ${title}`);
  const tallies = new Map<string, { line: SoldLine; tally: Tally }>();
  for (const line of orders.flatMap(creditedLines)) tallies.set(keyOf(line), { line, tally: new Tally() });
  for (const order of orders) {
    // One product can fill several lines, and is still in one order.
    for (const key of new Set(order.lines.map(keyOf))) {
      const isOfProduct = (line: SoldLine): boolean => keyOf(line) === key;
      tallies.get(key)?.tally.add(creditedLines(order).filter(isOfProduct), order.lines.filter(isOfProduct));
    }
  }
  return [...tallies.values()]
    .map(({ line: { product, title }, tally }) => ({
      id: product?.id,
      title: product?.title ?? title,
      ...tally.figures(),
    }))
    .sort((a, b) => b.revenue.throughSuggestions - a.revenue.throughSuggestions || a.title.localeCompare(b.title))
    .slice(0, LEADING_PRODUCTS);
}
