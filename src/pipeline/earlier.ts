import { type Meanings, resolveRules } from "../core/catalog/resolve-rules.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { ifPublished, type Snapshot } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import type { Earlier } from "./fit.ts";
import type { Mode, RefreshOptions } from "./run.ts";

/** What this run takes over from the last one that published. */
export async function earlierWork(mode: Mode, held: Snapshot | undefined, options: RefreshOptions): Promise<Earlier> {
  const last = ifPublished(held);
  if (!last) return {};
  return { tuning: mode === "sync" ? last.info.tuning : undefined, meanings: await meaningsIn(last, options.settings) };
}

/** Format 1 did not store what the settings' names meant, but its catalog still shows it. */
export async function meaningsIn(snapshot: Snapshot, settings: Settings): Promise<Meanings> {
  try {
    return snapshot.info.meanings ?? resolveRules(settings, await snapshot.catalog(), (): void => {}).meanings;
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}
