import { html, type Markup } from "./html.ts";

/** One large number, for a `<dl class="figures">`. */
export const figure = (name: string, value: string, note: string | false): Markup =>
  html`<div><dt>${name}</dt><dd class="figure">${value}</dd>${note && html`<dd class="note">${note}</dd>`}</div>`;
