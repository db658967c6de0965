import type { Evaluation, MethodScore } from "../../core/evaluation/evaluation.ts";
import { FEWEST_COLD_CARTS, formatShare } from "../../core/evaluation/verdict.ts";
import { plural } from "../../support/wording.ts";
import { formatPercent } from "../format.ts";
import { html, type Markup } from "../html.ts";

const METHOD_NOTES: Record<MethodScore["method"], string> = {
  model: "what your drawer uses",
  pair_counts: "the most common pairs",
  best_sellers: "the same for every cart",
};
/** The chart's axis ends at the first of these percentages that holds every bar. All divide by four. */
const AXIS_ENDS = [4, 8, 12, 20, 40, 60, 80, 100];

export function comparison(evaluation: Evaluation): Markup {
  const { enoughOrders, trainingOrders, testOrders, verdict } = evaluation;
  // A chart of a handful of orders would be believed, whatever was written under it.
  const body = enoughOrders
    ? html`<p class="intro">Each method learned from your oldest ${plural(trainingOrders, "order")}. Then one product
        at a time was hidden from ${plural(testOrders, "later order")}, to see which method would suggest it.</p>
      <div class="card">${chart(evaluation.methods)}<p class="verdict">${verdict}</p></div>
      ${otherMeasures(evaluation)}`
    : html`<p class="card empty">${verdict}</p>`;
  return html`<section id="comparison"><h2>How well it predicts</h2>${body}</section>`;
}

function chart(methods: MethodScore[]): Markup {
  const highest = Math.max(...methods.map(({ hitRate, margin }) => hitRate + margin));
  const axisEnd = AXIS_ENDS.find((end) => end >= highest * 100) ?? 100;
  const along = (share: number): string => `${(Math.min(1, Math.max(0, (share * 100) / axisEnd)) * 100).toFixed(1)}%`;
  const bars = methods.map(
    ({ method, name, hitRate, margin }) => html`<li class="${method}">
      <p><b>${name}</b> <span class="note">${METHOD_NOTES[method]}</span></p>
      <p class="rate"><b>${formatShare(hitRate)}</b> <span class="note">±${formatShare(margin)}</span></p>
      <div class="track" style="--rate:${along(hitRate)};--low:${along(hitRate - margin)};--high:${along(hitRate + margin)}">
        <span class="bar"></span><span class="margin"></span>
      </div>
    </li>`,
  );
  const ticks = [0, 1, 2, 3, 4].map((quarter) => html`<span>${(axisEnd * quarter) / 4}%</span>`);
  return html`<figure class="chart">
    <figcaption><h3>Hidden product among the 3 suggestions</h3>
      <p class="note">Also called hit@3. The thin lines show the 95% margin of error. All were tested on
        the same orders, so a lead can be real even where the lines overlap.</p></figcaption>
    <ul>${bars}</ul>
    <div class="axis" aria-hidden="true">${ticks}</div>
  </figure>`;
}

function otherMeasures({ methods, coldCarts }: Evaluation): Markup {
  const measure = (title: string, note: string, shareOf: (score: MethodScore) => number): Markup => {
    const rows = methods.map(
      (score) => html`<li class="${score.method}"><span>${score.name}</span>
        <span class="meter" style="--rate:${(shareOf(score) * 100).toFixed(1)}%"></span>
        <b>${formatPercent(shareOf(score))}</b></li>`,
    );
    return html`<div class="card measure"><h3>${title}</h3><p class="note">${note}</p><ul>${rows}</ul></div>`;
  };
  const coldNote = `Hit@3 on the ${plural(coldCarts, "cart")} in which no product had sold before.`;
  return html`<div class="measures">
    ${measure("Catalog coverage", "The share of your products suggested at least once.", ({ coverage }) => coverage)}
    ${coldCarts >= FEWEST_COLD_CARTS && measure("Carts of new products", coldNote, ({ coldHitRate }) => coldHitRate ?? 0)}
  </div>`;
}
