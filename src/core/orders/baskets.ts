import type { Catalog } from "../catalog/catalog.ts";
import {
  isIgnoredSource,
  LARGEST_ORDER,
  ORDER_STATES,
  type OrderState,
  productCounts,
} from "../shared/counting-rule.ts";
import type { ShopRules } from "../shared/rules.ts";
import type { History } from "./history.ts";

/** The orders that count, oldest first. Basket n holds `items[starts[n]]` up to `items[starts[n + 1]]`. */
export interface Baskets {
  /** The size of the catalog. */
  productCount: number;
  /** Milliseconds since 1970, or NaN if unknown. Its length is the number of baskets. */
  processedAt: Float64Array;
  starts: Uint32Array;
  /** Catalog positions, distinct and ascending within a basket. */
  items: Uint32Array;
}

export type SkipReason =
  Exclude<OrderState, "valid"> | "ignored_source" | "before_since" | "after_cutoff" | "no_products" | "too_large";

export interface OrderTally {
  read: number;
  counted: number;
  skipped: Partial<Record<SkipReason, number>>;
}

/** Both ends count, in milliseconds since 1970. `since` goes by `processedAt`, and `cutoff` by `createdAt`. */
export interface Period {
  since?: number;
  cutoff?: number;
}

/** Applies the counting rule. A product that the catalog lacks has been deleted, and does not count. */
export function selectBaskets(
  history: History,
  catalog: Catalog,
  rules: ShopRules,
  { since = -Infinity, cutoff = Infinity }: Period = {},
): { baskets: Baskets; orders: OrderTally } {
  const positions = Int32Array.from(history.productIds, (id) => {
    const position = catalog.positions.get(id);
    return position !== undefined && productCounts(catalog.products[position], rules) ? position : -1;
  });
  const ignored = history.sourceNames.map((source) => isIgnoredSource(source, rules));
  const read = history.names.length;
  const processedAt = new Float64Array(read);
  const starts = new Uint32Array(read + 1);
  const items = new Uint32Array(history.items.length);
  const skipped: OrderTally["skipped"] = {};
  let counted = 0;

  const add = (order: number): SkipReason | undefined => {
    const state = ORDER_STATES[history.states[order]];
    if (history.processedAt[order] < since) return "before_since";
    if (history.createdAt[order] > cutoff) return "after_cutoff";
    if (state !== "valid") return state;
    if (ignored[history.sources[order]]) return "ignored_source";
    const start = starts[counted];
    let end = start;
    for (let line = history.starts[order]; line < history.starts[order + 1]; line++) {
      const position = positions[history.items[line]];
      if (position >= 0) items[end++] = position;
    }
    if (end === start) return "no_products";
    if (end - start > LARGEST_ORDER) return "too_large";
    sortRange(items, start, end);
    processedAt[counted] = history.processedAt[order];
    starts[++counted] = end;
    return undefined;
  };
  for (let order = 0; order < read; order++) {
    const reason = add(order);
    if (reason) skipped[reason] = (skipped[reason] ?? 0) + 1;
  }
  const baskets = oldestBaskets({ productCount: catalog.products.length, processedAt, starts, items }, counted);
  return { baskets, orders: { read, counted, skipped } };
}

/** A view of the first `count` baskets, with no copy. */
export function oldestBaskets({ productCount, processedAt, starts, items }: Baskets, count: number): Baskets {
  return {
    productCount,
    processedAt: processedAt.subarray(0, count),
    starts: starts.subarray(0, count + 1),
    items: items.subarray(0, starts[count]),
  };
}

/** How many baskets hold each product. */
export function ordersPerProduct({ productCount, items }: Baskets): Uint32Array {
  const orders = new Uint32Array(productCount);
  for (let line = 0; line < items.length; line++) orders[items[line]]++;
  return orders;
}

function sortRange(items: Uint32Array, start: number, end: number): void {
  if (end - start > 32) {
    items.subarray(start, end).sort();
    return;
  }
  // Most baskets are tiny, and making a view for each would cost more than sorting it.
  for (let next = start + 1; next < end; next++) {
    const item = items[next];
    let at = next;
    for (; at > start && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
