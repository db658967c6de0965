import type { Catalog } from "../../core/catalog/catalog.ts";
import { isAddOn } from "../../core/shared/rules.ts";
import { plural } from "../../support/wording.ts";
import { formatLift, formatPercent } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { productLink } from "../product-link.ts";
import type { Report } from "../report.ts";
import { type Pair, topPairs } from "../top-pairs.ts";

const FEWEST_TO_TRUST = 5;

export function pairs({ catalog, baskets, rules }: Report): Markup {
  const { commonest, closest } = topPairs(baskets, (product) => isAddOn(catalog.products[product].id, rules));
  const body =
    commonest.length === 0
      ? html`<p class="card empty">No order has held two different products yet.</p>`
      : html`<div class="card pairs">
        <div class="switch" role="radiogroup" aria-label="Pairs to show">
          <label><input type="radio" name="pairs" value="commonest" checked>Most often together</label>
          <label><input type="radio" name="pairs" value="closest">Least often apart</label>
        </div>
        <div class="commonest">${ranking(catalog, commonest, "Pairs that are most often together")}</div>
        <div class="closest">${ranking(catalog, closest, "Pairs that are least often apart")}</div>
      </div>`;
  return html`<section id="pairs"><h2>Top pairs</h2>${body}</section>`;
}

function ranking(catalog: Catalog, ranked: Pair[], name: string): Markup {
  const rows = ranked.map(
    ({ product, partner, together, confidence, lift }) => html`<tr>
      <th scope="row">${productLink(catalog, product)}
        <span class="partner"><span class="note">with</span> ${productLink(catalog, partner)}</span></th>
      <td>${plural(together, "order")}</td>
      <td><span class="meter" style="--rate:${(confidence * 100).toFixed(1)}%"></span>${formatPercent(confidence)}</td>
      <td>${formatLift(lift)}</td>
    </tr>`,
  );
  return html`${howToRead(catalog, ranked[0])}
    <table aria-label="${name}">
      <thead><tr><th scope="col">Pair</th><th scope="col">Together in</th><th scope="col">Confidence</th><th scope="col">Lift</th></tr></thead>
      <tbody>${rows}</tbody>
    </table>
    ${cautions(ranked).map((caution) => html`<p class="note caution">${caution}</p>`)}`;
}

function cautions(ranked: Pair[]): string[] {
  const found: string[] = [];
  if (ranked.some(({ together }) => together < FEWEST_TO_TRUST)) {
    found.push(`A pair with fewer than ${FEWEST_TO_TRUST} orders may be a coincidence, however high its figures.`);
  }
  if (ranked.some(({ lift }) => lift < 1)) {
    found.push("A lift under 1 is usual for a best seller that is mostly bought on its own.");
  }
  return found;
}

const howToRead = ({ products }: Catalog, { product, partner, confidence, lift }: Pair): Markup =>
  html`<p class="reading">Of the orders with <bdi>${products[product].title}</bdi>, <b>${formatPercent(confidence)}</b>
    also held <bdi>${products[partner].title}</bdi>: that is the <b>confidence</b>. It is <b>${formatLift(lift)}</b> as
    often as in all orders: that is the <b>lift</b>. A lift near 1 is what chance alone would give.</p>`;
