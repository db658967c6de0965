import { type Baskets, ordersPerProduct } from "../../core/orders/baskets.ts";
import { canBeListed } from "../../core/shared/rules.ts";
import { formatDay } from "../../support/days.ts";
import { formatNumber } from "../../support/wording.ts";
import { figure } from "../figure.ts";
import { formatDate, formatPercent } from "../format.ts";
import { html, type Markup } from "../html.ts";
import type { Report } from "../report.ts";
import { addOns } from "./add-ons.ts";

export function overview(report: Report): Markup {
  const { catalog, rules, baskets, orders, timeZone } = report;
  const sold = ordersPerProduct(baskets);
  const forSale = catalog.products.flatMap((product, position) =>
    canBeListed(product, rules) ? [sold[position]] : [],
  );
  const skipped = orders.read - orders.counted;
  return html`<section id="overview"><h2>What it learned from</h2>
    <p class="intro">${describePeriod(baskets, timeZone)}</p>
    <dl class="figures">
      ${figure("Orders counted", formatNumber(orders.counted), skipped > 0 && `${formatNumber(skipped)} more left out`)}
      ${orders.counted > 0 && figure("Orders with a pair", formatPercent(shareWithPair(baskets)), "2 or more products")}
      ${figure("Products for sale", formatNumber(forSale.length), `of ${formatNumber(catalog.products.length)} in the catalog`)}
      ${figure("With no history", formatNumber(forSale.filter((count) => count === 0).length), "of those for sale")}
    </dl>
    ${addOns(report)}
  </section>`;
}

function describePeriod({ processedAt }: Baskets, timeZone: string | undefined): string {
  if (processedAt.length === 0) return "There are no orders to learn from yet.";
  const learned = "The suggestions come from orders placed";
  // Orders with no date come first.
  const oldest = processedAt.find((time) => !Number.isNaN(time));
  if (oldest === undefined) return `${learned} in your store.`;
  const newest = processedAt.findLast((time) => !Number.isNaN(time)) ?? oldest;
  const [first, last] = [oldest, newest].map((time) => formatDate(formatDay(time, timeZone)));
  return first === last ? `${learned} on ${first}.` : `${learned} between ${first} and ${last}.`;
}

function shareWithPair({ starts, processedAt }: Baskets): number {
  let count = 0;
  for (let basket = 0; basket < processedAt.length; basket++) if (starts[basket + 1] - starts[basket] > 1) count++;
  return count / processedAt.length;
}
