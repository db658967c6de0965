import type { Catalog } from "../../core/catalog/catalog.ts";
import type { Figures } from "../../core/sales/figures.ts";
import { formatMoney } from "../../core/sales/money.ts";
import type { Days } from "../../core/sales/period.ts";
import type { ProductSales, Sales } from "../../core/sales/sales.ts";
import { formatSalesShare, PLACEMENT_NAMES, salesCaveats, WHAT_IT_MEANS } from "../../core/sales/wording.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { figure } from "../figure.ts";
import { formatDate, formatShortDate } from "../format.ts";
import { html, type Markup, withCode } from "../html.ts";
import { productLink } from "../product-link.ts";
import type { Report } from "../report.ts";
import { salesChart } from "./sales-chart.ts";

type Row = [label: Markup | string, figures: Figures];

const fromTo = ({ from, to }: Days): string => `${formatDate(from)} to ${formatDate(to)}`;

export function sales(figures: Sales, { catalog }: Report): Markup {
  const { period, orders, units, revenue, weeks, placements, products } = figures;
  const money = (amount: number): string => formatMoney(amount, revenue.currency);
  const ofWhole = (share: number, whole: string): string => `${formatSalesShare(share)} of ${whole}`;
  const byWeek = weeks.map((week): Row => [`${formatShortDate(week.from)} to ${formatDate(week.to)}`, week]);
  const used = placements.filter(({ orders }) => orders.withSuggestion > 0);
  const byProduct = products.map((product): Row => [productName(catalog, product), product]);
  return html`<section id="sales"><h2>Sales through suggestions</h2>
    <p class="intro">What shoppers added from a suggestion and bought, from ${fromTo(period)}. Revenue is after
      discounts and refunds.</p>
    <div class="card">
      <dl class="figures sold">
        ${figure("Revenue", money(revenue.throughSuggestions), ofWhole(revenue.share, money(revenue.total)))}
        ${figure("Orders", formatNumber(orders.withSuggestion), ofWhole(orders.share, formatNumber(orders.counted)))}
        ${figure("Units", formatNumber(units.throughSuggestions), ofWhole(units.share, formatNumber(units.total)))}
      </dl>
      ${salesChart(figures)}
      <details><summary>Each week's figures</summary>${table("Week", byWeek, money)}</details>
      <div class="verdict"><p>${WHAT_IT_MEANS}</p>
        ${salesCaveats(figures, formatDate).map((caveat) => html`<p class="note caution">${withCode(caveat)}</p>`)}</div>
    </div>
    <div class="measures">${used.map((sold) => placement(PLACEMENT_NAMES[sold.placement], sold, money))}</div>
    <div class="card top-products"><h3>Top products</h3>
      <p class="note">Each percentage is a share of that product's own sales.</p>
      ${table("Product", byProduct, money)}</div>
  </section>`;
}

export const howToSeeSales = (latest: Sales | undefined): Markup =>
  html`<section id="sales"><h2>Sales through suggestions</h2>
    <p class="card empty">${latest && `No tagged line was sold from ${fromTo(latest.period)}. `}To see what the
      suggestions sell, install them with <code>theme install --tag-lines</code>. Once orders have come in, run
      <code>sales</code> and write this report again.</p>
  </section>`;

function productName(catalog: Catalog, { id = "", title }: ProductSales): Markup {
  const position = catalog.positions.get(id);
  return position === undefined ? html`<bdi>${title}</bdi>` : productLink(catalog, position);
}

function table(subject: string, rows: Row[], money: (amount: number) => string): Markup {
  const cell = (value: string, share: number): Markup =>
    html`<td>${value} <span class="note">${formatSalesShare(share)}</span></td>`;
  const body = rows.map(
    ([label, { revenue, orders, units }]) => html`<tr><th scope="row">${label}</th>
      ${cell(money(revenue.throughSuggestions), revenue.share)}
      ${cell(formatNumber(orders.withSuggestion), orders.share)}
      ${cell(formatNumber(units.throughSuggestions), units.share)}</tr>`,
  );
  const heads = [subject, "Revenue", "Orders", "Units"].map((head) => html`<th scope="col">${head}</th>`);
  return html`<table aria-label="Sales by ${subject.toLowerCase()}"><thead><tr>${heads}</tr></thead><tbody>${body}</tbody></table>`;
}

const placement = (name: string, { revenue, orders, units }: Figures, money: (amount: number) => string): Markup =>
  html`<div class="card placement"><h3>Added from the ${name.toLowerCase()}</h3>
    <p><span class="figure">${money(revenue.throughSuggestions)}</span>
      <span class="note">${formatSalesShare(revenue.share)} of all revenue</span></p>
    <p class="note">${plural(orders.withSuggestion, "order")} (${formatSalesShare(orders.share)}) and
      ${plural(units.throughSuggestions, "unit")} (${formatSalesShare(units.share)})</p>
  </div>`;
