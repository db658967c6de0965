import { formatMoney } from "../../core/sales/money.ts";
import { countDays, DAYS_A_WEEK, type Days } from "../../core/sales/period.ts";
import type { Sales } from "../../core/sales/sales.ts";
import { formatSalesShare } from "../../core/sales/wording.ts";
import { formatDate, formatShortDate } from "../format.ts";
import { html, type Markup } from "../html.ts";

/** How many columns have room for words of their own. */
const LABELS_ON_DESKTOP = 14;
const LABELS_ON_PHONE = 6;
const MOST_GRID_STEPS = 4;

const isShort = (week: Days): boolean => countDays(week) < DAYS_A_WEEK;

export function salesChart({ weeks, revenue: { currency } }: Sales): Markup {
  const ticks = axisTicks(Math.max(...weeks.map(({ revenue }) => revenue.throughSuggestions)));
  const axisEnd = ticks[ticks.length - 1];
  const short = shortMoney(currency, axisEnd);
  const columns = weeks.map((week, at) => {
    const { throughSuggestions, share } = week.revenue;
    const amount = formatMoney(throughSuggestions, currency);
    const words = `${formatDate(week.from)} to ${formatDate(week.to)}: ${amount}, ${formatSalesShare(share)} of revenue`;
    const classes = [isShort(week) && "short ", labelClass(at, weeks.length)];
    return html`<li class="${classes}" title="${words}" style="--height:${((100 * throughSuggestions) / axisEnd).toFixed(1)}%">
      <span class="column"><b>${short(throughSuggestions)}</b></span>
      <span class="when">${formatShortDate(week.from)}<span class="share">${formatSalesShare(share)}</span></span>
    </li>`;
  });
  const crowding = [weeks.length > LABELS_ON_PHONE && " full-on-phone", weeks.length > LABELS_ON_DESKTOP && " full"];
  return html`<figure class="weekly${crowding}">
    <figcaption><h3>Revenue through suggestions, by week</h3>
      <p class="note"><span class="share">The percentage is the share of that week's revenue.</span>
        ${weeks.some(isShort) && "A striped week has fewer than seven days in this period."}</p></figcaption>
    <div class="plot" role="img" aria-label="A column chart. Its figures are in the table that follows.">
      <div class="grid">${ticks.toReversed().map((tick) => html`<p><span>${short(tick)}</span></p>`)}</div>
      <ol>${columns}</ol>
    </div>
  </figure>`;
}

/** From 0 to the first round number that holds the highest column. */
function axisTicks(highest: number): number[] {
  const least = Math.max(1, highest / MOST_GRID_STEPS);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((round) => round * power >= least) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(highest / step)) + 1 }, (_, at) => at * step);
}

/** "$842", or "$12.4K" in a chart of large amounts. */
function shortMoney(currency: string, axisEnd: number): (amount: number) => string {
  const digits: Intl.NumberFormatOptions =
    axisEnd <= 10_000 ? { maximumFractionDigits: 0 } : { notation: "compact", maximumSignificantDigits: 3 };
  // A code such as "CHF" is too wide for a column, and the figures above the chart name the currency.
  const hasSign = !/[A-Z]{3}/.test(formatMoney(0, currency));
  const sign: Intl.NumberFormatOptions = hasSign
    ? { style: "currency", currency, currencyDisplay: "narrowSymbol" }
    : {};
  return new Intl.NumberFormat("en-US", { ...sign, ...digits }).format;
}

/** Where the columns are too narrow for a date each, only every few have one. */
function labelClass(at: number, weeks: number): string {
  const onDesktop = Math.ceil(weeks / LABELS_ON_DESKTOP);
  const onPhone = onDesktop * Math.ceil(weeks / onDesktop / LABELS_ON_PHONE);
  if (at % onDesktop !== 0) return "undated";
  return at % onPhone === 0 ? "" : "undated-on-phone";
}
