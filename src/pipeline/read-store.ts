import { connect, hasScope, requireScopes, type Store } from "../shopify/connect.ts";
import { readCatalog } from "../shopify/read-catalog.ts";
import { readOrders } from "../shopify/read-orders.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { ALL_ORDERS_CURE } from "./guards.ts";
import type { Reading, RefreshOptions } from "./refresh.ts";
import { type RunOptions, refuseOtherStore } from "./run.ts";

const VISIBLE_MS = 60 * 24 * 60 * 60 * 1000;

/** Connects, and makes sure that the run can finish before it starts on any work. */
export async function openStore(
  options: RunOptions,
  held: SnapshotInfo | undefined,
  scopes: string[] = [],
): Promise<Store> {
  options.progress.step("Connecting to the store");
  const store = await connect(options.outside);
  refuseOtherStore(options.dataFolder, held, store);
  requireScopes(store, [...scopes, options.dryRun ? "read_products" : "write_products"]);
  return store;
}

/** Shopify silently leaves out the orders before this time. */
export const visibleSince = (store: Store): number =>
  hasScope(store, "read_all_orders") ? -Infinity : store.now - VISIBLE_MS;

export async function readWholeStore(
  store: Store,
  since: number | undefined,
  options: RefreshOptions,
): Promise<Reading> {
  const { progress, paging = false } = options;
  const recentOnly = (since ?? -Infinity) < visibleSince(store);
  if (recentOnly) progress.warn(`Shopify shows this app only the last 60 days of orders. ${ALL_ORDERS_CURE}`);
  const period = { since, cutoff: store.now };
  progress.step("Reading orders");
  const { history, lines } = await readOrders(store.client, period, paging, progress);
  const target = { store, ...(await readCatalog(store, progress)) };
  return { history, lines, catalog: target.catalog, period, syncedUntil: store.now, target, recentOnly };
}
