import { connect, requireScopes, type Store } from "../shopify/connect.ts";
import { HISTORY_READER } from "../shopify/history-reader.ts";
import { ALL_ORDERS_CURE, requireOrderAccess, visibleSince } from "../shopify/order-access.ts";
import { readCatalog } from "../shopify/read-catalog.ts";
import { placedIn, readOrdersWith } from "../shopify/read-orders.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import type { Reading, RefreshOptions } from "./refresh.ts";
import { type RunOptions, refuseOtherStore } from "./run.ts";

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
  if (scopes.includes("read_orders")) await requireOrderAccess(store);
  return store;
}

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
  const { history, lines } = (await readOrdersWith(store, placedIn(period), HISTORY_READER, { paging, progress }))
    .result;
  const target = { store, ...(await readCatalog(store, progress)) };
  return { history, lines, catalog: target.catalog, period, syncedUntil: store.now, target, recentOnly };
}
