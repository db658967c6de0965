// The ways of suggesting that `evaluate` compares. Each takes a cart and gives products, both as catalog positions.

import type { Catalog } from "../catalog/catalog.ts";
import { suggestForCart } from "../drawer.ts";
import type { Model } from "../model/fit.ts";
import { type Baskets, ordersPerProduct } from "../orders/baskets.ts";
import { pairRows } from "../orders/pair-counts.ts";
import { productValues, shopSettings } from "../publishing/product-values.ts";
import type { ProductValues } from "../shared/metafields.ts";
import type { Rules } from "../shared/rules.ts";

/** Suggestions a cart: the 3 of hit@3. */
export const SHOWN = 3;

export type Suggester = (cart: number[]) => number[];

/** The real drawer, on the capped values that a backfill would publish for the products that are `asked` about. */
export function drawerSuggester(
  model: Model,
  baskets: Baskets,
  catalog: Catalog,
  rules: Rules,
  asked: ReadonlySet<number>,
): Suggester {
  const idAt = (product: number): string => catalog.products[product].id;
  const products = new Map<string, ProductValues>();
  for (const row of pairRows(baskets)) {
    const values = asked.has(row.product) && productValues(row, model.weights, catalog, rules);
    if (values) products.set(idAt(row.product), values);
  }
  const published = { products, bestSellers: model.bestSellers.map(idAt), settings: shopSettings(rules, undefined) };
  return (cart: number[]): number[] =>
    suggestForCart(cart.map(idAt), catalog, published, SHOWN).map(
      ({ product }) => catalog.positions.get(product.id) as number,
    );
}

export function bestSellerSuggester(baskets: Baskets, showable: Uint8Array): Suggester {
  const orders = ordersPerProduct(baskets);
  const ranked = [...orders.keys()]
    .filter((product) => showable[product] && orders[product] > 0)
    .sort((a, b) => orders[b] - orders[a]);
  return (cart: number[]): number[] =>
    ranked
      .slice(0, SHOWN + cart.length)
      .filter((product) => !cart.includes(product))
      .slice(0, SHOWN);
}

/** The tutorial's method at its best: exact, uncapped counts summed over the cart, then best sellers. */
export function pairCountSuggester(baskets: Baskets, showable: Uint8Array, asked: ReadonlySet<number>): Suggester {
  const rows = new Map<number, { partners: Uint32Array; counts: Uint32Array }>();
  for (const row of pairRows(baskets)) if (asked.has(row.product)) rows.set(row.product, row);
  const orders = ordersPerProduct(baskets);
  const bestSellers = bestSellerSuggester(baskets, showable);
  const sums = new Float64Array(baskets.productCount);
  const isAhead = (a: number, b: number): boolean => (sums[a] - sums[b] || orders[a] - orders[b] || b - a) > 0;

  return (cart: number[]): number[] => {
    const found: number[] = [];
    for (const { partners, counts } of cart.flatMap((product) => rows.get(product) ?? [])) {
      for (let at = 0; at < partners.length; at++) {
        if (sums[partners[at]] === 0) found.push(partners[at]);
        sums[partners[at]] += counts[at];
      }
    }
    const best: number[] = [];
    for (const partner of found) {
      let place = best.length;
      while (place > 0 && isAhead(partner, best[place - 1])) place--;
      if (place === SHOWN || !showable[partner] || cart.includes(partner)) continue;
      best.splice(place, 0, partner);
      best.length = Math.min(best.length, SHOWN);
    }
    for (const partner of found) sums[partner] = 0;
    return [...best, ...bestSellers([...cart, ...best])].slice(0, SHOWN);
  };
}
