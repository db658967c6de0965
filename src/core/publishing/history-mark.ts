// The shop's settings name the history that was last published, so that a copy of the data folder cannot undo it.
import { isDeepStrictEqual } from "node:util";
import { DAY_MS } from "../../support/days.ts";
import { isPlainObject, isTextList } from "../../support/json.ts";
import { mixBits } from "../../support/random.ts";
import { defaultSettings, type Settings } from "../catalog/settings.ts";
import type { Gap } from "../orders/gaps.ts";
import type { HeldHistory } from "../orders/held-history.ts";
import { hashText, productsOfOrders } from "../orders/order-contents.ts";
import type { ShopSettings } from "../shared/metafields.ts";

const WEEK_MS = 7 * DAY_MS;
/** Enough to reach back 60 days from the cut-off. */
const WEEKS = 10;

/** It is made from the orders alone, so two folders with the same orders agree, and an idle sync writes nothing. */
export interface HistoryMark {
  id: string;
  orders: number;
  /** The backfill's `--since`, in milliseconds since 1970. */
  since?: number;
  /** Fingerprints of all the orders, then of those before the cut-off's week, the week before that, and so on. */
  weeks: string[];
  /** The orders that only a file knows: their fingerprint, and the time of the newest. */
  files?: { id: string; until: number };
  /** Whether the run had a settings file that changed something. */
  rules: boolean;
  /** That file's `settingsFingerprint`. */
  settings?: string;
  /** A folder that catches up with this history has the same gaps. */
  gaps?: Gap[];
}

export type MarkedSettings = ShopSettings & { history?: HistoryMark };

export function markOf(settings: MarkedSettings | undefined): HistoryMark | undefined {
  const mark: unknown = settings?.history;
  return isPlainObject(mark) && typeof mark.id === "string" && isTextList(mark.weeks) ? settings?.history : undefined;
}

/** One text for what a store or a folder holds. The first release named no history, so its cut-off stands in. */
export const historyName = (settings: MarkedSettings | undefined): string =>
  settings ? (markOf(settings)?.id ?? `up to ${settings.cutoff}`) : "nothing";

/** Made from the settings that differ from their defaults, and undefined if none does. */
export function settingsFingerprint(settings: Settings): string | undefined {
  const changed = Object.entries(defaultSettings()).flatMap(([key, usual]) => {
    const value = settings[key as keyof Settings];
    return isDeepStrictEqual(value, usual) ? [] : [[key, value]];
  });
  return changed.length > 0 ? hashText(JSON.stringify(changed)).toString(36) : undefined;
}

export const cutoffOf = ({ cutoff }: ShopSettings): number => (cutoff === null ? 0 : Date.parse(cutoff));

export function markHistory(
  history: HeldHistory,
  since: number | undefined,
  cutoff: number,
): Omit<HistoryMark, "rules"> {
  const { createdAt, processedAt, states, inStore } = history;
  const products = productsOfOrders(history);
  const sums = new Uint32Array(WEEKS);
  const files = { sum: 0, until: -1 };
  let orders = 0;
  for (let order = 0; order < createdAt.length; order++) {
    const time = createdAt[order] || 0;
    if (time > cutoff || (since !== undefined && processedAt[order] < since)) continue;
    const hash = mixBits(mixBits(products.key(order) + states[order]) + Math.floor(time / 1000));
    sums[Math.min(weekOf(cutoff) - weekOf(time), WEEKS - 1)] += hash;
    orders++;
    if (inStore[order]) continue;
    files.sum = (files.sum + hash) >>> 0;
    files.until = Math.max(files.until, time);
  }
  for (let week = WEEKS - 2; week >= 0; week--) sums[week] += sums[week + 1];
  const id = [sums[0], files.sum, orders, (since ?? 0) / 1000].map((part) => mixBits(part + 1).toString(36)).join("");
  return {
    id,
    orders,
    since,
    weeks: Array.from(sums, (sum) => sum.toString(36)),
    files: files.until < 0 ? undefined : { id: files.sum.toString(36), until: files.until },
  };
}

/**
 * Whether a history agrees with the store's in all that cannot be read again: the orders that only a file knows, and
 * those created before `readableSince`. With `beforeFirstRead`, a file's recent orders are not compared, as the store's
 * own versions may yet replace them.
 */
export function agreesWhereUnreadable(
  history: HeldHistory,
  store: MarkedSettings,
  readableSince: number,
  beforeFirstRead: boolean = false,
): boolean {
  const theirs = markOf(store);
  if (!theirs) return false;
  const cutoff = cutoffOf(store);
  const ours = markHistory(history, theirs.since, cutoff);
  const hasRecentFiles = [ours, theirs].some(({ files }) => files && files.until >= readableSince);
  if (!beforeFirstRead && hasRecentFiles && ours.files?.id !== theirs.files?.id) return false;
  if (readableSince === -Infinity) return true;
  const week = Math.max(0, Math.min(weekOf(cutoff) - weekOf(readableSince), WEEKS - 1));
  return ours.weeks[week] === theirs.weeks[week];
}

const weekOf = (time: number): number => Math.floor(time / WEEK_MS);
