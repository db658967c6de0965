// Reasons to stop before history, counts or rules are lost.

import type { Settings } from "../core/catalog/settings.ts";
import { countSizes } from "../core/publishing/shrinkage.ts";
import { ALL_ORDERS_CURE } from "../shopify/order-access.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { SETTINGS_FILE } from "../storage/settings-file.ts";
import { UserError } from "../support/errors.ts";
import { formatNumber, plural } from "../support/wording.ts";
import type { Fitted } from "./fit.ts";
import type { Target } from "./publish.ts";
import { type RunOptions, requireConsent } from "./run.ts";

const DRASTIC_SHARE = 0.5;
/** In a shop with a handful of orders, one cancellation halves the counts. */
const SMALLEST_DRASTIC_LOSS = 10;
/** One product with wildly wrong counts is a repair, not a loss. */
const WIDESPREAD_SHARE = 1 / 3;

interface Replacement {
  fitted: Fitted;
  held: SnapshotInfo | undefined;
  target: Target | undefined;
  /** The orders come from an API that hides all but the last 60 days. */
  recentOnly: boolean;
}

export async function guardAgainstLoss(
  { fitted, held, target, recentOnly }: Replacement,
  options: RunOptions,
): Promise<void> {
  if (!target) return;
  const isLoss = (before: number, after: number): boolean =>
    recentOnly ? after < before : after < before * DRASTIC_SHARE && before - after >= SMALLEST_DRASTIC_LOSS;
  const cause = recentOnly ? "Without the read_all_orders scope, Shopify shows only the last 60 days of orders. " : "";
  const cure = `${recentOnly ? ALL_ORDERS_CURE : "Check the orders, --since and the settings."} To go ahead as it is, add --yes.`;

  const losses: string[] = [];
  // Files that were only tried out, and never published, are still there to be read again.
  if (held && (held.store || recentOnly) && isLoss(held.orders.counted, fitted.orders.counted)) {
    const fewer = formatNumber(fitted.orders.counted);
    losses.push(`replace the ${plural(held.orders.counted, "counted order")} in the data folder with ${fewer}`);
  }
  const { before, after, halved } = countSizes(target.live, fitted.values, target.catalog);
  if (isLoss(before, after) && (recentOnly || halved >= WIDESPREAD_SHARE)) {
    const shrink = `shrink the store's counts by about ${Math.max(1, Math.round(100 - (100 * after) / before))}%`;
    if (options.dryRun) options.progress.warn(`${cause}A real run would ${shrink}, and would ask first.`);
    else losses.push(shrink);
  }
  if (losses.length > 0) await requireConsent(options, `${cause}This run would ${losses.join(" and ")}.`, cure);
}

/** A scheduled run often starts in another folder, and would silently drop every rule. */
export function requireSameSettingsFile(held: SnapshotInfo | undefined, settings: Settings): void {
  if (!held?.usedSettingsFile || settings.file) return;
  throw new UserError(
    `The last run had a settings file, but there is no ${SETTINGS_FILE} here.`,
    "Name it with --settings. To drop all rules, keep the file with just {} in it.",
  );
}
