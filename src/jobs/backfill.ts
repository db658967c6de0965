import type { InputFiles } from "../files/read-files.ts";
import type { Reading } from "../pipeline/reading.ts";
import { refresh } from "../pipeline/refresh.ts";
import type { RefreshOptions } from "../pipeline/run.ts";
import type { RunSummary } from "../pipeline/summary.ts";
import type { Snapshot } from "../storage/snapshot.ts";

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
  const read = async (held: Snapshot | undefined): Promise<Reading> =>
    options.files
      ? (await import("../pipeline/read-files.ts")).readExports(options.files, held, options)
      : (await import("../pipeline/read-store.ts")).readStore(held, options);
  return refresh("backfill", read, options);
}
