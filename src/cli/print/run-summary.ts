import type { SkipReason } from "../../core/orders/baskets.ts";
import { LARGEST_ORDER } from "../../core/shared/counting-rule.ts";
import type { RunSummary } from "../../pipeline/summary.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { addOnRows } from "./add-ons.ts";

const MOST_UNMATCHED_SHOWN = 5;
const LABEL_WIDTH = 12;

const SKIP_WORDS: Record<SkipReason, string> = {
  cancelled: "cancelled",
  refunded: "refunded",
  voided: "voided",
  test: "test",
  ignored_source: "from an ignored source",
  before_since: "before --since",
  after_cutoff: "newer than this run",
  no_products: "with no product that counts",
  too_large: `with over ${formatNumber(LARGEST_ORDER)} products`,
};

export function describeRun(summary: RunSummary): string {
  const { orders, fetched, dates, products, topPairs } = summary;
  const skipped = Object.entries(orders.skipped)
    .sort(([, a], [, b]) => b - a)
    .map(([reason, count]) => `${formatNumber(count)} ${SKIP_WORDS[reason as SkipReason]}`);
  const read = fetched === undefined ? "read" : `held (${formatNumber(fetched)} fetched now)`;
  const period = dates ? `, from ${dates.first} to ${dates.last}` : "";
  const width = formatNumber(topPairs[0]?.orders ?? 0).length;
  const rows: [string, string[]][] = [
    ["Orders", [`${formatNumber(orders.read)} ${read}, ${formatNumber(orders.counted)} counted${period}`]],
    ["Skipped", skipped.length > 0 ? [skipped.join(", ")] : []],
    ["From files", describeFileOrders(summary)],
    ["Unmatched", describeUnmatched(summary)],
    ["Products", [`${formatNumber(products.withSuggestions)} of ${formatNumber(products.total)} have suggestions`]],
    ["Top pairs", topPairs.map((pair) => `${formatNumber(pair.orders).padStart(width)} × ${pair.titles.join(" + ")}`)],
    ["Model", [summary.model]],
    ...addOnRows(summary.addOns),
    ["Saved in", describeSaving(summary)],
    ["Store", [describeStore(summary)]],
  ];
  return rows
    .flatMap(([label, lines]) => lines.map((line, at) => (at === 0 ? label : "").padEnd(LABEL_WIDTH) + line))
    .join("\n");
}

function describeUnmatched({ lines, unmatched }: RunSummary): string[] {
  if (lines.unmatched === 0) return [];
  const heading = `${formatNumber(lines.unmatched)} of ${plural(lines.read, "line")}`;
  if (unmatched.length === 0) return [`${heading}: tips, custom items or deleted products`];
  const shown = unmatched.slice(0, MOST_UNMATCHED_SHOWN).map(({ name, lines }) => `${formatNumber(lines)} × ${name}`);
  if (shown.length <= 2) return [`${heading}: ${shown.join(", ")}`];
  const more = unmatched.length - shown.length;
  return [`${heading}:`, ...shown, ...(more > 0 ? [`and ${plural(more, "more name")}, which --json lists`] : [])];
}

function describeFileOrders({ fileOrders }: RunSummary): string[] {
  if (!fileOrders || fileOrders.replaced + fileOrders.dropped === 0) return [];
  const { replaced, dropped, kept } = fileOrders;
  return [
    `${plural(replaced, "order")} replaced by the store's version, ${formatNumber(dropped)} dropped as deleted there, ${formatNumber(kept)} kept`,
  ];
}

function describeSaving({ saved, dataFolder, fetched }: RunSummary): string[] {
  if (saved) return [dataFolder];
  if (fetched !== undefined) return [];
  return [`nowhere: ${dataFolder} keeps what it published. To look at this result, add --data with a new folder.`];
}

function describeStore({ store, dryRun, metafields }: RunSummary): string {
  if (!store) return "none contacted, so no metafields were written";
  const unchanged = `${formatNumber(metafields.unchanged)} unchanged`;
  if (dryRun) return `${store}: dry run, ${plural(metafields.pending, "metafield")} would change, ${unchanged}`;
  const deleted = metafields.deleted > 0 ? `, ${formatNumber(metafields.deleted)} deleted` : "";
  const refused =
    metafields.refused > 0 ? `, ${formatNumber(metafields.refused)} refused (the next sync tries again)` : "";
  return `${store}: ${plural(metafields.written, "metafield")} written, ${unchanged}${deleted}${refused}`;
}
