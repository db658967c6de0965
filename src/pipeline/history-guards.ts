// Reasons for a sync to stop because its data folder knows less than the store.
import type { Gap } from "../core/orders/gaps.ts";
import type { HeldHistory } from "../core/orders/held-history.ts";
import { agreesWhereUnreadable, markOf } from "../core/publishing/history-mark.ts";
import { type Standing, standingOf } from "../core/publishing/standing.ts";
import { hasScope, type Store } from "../shopify/connect.ts";
import { missingDefinitions, VALUE_DEFINITIONS } from "../shopify/definitions.ts";
import { ALL_ORDERS_CURE, ASK_FOR_ALL_ORDERS, surelyVisibleSince } from "../shopify/order-access.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import type { Snapshot } from "../storage/snapshot.ts";
import { formatDay } from "../support/days.ts";
import { UserError } from "../support/errors.ts";
import { plural } from "../support/wording.ts";
import type { RunOptions } from "./run.ts";

type Place = Pick<RunOptions, "dataFolder">;

export const describeGap = ({ from, to }: Gap, timeZone: string | undefined): string =>
  `Orders from ${formatDay(from, timeZone)} to ${formatDay(to, timeZone)} are missing: Shopify no longer shows them to this app.`;

/** An export does not say when it was made, so a quiet season after its newest order looks like a gap. */
export const FILL_GAP =
  `To fill the gap: ${ALL_ORDERS_CURE} If the shop had no orders on those days, nothing is lost, ` +
  "and an export that holds its next order clears this.";

const storeRestored = (): UserError =>
  new UserError(
    "This store has been restored, so sync does not publish to it.",
    "Remove the schedule, or run `bought-together backfill` to start again. If another folder has done so since, use that.",
  );

export const USE_NEWER_FOLDER =
  "Use the newer folder: it is where the last backfill or sync ran. `schedule pull` fetches it from the GitHub job, and " +
  "`schedule push` hands it to that job. To replace the store's history on purpose, run `bought-together backfill`, with the exports if you used any.";

function folderBehind({ settings, timeZone }: Store, { dataFolder }: Place): UserError {
  const orders = markOf(settings)?.orders;
  const size = orders === undefined ? "" : ` of ${plural(orders, "order")}`;
  const end = settings?.cutoff ? `, up to ${formatDay(Date.parse(settings.cutoff), timeZone)}` : "";
  return new UserError(
    `Another data folder has published a history${size}${end}, and ${dataFolder} cannot catch up with it. Nothing was changed.`,
    USE_NEWER_FOLDER,
  );
}

export function refuseUnusableFolder(held: SnapshotInfo | undefined, { dataFolder }: Place): void {
  if (held?.restored) throw storeRestored();
  if (!held || held.store) return;
  throw new UserError(
    `The data folder ${dataFolder} was made from files that were never matched to a store.`,
    "Run that backfill again with --publish.",
  );
}

export const standingOfFolder = async ({ info, published }: Snapshot, store: Store): Promise<Standing> =>
  standingOf({ settings: (await published()).settings, replacing: info.replacing }, store.settings);

/** Whether the store may hold more than this folder, which then has to read all orders again. */
export async function mustCatchUp(held: Snapshot | undefined, store: Store, options: RunOptions): Promise<boolean> {
  if (held) {
    const standing = await standingOfFolder(held, store);
    if (standing === "restored") throw storeRestored();
    if (standing === "behind") options.progress.note?.("Another data folder has published since. Catching up with it.");
    return standing === "behind";
  }
  // A restore leaves the definitions, and they are all that tells such a store from a new one.
  const definitions = VALUE_DEFINITIONS.filter(({ key }) => key.endsWith("_model"));
  if (!store.settings && (await missingDefinitions(store.client, definitions)).length === 0) throw storeRestored();
  const lost = `There is no order history in ${options.dataFolder} that has been published`;
  if (!hasScope(store, "read_all_orders")) {
    throw new UserError(
      `${lost}, and without the read_all_orders scope Shopify shows only the last 60 days.`,
      `Put the folder back, name it with --data, or run \`bought-together backfill\` without --dry-run. ${ASK_FOR_ALL_ORDERS}`,
    );
  }
  options.progress.warn(`${lost}, so this is a full backfill.`);
  return store.settings !== undefined;
}

interface CatchUp {
  held: Snapshot | undefined;
  /** After and before the read. An order near the edge of the 60 days may have changed on either side of it. */
  histories: HeldHistory[];
  /** Nothing has been read yet, so the answer is a forecast. */
  forecast?: boolean;
}

export function canCatchUp({ held, histories, forecast }: CatchUp, store: Store): boolean {
  const { settings } = store;
  const readableSince = surelyVisibleSince(store);
  if (!settings) return false;
  const beforeFirstRead = forecast && held?.info.syncedUntil === undefined;
  if (markOf(settings))
    return histories.some((history) => agreesWhereUnreadable(history, settings, readableSince, beforeFirstRead));
  // The first release says only how far it reached, so it is enough that no order in between is out of sight.
  return (held?.info.syncedUntil ?? held?.info.filesUntil ?? -Infinity) >= readableSince;
}

export function requireCaughtUp(catchUp: CatchUp & { complete: boolean }, store: Store, options: Place): void {
  if (!catchUp.complete) {
    throw new UserError(
      `Shopify left some orders out, so ${options.dataFolder} cannot catch up with the store yet. Nothing was changed.`,
      "Run the command again later.",
    );
  }
  if (!canCatchUp(catchUp, store)) throw folderBehind(store, options);
}
