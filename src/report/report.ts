import type { Catalog } from "../core/catalog/catalog.ts";
import type { Settings } from "../core/catalog/settings.ts";
import type { Evaluation } from "../core/evaluation/evaluation.ts";
import type { AddOn } from "../core/orders/add-ons.ts";
import type { Baskets, OrderTally } from "../core/orders/baskets.ts";
import type { Sales } from "../core/sales/sales.ts";
import type { Product } from "../core/shared/product.ts";
import type { ShopRules } from "../core/shared/rules.ts";

export interface ReasonedSuggestion {
  id: string;
  title: string;
  source: string;
  reason: string;
}

/** Everything that the page is made from. */
export interface Report {
  shopName: string | undefined;
  /** When the suggestions were worked out, in milliseconds since 1970. */
  savedAt: number;
  timeZone: string | undefined;
  /** The latest figures of `sales`, if it has run. */
  sales: Sales | undefined;
  /** The demo's shop, whose figures are invented. */
  isSample: boolean;
  settings: Settings;
  catalog: Catalog;
  rules: ShopRules;
  baskets: Baskets;
  orders: OrderTally;
  /** Products that look like add-ons, but were not left out. */
  doubtfulAddOns: AddOn[];
  evaluation: Evaluation;
  /** What the drawer shows for a cart that holds only this product. */
  suggestionsFor(product: Product, limit: number): ReasonedSuggestion[];
  /** An https or data address. */
  pictureOf(product: Product): string | undefined;
}
