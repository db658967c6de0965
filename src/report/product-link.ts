import type { Catalog } from "../core/catalog/catalog.ts";
import { html, type Markup } from "./html.ts";

/** A product's title, which opens it in the finder. */
export const productLink = (catalog: Catalog, position: number): Markup =>
  html`<a href="#finder" data-product="${position}" dir="auto">${catalog.products[position].title}</a>`;
