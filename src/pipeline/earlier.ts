import { type Meanings, resolveRules } from "../core/catalog/resolve-rules.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { type MarkedSettings, markOf, settingsFingerprint } from "../core/publishing/history-mark.ts";
import { ifPublished, type Snapshot } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import type { Earlier } from "./fit.ts";
import type { Reading } from "./reading.ts";
import type { Mode, RefreshOptions } from "./run.ts";

/** What this run takes over from the last one that published. */
export async function earlierWork(
  mode: Mode,
  held: Snapshot | undefined,
  { target }: Reading,
  { settings }: RefreshOptions,
): Promise<Earlier> {
  const last = ifPublished(held);
  return {
    tuning: mode === "sync" ? last?.info.tuning : undefined,
    meanings: { ...meaningsInStore(target?.store.settings, settings), ...(last && (await meaningsIn(last, settings))) },
  };
}

/** If another data folder has published these very settings, the store's exclusions show what their names meant. */
function meaningsInStore(published: MarkedSettings | undefined, settings: Settings): Meanings {
  const names = settings.exclude.products;
  const ids = published?.exclude.products.filter((id) => !id.endsWith(",")) ?? [];
  if (markOf(published)?.settings !== settingsFingerprint(settings) || ids.length !== names.length) return {};
  return Object.fromEntries(names.map((name, at) => [name, ids[at]]));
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
