import { ordersPerProduct } from "../core/orders/baskets.ts";
import type { Product } from "../core/shared/product.ts";
import { isExcluded, type ShopRules } from "../core/shared/rules.ts";
import type { Report } from "./report.ts";

const SUGGESTIONS_A_PRODUCT = 6;

/** A catalog position, and a position in `reasons`. */
export type FinderSuggestion = [product: number, reason: number];

export interface FinderProduct {
  id: string;
  title: string;
  handle?: string;
  type?: string;
  orders: number;
  /** Why the drawer does not offer this product itself. */
  withheld?: string;
  suggestions: FinderSuggestion[];
}

export interface FinderData {
  /** In catalog order. */
  products: FinderProduct[];
  /** Each distinct reason once, which keeps a large catalog's page small. */
  reasons: string[];
}

/** Every answer is worked out here, so the page's script holds no second copy of the ranking. */
export function finderData({ catalog, rules, baskets, suggestionsFor }: Report): FinderData {
  const orders = ordersPerProduct(baskets);
  const reasons = new Map<string, number>();
  const products = catalog.products.map((product, position): FinderProduct => {
    const { id, title, handle, type } = product;
    const suggestions = suggestionsFor(product, SUGGESTIONS_A_PRODUCT).map(({ id, reason }): FinderSuggestion => {
      if (!reasons.has(reason)) reasons.set(reason, reasons.size);
      return [catalog.positions.get(id) as number, reasons.get(reason) as number];
    });
    return {
      id,
      title,
      handle: handle === id ? undefined : handle,
      type,
      orders: orders[position],
      withheld: whyWithheld(product, rules),
      suggestions,
    };
  });
  return { products, reasons: [...reasons.keys()] };
}

function whyWithheld(product: Product, rules: ShopRules): string | undefined {
  if (product.giftCard) return "a gift card";
  if (isExcluded(product, rules)) return "excluded by your settings";
  if (product.hidden) return "not on the online store";
  if (product.price === 0) return "free";
  return product.soldOut ? "sold out" : undefined;
}
