import type { Period } from "../core/orders/baskets.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber, plural } from "../support/wording.ts";
import { BulkFailure } from "./bulk-operation.ts";
import { readBulkOrders } from "./bulk-orders.ts";
import type { Store } from "./connect.ts";
import { AccessDenied } from "./failures.ts";
import { BULK_ACCESS_CURE, surelyVisibleSince } from "./order-access.ts";
import { type Collected, type OrderReader, type OrderSearch, quotedTime } from "./order-reader.ts";
import { readPagedOrders } from "./paged-orders.ts";

const COUNT_ORDERS = "query CountOrders($filter: String) { ordersCount(query: $filter, limit: null) { count } }";

/** Below this, paging is done before a bulk operation has started. */
const FEWEST_FOR_BULK = 2500;

export interface ReadOptions {
  progress: Progress;
  /** True pages, and false starts with a bulk operation. Left out, the number of orders decides. */
  paging?: boolean;
}

export interface OrdersRead<Result> {
  result: Result;
  /** False if fewer orders arrived than Shopify counts. The user has then been warned. */
  complete: boolean;
}

/** The orders that were placed in the period. The exact cut-off is applied when counting. */
export function placedIn({ since, cutoff }: Period): OrderSearch {
  const bounds = [
    since === undefined ? "" : `processed_at:>=${quotedTime(since)}`,
    cutoff === undefined ? "" : `created_at:<${quotedTime(cutoff + 1000)}`,
  ];
  return { filter: bounds.filter(Boolean).join(" AND "), sortKey: since === undefined ? "CREATED_AT" : "PROCESSED_AT" };
}

/** The orders that were placed, edited, cancelled or refunded since then. */
export const changedSince = (time: number): OrderSearch => ({
  filter: `updated_at:>=${quotedTime(time)}`,
  sortKey: "UPDATED_AT",
});

/** Reads by a bulk operation, and page by page if that fails. Call `requireOrderAccess` first. */
export async function readOrdersWith<Order extends { id: string }, Line, Result>(
  store: Store,
  search: OrderSearch,
  reader: OrderReader<Order, Line, Result>,
  { progress, paging }: ReadOptions,
): Promise<OrdersRead<Result>> {
  let expected = await countOrders(store, search);
  const isShort = async ({ orders }: Collected<Result>): Promise<boolean> => {
    // An order may have been deleted since it was counted.
    if (orders < expected) expected = Math.min(expected, await countOrders(store, search));
    return orders < expected;
  };
  if (!(paging ?? expected < FEWEST_FOR_BULK)) {
    try {
      const read = await readBulkOrders(store.client, search, reader, progress);
      if (!(await isShort(read))) return { result: read.result, complete: true };
      throw new BulkFailure(`it gave ${formatNumber(read.orders)} of ${plural(expected, "order")}`);
    } catch (error) {
      progress.warn(whyPaging(error));
    }
  }
  const read = await readPagedOrders(store.client, search, reader, progress);
  const complete = !(await isShort(read));
  if (!complete)
    progress.warn(`Shopify counts ${plural(expected, "order")}, but sent only ${formatNumber(read.orders)}.`);
  return { result: read.result, complete };
}

function whyPaging(error: unknown): string {
  if (error instanceof AccessDenied) {
    return `The app may not run bulk operations, so the orders are read page by page. ${BULK_ACCESS_CURE}`;
  }
  if (!(error instanceof BulkFailure)) throw error;
  return `The bulk operation failed (${error.message}). Reading page by page instead, which is slower.`;
}

/** The fewest orders that the search must return. Shopify's count might include orders that it hides from this app. */
async function countOrders(store: Store, search: OrderSearch): Promise<number> {
  const from = surelyVisibleSince(store);
  const filter = [search.filter, from > -Infinity && `created_at:>=${quotedTime(from)}`].filter(Boolean).join(" AND ");
  type Counted = { ordersCount: { count: number } | null };
  return (await store.client.request<Counted>(COUNT_ORDERS, { filter })).ordersCount?.count ?? 0;
}
