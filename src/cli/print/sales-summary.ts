import type { Figures } from "../../core/sales/figures.ts";
import { formatMoney } from "../../core/sales/money.ts";
import type { SalesSkip } from "../../core/sales/orders.ts";
import { countDays, DAYS_A_WEEK, type Days } from "../../core/sales/period.ts";
import type { Sales } from "../../core/sales/sales.ts";
import { formatSalesShare, PLACEMENT_NAMES, salesCaveats, WHAT_IT_MEANS } from "../../core/sales/wording.ts";
import { formatNumber, plural } from "../../support/wording.ts";

const WIDEST_TITLE = 38;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

const SKIPS: Record<SalesSkip, string> = {
  test: "placed as a test",
  cancelled: "cancelled",
  voided: "voided",
  refunded: "fully refunded",
  ignored_source: "from an ignored source",
  no_products: "with no product that counts",
  other_currency: "from before the shop changed its currency",
};

const HOW_TO_TAG = `A sale is credited only if the theme tags the lines that shoppers add. To switch tagging on:
  - For the cart drawer, run \`bought-together theme install THEME --tag-lines\` and publish that theme.
  - For the section or block, tick "Tag added lines" in the theme editor.
Only orders placed after that can be credited. If tagging is on already, no suggestion has sold yet.`;

export function describeSales(sales: Sales): string {
  const { period, orders } = sales;
  const heading = `Sales through suggestions, ${period.from} to ${period.to} (${period.timeZone ?? "UTC"} time)`;
  const notes = [...salesCaveats(sales, (day) => day), ...describeSkipped(sales)];
  const parts =
    orders.withSuggestion > 0
      ? [headline(sales), breakdown(sales), wrapped([WHAT_IT_MEANS, ...notes])]
      : [wrapped([describeNone(sales), ...notes]), HOW_TO_TAG];
  return [heading, ...parts].join("\n\n");
}

function describeNone({ orders, revenue }: Sales): string {
  if (orders.counted === 0) return "No order of this period counts.";
  const total = formatMoney(revenue.total, revenue.currency);
  return `No line was added from a suggestion, in ${plural(orders.counted, "counted order")} worth ${total}.`;
}

function headline({ orders, units, revenue }: Sales): string {
  const money = (amount: number): string => formatMoney(amount, revenue.currency);
  const ofWhole = (share: number, whole: string): string => `${formatSalesShare(share)} of ${whole}`;
  const rows = [
    [
      "Revenue",
      money(revenue.throughSuggestions),
      ofWhole(revenue.share, `${money(revenue.total)}, after discounts and refunds`),
    ],
    ["Orders", formatNumber(orders.withSuggestion), ofWhole(orders.share, formatNumber(orders.counted))],
    ["Units", formatNumber(units.throughSuggestions), ofWhole(units.share, formatNumber(units.total))],
  ];
  const figures = aligned(rows.map((row) => row.slice(0, 2)));
  return figures.map((line, at) => `${line}  ${rows[at][2]}`).join("\n");
}

/** Three tables that share their columns. */
function breakdown({ weeks, placements, products, revenue: { currency } }: Sales): string {
  const head = (title: string): string[] => [title, "Revenue", "Share", "Orders", "Share", "Units", "Share"];
  const row = (label: string, { revenue, orders, units }: Figures): string[] => [
    `  ${label}`,
    formatMoney(revenue.throughSuggestions, currency),
    formatSalesShare(revenue.share),
    formatNumber(orders.withSuggestion),
    formatSalesShare(orders.share),
    formatNumber(units.throughSuggestions),
    formatSalesShare(units.share),
  ];
  return aligned([
    head("By week"),
    ...weeks.map((week) => row(describeWeek(week), week)),
    [],
    head("By placement"),
    ...placements.map((figures) => row(PLACEMENT_NAMES[figures.placement], figures)),
    [],
    head("Top products (share of their own sales)"),
    ...products.map((product) => row(shortened(product.title), product)),
  ]).join("\n");
}

function describeWeek(week: Days): string {
  const days = countDays(week);
  return `${week.from} to ${week.to}${days < DAYS_A_WEEK ? ` (${plural(days, "day")})` : ""}`;
}

function describeSkipped({ orders: { skipped } }: Sales): string[] {
  const reasons = (Object.keys(SKIPS) as SalesSkip[]).filter((reason) => skipped[reason]);
  const counts = reasons.map((reason) => `${formatNumber(skipped[reason] ?? 0)} ${SKIPS[reason]}`);
  return counts.length > 0 ? [`Orders left out: ${counts.join(", ")}.`] : [];
}

const widthOf = (text: string): number => [...text].length + (text.match(DOUBLE_WIDTH)?.length ?? 0);

function shortened(title: string): string {
  const letters = [...title.normalize().replace(/\s+/g, " ").trim()];
  if (widthOf(letters.join("")) <= WIDEST_TITLE) return letters.join("");
  while (widthOf(letters.join("")) >= WIDEST_TITLE) letters.pop();
  return `${letters.join("")}…`;
}

/** The first column is set to the left, and the figures to the right. */
function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => widthOf(row[column] ?? ""))));
  const padded = (cell: string, column: number): string => {
    const space = " ".repeat(widths[column] - widthOf(cell));
    return column === 0 ? cell + space : space + cell;
  };
  return rows.map((row) => row.map(padded).join("  "));
}

const wrapped = (sentences: string[]): string =>
  sentences.flatMap((sentence) => sentence.match(/\S.{0,99}(?= |$)/g) ?? []).join("\n");
