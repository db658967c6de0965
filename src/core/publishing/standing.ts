// Compares the history in a data folder with the one that the store was last given.
import { parseModel } from "../shared/metafield-json.ts";
import { MODEL } from "../shared/metafields.ts";
import { cutoffOf, historyName, type MarkedSettings, markOf } from "./history-mark.ts";
import type { LiveValues } from "./live-values.ts";

export type Standing =
  /** The store holds this folder's history, or the one that this folder's unfinished run set out to replace. */
  | "current"
  /** The store holds a later history, or another one. */
  | "behind"
  /** The store holds nothing of ours, though this folder has published. */
  | "restored";

export interface FolderState {
  /** The shop's settings as the folder's last run published them. */
  settings: MarkedSettings;
  /** The `historyName` that the store held, if that run ended before it could publish. */
  replacing?: string;
}

export function standingOf(folder: FolderState, store: MarkedSettings | undefined): Standing {
  if ([historyName(folder.settings), folder.replacing].includes(historyName(store))) return "current";
  if (!store) return "restored";
  if (markOf(store)) return "behind";
  return cutoffOf(store) > cutoffOf(folder.settings) ? "behind" : "current";
}

/** The first release did not say whether it had a settings file, but its rules show in what it wrote. */
export function holdsRules(store: MarkedSettings | undefined, live: LiveValues): boolean {
  if (!store) return false;
  const mark = markOf(store);
  if (mark) return mark.rules;
  const models = [...live.products.values()].map((stored) => parseModel(stored[MODEL.key]?.value));
  const lists = models.flatMap((model) => [model?.pinned, model?.blocked, model?.complementary, model?.related]);
  return [store.ignoreSources, ...Object.values(store.exclude), ...lists].some((list) => list?.length);
}
