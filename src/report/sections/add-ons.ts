import { type AddOn, LEFT_OUT_BECAUSE } from "../../core/orders/add-ons.ts";
import { ordersPerProduct } from "../../core/orders/baskets.ts";
import { isAddOn } from "../../core/shared/rules.ts";
import { formatPercent } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { productLink } from "../product-link.ts";
import type { Report } from "../report.ts";

/** The products that the drawer leaves out as add-ons, and those that the merchant should judge. */
export function addOns({ catalog, rules, baskets, doubtfulAddOns }: Report): Markup {
  const sold = ordersPerProduct(baskets);
  const leftOut = [...sold.keys()]
    .filter((position) => isAddOn(catalog.products[position].id, rules))
    .sort((a, b) => sold[b] - sold[a]);
  const withShare = (position: number): Markup =>
    html`<li>${productLink(catalog, position)}
      <span class="note">in ${formatPercent(sold[position] / baskets.processedAt.length)} of orders</span></li>`;
  const withReason = ({ id, reason }: AddOn): Markup =>
    html`<li>${productLink(catalog, catalog.positions.get(id) as number)} <span class="note">${reason}</span></li>`;
  const leftOutIds = JSON.stringify(leftOut.map((position) => catalog.products[position].id));
  const doubtfulIds = JSON.stringify(doubtfulAddOns.map(({ id }) => id));

  const cards = [
    leftOut.length > 0 &&
      html`<div class="card add-ons"><h3>Left out as add-ons</h3>
        <p class="note">A product is counted, but never suggested, if it ${LEFT_OUT_BECAUSE}.</p>
        <ul>${leftOut.map(withShare)}</ul>
        <p class="note">To suggest such a product after all, name it in your settings:
          <code>"notAddOns": ${leftOutIds}</code></p></div>`,
    doubtfulAddOns.length > 0 &&
      html`<div class="card add-ons"><h3>Possible add-ons</h3>
        <p class="note">These were not left out, but shoppers may not really choose them.</p>
        <ul>${doubtfulAddOns.map(withReason)}</ul>
        <p class="note">To stop suggesting such a product, name it in your settings:
          <code>"exclude": { "products": ${doubtfulIds} }</code></p></div>`,
  ];
  return html`${cards.some(Boolean) && html`<div class="measures">${cards}</div>`}`;
}
