import type { HeldHistory } from "../core/orders/held-history.ts";
import { withLineFacts } from "../core/orders/line-facts.ts";
import { connect, hasScope, requireScopes, type Store } from "../shopify/connect.ts";
import { HISTORY_READER } from "../shopify/history-reader.ts";
import { ALL_ORDERS_CURE, requireOrderAccess, visibleSince } from "../shopify/order-access.ts";
import { readCatalog } from "../shopify/read-catalog.ts";
import { placedIn, readOrdersWith } from "../shopify/read-orders.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { ifPublished, type Snapshot } from "../storage/snapshot.ts";
import { startOfDay } from "../support/days.ts";
import type { Reading, Target } from "./reading.ts";
import { type RefreshOptions, type RunOptions, refuseOtherStore } from "./run.ts";

/** Connects, and makes sure that the run can finish before it starts on any work. */
export async function openStore(
  options: RunOptions,
  held: SnapshotInfo | undefined,
  { readsOrders }: { readsOrders: boolean },
): Promise<Store> {
  options.progress.step("Connecting to the store");
  const store = await connect(options.outside);
  refuseOtherStore(options.dataFolder, held, store);
  requireScopes(store, [...(readsOrders ? ["read_orders"] : []), options.dryRun ? "read_products" : "write_products"]);
  if (readsOrders) await requireOrderAccess(store);
  return store;
}

/** Every order that the store shows, from the day `since` on. */
export async function readStore(
  held: Snapshot | undefined,
  options: RefreshOptions & { since?: string },
): Promise<Reading> {
  const { progress, paging = false } = options;
  const store = await openStore(options, held?.info, { readsOrders: true });
  const period = { since: options.since ? startOfDay(options.since, store.timeZone) : undefined, cutoff: store.now };
  const recentOnly = (period.since ?? -Infinity) < visibleSince(store);
  if (recentOnly) progress.warn(`Shopify shows this app only the last 60 days of orders. ${ALL_ORDERS_CURE}`);
  progress.step("Reading orders");
  const { result, complete } = await readOrdersWith(store, placedIn(period), HISTORY_READER, { paging, progress });
  const reach = { syncedUntil: store.now, fullRead: fullReadOf(store, complete) };
  const target = await readTarget(store, result.history, ifPublished(held), options);
  return { ...result, catalog: target.catalog, period, reach, target, recentOnly };
}

export const fullReadOf = (store: Store, complete: boolean): Reading["reach"]["fullRead"] =>
  complete ? (hasScope(store, "read_all_orders") ? "all" : "recent") : "short";

/** Read after the orders, so that it has every product that they name. */
export async function readTarget(
  store: Store,
  history: HeldHistory,
  held: Snapshot | undefined,
  { progress }: RunOptions,
): Promise<Target> {
  const { catalog, live } = await readCatalog(store, progress);
  return { store, live, catalog: withLineFacts(catalog, history, await held?.catalog()) };
}
