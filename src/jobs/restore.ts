import type { Change } from "../core/publishing/live-values.ts";
import { planRestore, unknownOriginals } from "../core/publishing/originals.ts";
import { warnOfRefusals } from "../pipeline/publish.ts";
import { openStore } from "../pipeline/read-store.ts";
import type { Target } from "../pipeline/reading.ts";
import { type RunOptions, requireConsent } from "../pipeline/run.ts";
import { RunRecord } from "../pipeline/run-record.ts";
import { MetafieldWriter } from "../shopify/metafield-writer.ts";
import { readCatalog } from "../shopify/read-catalog.ts";
import { readBackup, readRetiredBackup, retireBackup } from "../storage/backup-file.ts";
import { withLock } from "../storage/lock.ts";
import { readManifest, updateInfo } from "../storage/manifest.ts";
import { UserError } from "../support/errors.ts";
import { plural } from "../support/wording.ts";

/** What `restore --json` prints. In a dry run, the numbers are what would happen. */
export interface RestoreSummary {
  store: string;
  dryRun: boolean;
  restored: number;
  removed: number;
}

/** Puts back the values that we replaced, and removes those that we added. */
export function restore(options: RunOptions): Promise<RestoreSummary> {
  const { dataFolder, progress, dryRun = false } = options;
  return withLock(dataFolder, async () => {
    const manifest = await readManifest(dataFolder);
    const store = await openStore(options, manifest?.info, { readsOrders: false });
    const saved = await readBackup(dataFolder, store.domain);
    const target = { store, ...(await readCatalog(store, progress)) };
    const originals = saved.size > 0 ? saved : await readRetiredBackup(dataFolder, store.domain, target.live);
    const stages = planRestore(originals, target.catalog, target.live);
    const removed = stages.flat().filter(({ value }) => value === undefined).length;
    const summary = { store: store.domain, dryRun, restored: stages.flat().length - removed, removed };
    const unknown = unknownOriginals(originals, target.live).length;
    if (unknown > 0) {
      const missing =
        originals.size === 0
          ? `There is no backup in ${dataFolder}`
          : `The backup in ${dataFolder} lacks ${plural(unknown, "product")}`;
      progress.warn(
        `${missing}, so the original values are unknown: ours can be removed, but nothing can be put back in their place. ` +
          "If there were any, run this with the data folder that published first.",
      );
    }
    if (dryRun || (saved.size === 0 && stages.flat().length === 0)) return summary;

    const outcome = `put back ${plural(summary.restored, "metafield")} and remove ${removed}`;
    await requireConsent(
      options,
      `This would ${outcome} on ${store.domain}.`,
      "To go ahead without being asked, add --yes.",
    );
    const record = new RunRecord("restore", options);
    const work = async (): Promise<RestoreSummary> => {
      await record.begin();
      await updateInfo(dataFolder, { restored: true });
      await applyStages(stages, target, options);
      if (saved.size > 0) await retireBackup(dataFolder, options.outside.now());
      return summary;
    };
    return record.track(work, () => `Put back: ${summary.restored}. Removed: ${removed}.`);
  });
}

async function applyStages(stages: Change[][], { store, catalog }: Target, { progress }: RunOptions): Promise<void> {
  progress.step("Restoring metafields");
  const writer = new MetafieldWriter(store.client, progress);
  for (const changes of stages) await writer.apply(changes.map((change) => ({ changes: [change] })));
  if (writer.refusals.length === 0) return;
  warnOfRefusals(writer.refusals, catalog, progress);
  throw new UserError(
    `The store refused ${plural(writer.refusals.length, "metafield")}. The rest is restored.`,
    "Fix the cause that is given above and run `restore` again. The old values are in backup.jsonl.",
  );
}
