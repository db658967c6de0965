import { ordersPerProduct } from "../../core/orders/baskets.ts";
import { canBeListed } from "../../core/shared/rules.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { html, type Markup } from "../html.ts";
import { productLink } from "../product-link.ts";
import type { Report } from "../report.ts";

const MOST_CARDS = 8;
const SUGGESTIONS_A_CARD = 3;
/** The browser lays out only the groups that are in view. */
const GROUP_SIZE = 120;

export function noHistory(report: Report): Markup {
  const { catalog, rules, baskets } = report;
  const sold = ordersPerProduct(baskets);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const unsold = [...sold.keys()]
    .filter((position) => sold[position] === 0 && canBeListed(catalog.products[position], rules))
    .sort((a, b) => compare(catalog.products[a].title, catalog.products[b].title));
  const body =
    unsold.length === 0
      ? html`<p class="card empty">None among the products that were read. An orders export on its own names only
          products that have sold.</p>`
      : html`<p class="intro">${plural(unsold.length, "product for sale is", "products for sale are")} in no counted
          order. Suggestions with no orders behind them are the least certain, so look them over.</p>
        <ul class="unsold">${unsold.slice(0, MOST_CARDS).map((position) => card(report, position))}</ul>
        ${unsold.length > MOST_CARDS && theRest(report, unsold.slice(MOST_CARDS))}`;
  return html`<section id="no-history"><h2>Products with no history</h2>${body}</section>`;
}

function card({ catalog, suggestionsFor }: Report, position: number): Markup {
  const suggested = suggestionsFor(catalog.products[position], SUGGESTIONS_A_CARD);
  return html`<li class="card"><h3>${productLink(catalog, position)}</h3>
    <p class="note">${suggested.length > 0 ? "The drawer suggests" : "The drawer has nothing to suggest yet."}</p>
    ${suggested.length > 0 && html`<ol>${suggested.map(({ title }) => html`<li><bdi>${title}</bdi></li>`)}</ol>`}
  </li>`;
}

function theRest({ catalog }: Report, positions: number[]): Markup {
  const groups = Array.from({ length: Math.ceil(positions.length / GROUP_SIZE) }, (_, group) => {
    const members = positions.slice(group * GROUP_SIZE, (group + 1) * GROUP_SIZE);
    return html`<ul>${members.map((position) => html`<li>${productLink(catalog, position)}</li>`)}</ul>`;
  });
  return html`<details class="card rest"><summary>${formatNumber(positions.length)} more</summary>${groups}</details>`;
}
