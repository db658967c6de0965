import { newestOrder } from "../core/orders/history-span.ts";
import type { InputFiles } from "../files/read-files.ts";
import type { Target } from "../pipeline/publish.ts";
import {
  completeRefresh,
  describeOutcome,
  prepareRefresh,
  type Reading,
  type RefreshOptions,
} from "../pipeline/refresh.ts";
import { withFolder } from "../pipeline/run.ts";
import { RunRecord } from "../pipeline/run-record.ts";
import type { RunSummary } from "../pipeline/summary.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { startOfDay } from "../support/days.ts";
import { UserError } from "../support/errors.ts";

export interface BackfillOptions extends RefreshOptions {
  /** Without files, the orders come from the store. */
  files?: InputFiles;
  /** Match the files to the store's products, and write the metafields. */
  publish?: boolean;
  /** A day, such as "2024-01-31". */
  since?: string;
}

/** Reads the whole order history, and replaces what the data folder and the store held. */
export function backfill(options: BackfillOptions): Promise<RunSummary> {
  return withFolder(options.dataFolder, async (snapshot) => {
    const record = new RunRecord("backfill", options);
    const held = snapshot?.info;
    const reading = await (options.files ? readFiles(options.files, held, options) : readStore(held, options));
    const refresh = await prepareRefresh(reading, held, options);
    return record.track(() => completeRefresh(refresh, options), describeOutcome);
  });
}

async function readStore(held: SnapshotInfo | undefined, options: BackfillOptions): Promise<Reading> {
  const { openStore, readWholeStore } = await import("../pipeline/read-store.ts");
  const store = await openStore(options, held, ["read_orders"]);
  return readWholeStore(store, options.since ? startOfDay(options.since, store.timeZone) : undefined, options);
}

async function readFiles(
  files: InputFiles,
  held: SnapshotInfo | undefined,
  options: BackfillOptions,
): Promise<Reading> {
  const { dataFolder, progress } = options;
  if (held?.store && !options.publish) {
    throw new UserError(
      `The data folder ${dataFolder} holds the history of ${held.store}, which these files would replace.`,
      "Add --publish to use them for that store, or try them in another folder with --data.",
    );
  }
  const target = options.publish ? await readTarget(held, options) : undefined;
  const read = await (await import("../files/read-files.ts")).readFiles(files, { live: target?.catalog, progress });
  const since = options.since ? startOfDay(options.since, target?.store.timeZone) : undefined;
  const filesUntil = newestOrder(read.history);
  // A misread date can lie in the future, and as a cut-off it would make Flow skip every order until then.
  return { ...read, period: { since, cutoff: target?.store.now }, filesUntil, target };
}

async function readTarget(held: SnapshotInfo | undefined, options: BackfillOptions): Promise<Target> {
  const { openStore } = await import("../pipeline/read-store.ts");
  const { addVariants, readCatalog } = await import("../shopify/read-catalog.ts");
  const store = await openStore(options, held);
  const { catalog, live } = await readCatalog(store, options.progress);
  await addVariants(store, catalog, options.progress);
  return { store, catalog, live };
}
