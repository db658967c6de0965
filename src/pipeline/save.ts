import { historyName, markOf } from "../core/publishing/history-mark.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { saveSnapshot } from "../storage/save-snapshot.ts";
import { ifPublished } from "../storage/snapshot.ts";
import type { FittedRun } from "./fitted-run.ts";
import type { RefreshOptions } from "./run.ts";

/** Says whether it saved. A backfill's dry run does, for `report` and the preview, unless the folder has published. */
export async function save(run: FittedRun, published: PublishedValues, options: RefreshOptions): Promise<boolean> {
  const { mode, held, reading, fitted } = run;
  if (options.dryRun && (mode === "sync" || ifPublished(held))) return false;
  options.progress.step("Saving");
  const { catalog, history, period, reach } = reading;
  const store = reading.target?.store;
  const trial = options.dryRun || !store;
  const info: SnapshotInfo = {
    store: store?.domain,
    shopId: store?.id,
    shopName: store?.name,
    currency: store?.currency,
    timeZone: store?.timeZone,
    savedAt: new Date(options.outside.now()).toISOString(),
    trial,
    replacing: trial ? undefined : historyName(store.settings),
    period,
    ...reach,
    usedSettingsFile: markOf(published.settings)?.rules ?? false,
    meanings: fitted.rules.meanings,
    orders: fitted.orders,
    tuning: fitted.tuning,
  };
  await saveSnapshot(options.dataFolder, { info, catalog, history, baskets: fitted.baskets, published });
  return true;
}
