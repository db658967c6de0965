import type { Period } from "../core/orders/baskets.ts";
import type { Progress } from "../support/progress.ts";
import { BulkFailure } from "./bulk-operation.ts";
import { readBulkOrders } from "./bulk-orders.ts";
import type { StoreClient } from "./client.ts";
import type { OrderSearch, StoreOrders } from "./order-collector.ts";
import { readPagedOrders } from "./paged-orders.ts";

const COUNT_ORDERS = "query CountOrders($filter: String) { ordersCount(query: $filter) { count } }";

/** Below this, paging is done before a bulk operation has started. */
const FEWEST_FOR_BULK = 2500;

const quoted = (time: number): string => `'${new Date(time).toISOString().slice(0, 19)}Z'`;

export function readOrders(
  client: StoreClient,
  period: Period,
  paging: boolean,
  progress: Progress,
): Promise<StoreOrders> {
  const bounds = [
    period.since === undefined ? "" : `created_at:>=${quoted(period.since)}`,
    // The filter knows only whole seconds. The exact cut-off is applied when counting.
    period.cutoff === undefined ? "" : `created_at:<${quoted(period.cutoff + 1000)}`,
  ];
  return read(client, { filter: bounds.filter(Boolean).join(" AND "), sortKey: "CREATED_AT" }, paging, progress);
}

/** Orders placed, edited, cancelled or refunded since then. */
export async function readChangedOrders(
  client: StoreClient,
  since: number,
  paging: boolean,
  progress: Progress,
): Promise<StoreOrders> {
  const filter = `updated_at:>=${quoted(since)}`;
  const { ordersCount } = await client.request<{ ordersCount: { count: number } | null }>(COUNT_ORDERS, { filter });
  return read(
    client,
    { filter, sortKey: "UPDATED_AT" },
    paging || (ordersCount?.count ?? 0) < FEWEST_FOR_BULK,
    progress,
  );
}

async function read(
  client: StoreClient,
  search: OrderSearch,
  paging: boolean,
  progress: Progress,
): Promise<StoreOrders> {
  try {
    if (!paging) return await readBulkOrders(client, search, progress);
  } catch (error) {
    if (!(error instanceof BulkFailure)) throw error;
    progress.warn(`The bulk operation failed (${error.message}). Reading page by page instead, which is slower.`);
  }
  return readPagedOrders(client, search, progress);
}
