import { gapsOf } from "../../core/orders/gaps.ts";
import {
  canCatchUp,
  describeGap,
  FILL_GAP,
  standingOfFolder,
  USE_NEWER_FOLDER,
} from "../../pipeline/history-guards.ts";
import { hasScope, type Store } from "../../shopify/connect.ts";
import { visibleSince } from "../../shopify/order-access.ts";
import { ifPublished, type Snapshot } from "../../storage/snapshot.ts";
import { hint, ok, problem, type Verdict } from "./finding.ts";

const RUN_SYNC = "Run `bought-together sync`.";

/** How the folder stands to the store comes first, and then any gap in its orders. */
export async function checkHistory(store: Store, snapshot: Snapshot | undefined): Promise<Verdict[]> {
  const held = ifPublished(snapshot);
  if (!held || held.info.restored) {
    if (!store.settings) return [];
    const cure = "Name the right folder with --data. If it is lost, run `bought-together backfill`.";
    return [problem("The store has our metafields, but they are not from this data folder.", cure)];
  }
  const standing = await standingOfFolder(held, store);
  if (standing === "restored") {
    const message = "The store holds nothing of ours, though this folder has published. It has been restored.";
    return [problem(message, "Remove the schedule, or run `bought-together backfill` to start again.")];
  }
  if (standing === "behind") {
    const message = "Another data folder has published since this one did";
    // Only a read of the orders can tell for sure.
    if (canCatchUp({ held, histories: [await held.history()], forecast: true }, store)) {
      return [hint(`${message}.`, "To catch up, run `bought-together sync`.")];
    }
    return [problem(`${message}, and this one lacks orders that it may be unable to read.`, USE_NEWER_FOLDER)];
  }
  const cure = hasScope(store, "read_all_orders") ? RUN_SYNC : FILL_GAP;
  return [
    ok("No other data folder has replaced this one's history."),
    ...(held.info.fullRead === "short" ? [problem("Shopify left some orders out of the last read.", RUN_SYNC)] : []),
    ...gapsOf(held.info, visibleSince(store)).map((gap) => problem(describeGap(gap, store.timeZone), cure)),
  ];
}
