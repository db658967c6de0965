// What the commands that change the data folder or the store have in common.

import type { Settings } from "../core/catalog/settings.ts";
import type { Store } from "../shopify/connect.ts";
import { withLock } from "../storage/lock.ts";
import { RefusedFolder, type SnapshotInfo } from "../storage/manifest.ts";
import { findSnapshot, type Snapshot } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

export interface RunOptions {
  dataFolder: string;
  progress: Progress;
  outside: Outside;
  dryRun?: boolean;
  /** Asks the user before something drastic. Without it, the answer is no. */
  confirm?: (question: string) => Promise<boolean>;
}

/** A backfill replaces the history on purpose. A sync only ever brings it up to date. */
export type Mode = "backfill" | "sync";

export interface RefreshOptions extends RunOptions {
  settings: Settings;
  /** Read the store page by page, not by a bulk operation. */
  paging?: boolean;
}

/** Gives the work the locked folder's snapshot, once that is known to be whole. */
export function withFolder<Result>(
  dataFolder: string,
  work: (snapshot: Snapshot | undefined) => Promise<Result>,
): Promise<Result> {
  return withLock(dataFolder, async () => {
    const snapshot = await findSnapshot(dataFolder);
    await snapshot?.verify();
    return work(snapshot);
  });
}

export function refuseOtherStore(dataFolder: string, info: SnapshotInfo | undefined, store: Store): void {
  if (!info?.store || (info.store === store.domain && info.shopId === store.id)) return;
  throw new RefusedFolder(
    `The data folder ${dataFolder} belongs to another store, ${info.store}.`,
    `Give ${store.domain} a folder of its own with --data, or correct SHOPIFY_STORE.`,
  );
}

export async function requireConsent({ confirm }: RunOptions, danger: string, nextStep: string): Promise<void> {
  if (!(await confirm?.(`${danger} Go ahead?`))) throw new UserError(`${danger} Nothing was changed.`, nextStep);
}
