// Reasons to stop before counts or rules are lost.
import type { Settings } from "../core/catalog/settings.ts";
import { selectBaskets } from "../core/orders/baskets.ts";
import { markOf, settingsFingerprint } from "../core/publishing/history-mark.ts";
import { countSizes, losesOthersCounts } from "../core/publishing/shrinkage.ts";
import { holdsRules } from "../core/publishing/standing.ts";
import { ALL_ORDERS_CURE } from "../shopify/order-access.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { SETTINGS_FILE } from "../storage/settings-file.ts";
import { ifPublished, type Snapshot } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import { formatNumber, plural } from "../support/wording.ts";
import type { FittedRun } from "./fitted-run.ts";
import { USE_NEWER_FOLDER } from "./history-guards.ts";
import type { Target } from "./reading.ts";
import { type RefreshOptions, requireConsent } from "./run.ts";

const DRASTIC_SHARE = 0.5;
/** In a shop with a handful of orders, one cancellation halves the counts. */
const SMALLEST_DRASTIC_LOSS = 10;
/** One product with wildly wrong counts is a repair, not a loss. */
const WIDESPREAD_SHARE = 1 / 3;

export async function guard(run: FittedRun, target: Target, options: RefreshOptions): Promise<void> {
  const { mode, held, reading, fitted } = run;
  if (mode === "sync") {
    requireSettingsFile(options.settings, ifPublished(held)?.info, target);
    await guardOthersWork(run, target, options);
  }
  await guardAgainstLoss(run, target, options);
  if (mode === "sync") return;

  // A backfill may replace what the store holds, but not in silence.
  if (lacksSettingsFile(options.settings, undefined, target)) {
    options.progress.warn(`The store holds rules, but there is no ${SETTINGS_FILE} here. This backfill drops them.`);
  }
  const before = markOf(target.store.settings)?.orders ?? 0;
  if (fitted.orders.read >= before) return;
  const fewer = `This backfill has ${plural(fitted.orders.read, "order")}, and the store's counts come from ${formatNumber(before)}.`;
  if (reading.reach.fullRead !== "short") return options.progress.warn(fewer);
  await askFirst(options, fewer, "Shopify left some orders out, so run this again later.");
}

/** A dry run only says what a real one would ask. */
async function askFirst(options: RefreshOptions, danger: string, cure: string): Promise<void> {
  if (options.dryRun) options.progress.warn(`${danger} A real run would ask first.`);
  else await requireConsent(options, danger, `${cure} To go ahead as it is, add --yes.`);
}

/** What another data folder has published, and the history's name does not show. */
async function guardOthersWork({ held, fitted }: FittedRun, target: Target, options: RefreshOptions): Promise<void> {
  const { store, live, catalog } = target;
  const last = await ifPublished(held)?.published();
  const [theirs, ours] = [markOf(store.settings), markOf(last?.settings)];
  if (store.settings && !theirs && losesOthersCounts(live, fitted.values, last, catalog)) {
    const danger = `The store's counts come from more orders than ${options.dataFolder} holds, so this run would lower them.`;
    await askFirst(options, danger, USE_NEWER_FOLDER);
  }
  const isUnchangedHere =
    ours && held?.info.replacing === undefined && ours.settings === settingsFingerprint(options.settings);
  if (theirs?.rules && isUnchangedHere && theirs.settings !== ours.settings) {
    await askFirst(
      options,
      `Another run has published newer settings, and ${options.settings.file} would undo them.`,
      "Bring the newer settings file here. For the GitHub job, commit and push it.",
    );
  }
}

const lacksSettingsFile = (settings: Settings, held: SnapshotInfo | undefined, target: Target | undefined): boolean =>
  !settings.file && Boolean(held?.usedSettingsFile || (target && holdsRules(target.store.settings, target.live)));

/** A scheduled run often starts in another folder, and would silently drop every rule. */
export function requireSettingsFile(
  settings: Settings,
  held: SnapshotInfo | undefined,
  target: Target | undefined,
): void {
  if (!lacksSettingsFile(settings, held, target)) return;
  throw new UserError(
    `The last run had a settings file, but there is no ${SETTINGS_FILE} here, so its rules would be dropped.`,
    "Run this in the folder that holds the file, or name it with --settings. To drop all rules, keep the file with just {} in it.",
  );
}

async function guardAgainstLoss(run: FittedRun, target: Target, options: RefreshOptions): Promise<void> {
  const { held, fitted, reading } = run;
  const isLoss = (before: number, after: number): boolean =>
    reading.recentOnly ? after < before : after < before * DRASTIC_SHARE && before - after >= SMALLEST_DRASTIC_LOSS;
  const cause = reading.recentOnly
    ? "Without the read_all_orders scope, Shopify shows only the last 60 days of orders. "
    : "";
  const cure = `${reading.recentOnly ? ALL_ORDERS_CURE : "Check the orders, --since and the settings."} To go ahead as it is, add --yes.`;

  const losses: string[] = [];
  const { counted } = fitted.orders;
  // Files that were only tried out are still there, but whoever tried them hardly means to publish 60 days instead.
  const last = ifPublished(held) ?? (reading.recentOnly && held?.info.filesUntil !== undefined ? held : undefined);
  if (last && isLoss(last.info.orders.counted, counted) && isLoss(await countedToday(run, last, target), counted)) {
    losses.push(
      `replace the ${plural(last.info.orders.counted, "counted order")} in the data folder with ${formatNumber(counted)}`,
    );
  }
  const { before, after, halved } = countSizes(target.live, fitted.values, target.catalog);
  if (isLoss(before, after) && (reading.recentOnly || halved >= WIDESPREAD_SHARE)) {
    losses.push(`shrink the store's counts by about ${Math.max(1, Math.round(100 - (100 * after) / before))}%`);
  }
  if (losses.length === 0) return;
  if (options.dryRun) options.progress.warn(`${cause}A real run would ${losses.join(" and ")}, and would ask first.`);
  else await requireConsent(options, `${cause}This run would ${losses.join(" and ")}.`, cure);
}

/**
 * An order whose products have all been deleted no longer counts, and that is no loss of history. Nor does a sync lose
 * one that the store's rules or `--since` leave out already, because another folder's run has asked about those.
 */
async function countedToday({ mode, reading }: FittedRun, last: Snapshot, { catalog, store }: Target): Promise<number> {
  const { history, published, info } = last;
  if (info.trial) return info.orders.counted;
  const rules = (mode === "sync" && store.settings) || (await published()).settings;
  const { since } = mode === "sync" ? reading.period : info.period;
  return selectBaskets(await history(), catalog, rules, { ...info.period, since }).orders.counted;
}
