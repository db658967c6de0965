import type { History } from "../core/orders/history.ts";
import { mergeHistories } from "../core/orders/merge-history.ts";
import { requireSameSettingsFile } from "../pipeline/guards.ts";
import { openStore, readWholeStore } from "../pipeline/read-store.ts";
import {
  completeRefresh,
  describeOutcome,
  prepareRefresh,
  type Reading,
  type Refresh,
  type RefreshOptions,
  summarise,
} from "../pipeline/refresh.ts";
import { withFolder } from "../pipeline/run.ts";
import { RunRecord } from "../pipeline/run-record.ts";
import type { RunSummary } from "../pipeline/summary.ts";
import { hasScope, type Store } from "../shopify/connect.ts";
import { HISTORY_READER } from "../shopify/history-reader.ts";
import { visibleSince } from "../shopify/order-access.ts";
import { readCatalog } from "../shopify/read-catalog.ts";
import { changedSince, placedIn, readOrdersWith } from "../shopify/read-orders.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import type { Snapshot } from "../storage/snapshot.ts";
import { formatDay } from "../support/days.ts";
import { UserError } from "../support/errors.ts";

/** Shopify's search can lag behind a change, so each sync looks back a little further than it must. */
const OVERLAP_MS = 15 * 60 * 1000;
/** The 60-day window moves on while a read is under way. */
const WINDOW_MARGIN_MS = 6 * 60 * 60 * 1000;

export interface SyncOptions extends RefreshOptions {
  /** Read every order again, which also notices deleted ones. */
  full?: boolean;
}

/** Brings the held orders up to date, refits, and publishes the difference. */
export function sync(options: SyncOptions): Promise<RunSummary> {
  return withFolder(options.dataFolder, async (snapshot) => {
    const record = new RunRecord("sync", options);
    const preparing = prepareSync(snapshot, options);
    // Nobody watches a scheduled run, so even an early failure goes into the history for `doctor`.
    const refresh = await (snapshot ? preparing.catch((error) => record.fail(error)) : preparing);
    if (options.dryRun) return summarise(refresh, options);
    return record.track(() => completeRefresh(refresh, options), describeOutcome);
  });
}

async function prepareSync(snapshot: Snapshot | undefined, options: SyncOptions): Promise<Refresh> {
  if (snapshot) checkFolder(snapshot.info, options);
  const store = await openStore(options, snapshot?.info, ["read_orders"]);
  const reading = await (snapshot ? readChanges(store, snapshot, options) : readAfterLoss(store, options));
  return prepareRefresh(reading, snapshot?.info, options);
}

function checkFolder(held: SnapshotInfo, { dataFolder, settings }: SyncOptions): void {
  if (!held.store) {
    throw new UserError(
      `The data folder ${dataFolder} was made from files that were never matched to a store.`,
      "Run that backfill again with --publish.",
    );
  }
  if (held.restored) {
    throw new UserError(
      "This store has been restored, so sync does not publish to it.",
      "Remove the schedule, or run `bought-together backfill` to start again.",
    );
  }
  requireSameSettingsFile(held, settings);
}

function readAfterLoss(store: Store, options: SyncOptions): Promise<Reading> {
  const lost = `There is no order history in ${options.dataFolder}`;
  if (!hasScope(store, "read_all_orders")) {
    throw new UserError(
      `${lost}, and without the read_all_orders scope Shopify shows only the last 60 days.`,
      "Put the folder back or name it with --data. Or export all orders and run `backfill --orders FILE --publish`.",
    );
  }
  options.progress.warn(`${lost}, so this is a full backfill.`);
  return readWholeStore(store, undefined, options);
}

async function readChanges(store: Store, snapshot: Snapshot, options: SyncOptions): Promise<Reading> {
  const { progress, paging = false } = options;
  const { syncedUntil, filesUntil } = snapshot.info;
  const period = { since: snapshot.info.period.since, cutoff: store.now };
  const heldUntil = syncedUntil ?? filesUntil ?? Infinity;
  if (heldUntil < visibleSince(store)) {
    progress.warn(
      `Orders from ${formatDay(heldUntil)} to ${formatDay(visibleSince(store))} are missing: Shopify no longer shows them ` +
        "to this app. To fill the gap, export all orders and run `backfill --orders FILE --publish`.",
    );
  }
  // After an export, the store's version of each order is better: it knows test orders, bundles and refunded lines.
  const full = options.full || syncedUntil === undefined;
  progress.step(full ? "Reading orders" : "Reading changed orders");
  const {
    result: { history: fresh, lines },
  } = await (full
    ? readOrdersWith(store, placedIn(period), HISTORY_READER, { paging, progress })
    : readOrdersWith(store, changedSince(syncedUntil - OVERLAP_MS), HISTORY_READER, {
        paging: paging || undefined,
        progress,
      }));
  const complete = full ? completeSince(fresh, store, snapshot.info) : undefined;
  const history = mergeHistories(await snapshot.history(), fresh, complete);
  const target = { store, ...(await readCatalog(store, progress)) };
  const fetched = fresh.ids.length;
  return { history, lines, catalog: target.catalog, period, syncedUntil: store.now, filesUntil, target, fetched };
}

/** From when on a held order that a full read did not return must have been deleted. */
function completeSince(fresh: History, store: Store, { period, filesUntil = -Infinity }: SnapshotInfo): number {
  // An export can reach back further than the store does, after a move from another shop.
  const storeBegins = Math.min(fresh.createdAt[0] ?? Infinity, filesUntil + 1);
  return Math.max(storeBegins, visibleSince(store) + WINDOW_MARGIN_MS, period.since ?? -Infinity);
}
