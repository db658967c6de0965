import { html, type Markup } from "../html.ts";
import type { Report } from "../report.ts";

export const header = ({ shopName, isSample }: Report): Markup =>
  html`<header>
    <p class="eyebrow">Frequently bought together</p>
    <h1 dir="auto">${shopName ?? "Your store"}</h1>
    ${isSample && html`<p class="lead">This shop and its orders are invented, so its figures say nothing about yours.</p>`}
  </header>`;
