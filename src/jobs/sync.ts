import { readChanges } from "../pipeline/read-changes.ts";
import { refresh } from "../pipeline/refresh.ts";
import type { RefreshOptions } from "../pipeline/run.ts";
import type { RunSummary } from "../pipeline/summary.ts";

export interface SyncOptions extends RefreshOptions {
  /** Read every order again, which also notices deleted ones. */
  full?: boolean;
}

/** Brings the held orders up to date, refits, and publishes the difference. */
export const sync = (options: SyncOptions): Promise<RunSummary> =>
  refresh("sync", (held) => readChanges(held, options), options);
