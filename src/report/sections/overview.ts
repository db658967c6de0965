import { type Baskets, ordersPerProduct } from "../../core/orders/baskets.ts";
import { canBeListed } from "../../core/shared/rules.ts";
import { formatNumber } from "../../support/wording.ts";
import { formatDate, formatPercent } from "../format.ts";
import { html, type Markup } from "../html.ts";
import type { Report } from "../report.ts";

export function overview({ shopName, catalog, rules, baskets, orders }: Report): Markup {
  const sold = ordersPerProduct(baskets);
  const forSale = catalog.products.flatMap((product, position) =>
    canBeListed(product, rules) ? [sold[position]] : [],
  );
  const skipped = orders.read - orders.counted;
  return html`<header>
    <p class="eyebrow">Frequently bought together</p>
    <h1 dir="auto">${shopName ?? "Your store"}</h1>
    <p class="lead">${describePeriod(baskets)}</p>
    <dl class="figures">
      ${figure("Orders counted", formatNumber(orders.counted), skipped > 0 && `${formatNumber(skipped)} more left out`)}
      ${orders.counted > 0 && figure("Orders with a pair", formatPercent(shareWithPair(baskets)), "2 or more products")}
      ${figure("Products for sale", formatNumber(forSale.length), `of ${formatNumber(catalog.products.length)} in the catalog`)}
      ${figure("With no history", formatNumber(forSale.filter((count) => count === 0).length), "of those for sale")}
    </dl>
  </header>`;
}

const figure = (name: string, value: string, note: string | false): Markup =>
  html`<div><dt>${name}</dt><dd class="figure">${value}</dd>${note && html`<dd class="note">${note}</dd>`}</div>`;

function describePeriod({ processedAt }: Baskets): string {
  if (processedAt.length === 0) return "What your cart drawer suggests before it has any orders to learn from.";
  const learned = "What your cart drawer suggests, learned from orders placed";
  // Orders with no date come first.
  const oldest = processedAt.find((time) => !Number.isNaN(time));
  if (oldest === undefined) return `${learned} in your store.`;
  const [first, last] = [oldest, processedAt.findLast((time) => !Number.isNaN(time)) ?? oldest].map(formatDate);
  return first === last ? `${learned} on ${first}.` : `${learned} between ${first} and ${last}.`;
}

function shareWithPair({ starts, processedAt }: Baskets): number {
  let count = 0;
  for (let basket = 0; basket < processedAt.length; basket++) if (starts[basket + 1] - starts[basket] > 1) count++;
  return count / processedAt.length;
}
