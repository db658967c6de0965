// A sync's reading: the held orders, brought up to date.
import { gapsOf, type Reach } from "../core/orders/gaps.ts";
import { heldFromFiles } from "../core/orders/held-history.ts";
import { HistoryBuilder } from "../core/orders/history.ts";
import { mergeHistories } from "../core/orders/merge-history.ts";
import { markOf } from "../core/publishing/history-mark.ts";
import { hasScope, type Store } from "../shopify/connect.ts";
import { HISTORY_READER } from "../shopify/history-reader.ts";
import { surelyVisibleSince, visibleSince } from "../shopify/order-access.ts";
import { changedSince, placedIn, readOrdersWith } from "../shopify/read-orders.ts";
import { ifPublished, type Snapshot } from "../storage/snapshot.ts";
import { describeGap, FILL_GAP, mustCatchUp, refuseUnusableFolder, requireCaughtUp } from "./history-guards.ts";
import { fullReadOf, openStore, readTarget } from "./read-store.ts";
import type { Reading } from "./reading.ts";
import type { RefreshOptions } from "./run.ts";

/** Shopify's search can lag behind a change, so each sync looks back a little further than it must. */
const OVERLAP_MS = 15 * 60 * 1000;

const UNDATED_AND_UNMATCHED =
  "The file's orders have no dates, and none has the number and products of an order in the store. If they are this " +
  "store's own orders, they now count twice: run the backfill again from a file with dates, such as Shopify's export.";

export async function readChanges(
  snapshot: Snapshot | undefined,
  options: RefreshOptions & { full?: boolean },
): Promise<Reading> {
  const { progress } = options;
  refuseUnusableFolder(snapshot?.info, options);
  const store = await openStore(options, snapshot?.info, { readsOrders: true });
  const held = ifPublished(snapshot);
  const behind = await mustCatchUp(held, store, options);
  const before: Reach = held?.info ?? {};
  const theirs = behind ? markOf(store.settings) : undefined;
  const period = { since: theirs ? theirs.since : held?.info.period.since, cutoff: store.now };

  // After an export, the store's version of each order is better: it knows test orders, bundles and refunded lines.
  const looksForDeleted = options.full || behind || before.syncedUntil === undefined;
  const changesFrom = looksForDeleted || lacksFullRead(before, store) ? undefined : before.syncedUntil;
  const full = changesFrom === undefined;
  progress.step(full ? "Reading orders" : "Reading changed orders");
  const search = full ? placedIn(period) : changedSince(changesFrom - OVERLAP_MS);
  const paging = options.paging || (full ? false : undefined);
  const { result, complete } = await readOrdersWith(store, search, HISTORY_READER, { paging, progress });

  const old = (await held?.history()) ?? heldFromFiles(new HistoryBuilder().finish());
  const readableSince = Math.max(surelyVisibleSince(store), period.since ?? -Infinity);
  const completeSince = looksForDeleted && complete ? readableSince : undefined;
  const { history, fileOrders } = mergeHistories(old, result.history, { full, completeSince });
  if (behind) requireCaughtUp({ held, histories: [history, old], complete }, store, options);

  // A folder that has caught up lacks no more than the history that it caught up with.
  const known = theirs ? { ...before, syncedUntil: store.now, gaps: theirs.gaps } : before;
  const reach = reachAfter(known, store, { full, complete });
  const newGap = reach.gaps?.[before.gaps?.length ?? 0];
  if (newGap && !behind) progress.warn(`${describeGap(newGap, store.timeZone)} ${FILL_GAP}`);
  if (before.syncedUntil === undefined && fileOrders.replaced === 0 && result.history.ids.length > 0) {
    if (old.processedAt.some(Number.isNaN)) progress.warn(UNDATED_AND_UNMATCHED);
  }
  if (!complete) progress.warn("The next sync reads these orders again.");
  const target = await readTarget(store, history, held, options);
  const fetched = result.history.ids.length;
  return { history, lines: result.lines, catalog: target.catalog, period, reach, target, fetched, fileOrders };
}

/** Format 1 has had no full read of today's fields, and a new read_all_orders scope shows orders that were hidden. */
const lacksFullRead = ({ fullRead }: Reach, store: Store): boolean =>
  fullRead !== "all" && fullRead !== fullReadOf(store, true);

function reachAfter(before: Reach, store: Store, { full, complete }: { full: boolean; complete: boolean }): Reach {
  const { syncedUntil, filesUntil } = before;
  const sawAll = full && complete && hasScope(store, "read_all_orders");
  const gaps = sawAll ? [] : gapsOf(before, visibleSince(store));
  // Without the scope, changes to older orders go unseen. So it must bring a full read if it is granted again.
  const fullRead = fullReadOf(store, complete || !full);
  return { syncedUntil: complete ? store.now : syncedUntil, filesUntil, fullRead, gaps };
}
