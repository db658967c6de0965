// The ways of suggesting that `evaluate` compares. Each takes a cart and gives products, both as catalog positions.

import { TopList } from "../../support/top-list.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { suggestForCart } from "../drawer.ts";
import type { Model } from "../model/fit.ts";
import { type Baskets, ordersPerProduct } from "../orders/baskets.ts";
import { pairRows } from "../orders/pair-counts.ts";
import { publishedValues } from "../publishing/product-values.ts";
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
  const published = publishedValues({ model, baskets, catalog, rules }, asked);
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

/** The simplest method at its best: exact, uncapped counts summed over the cart, then best sellers. */
export function pairCountSuggester(baskets: Baskets, showable: Uint8Array, asked: ReadonlySet<number>): Suggester {
  const rows = new Map<number, { partners: Uint32Array; counts: Uint32Array }>();
  for (const row of pairRows(baskets)) if (asked.has(row.product)) rows.set(row.product, row);
  const orders = ordersPerProduct(baskets);
  const bestSellers = bestSellerSuggester(baskets, showable);
  const sums = new Float64Array(baskets.productCount);
  const winsTie = (a: number, b: number): boolean => (orders[a] - orders[b] || b - a) > 0;

  return (cart: number[]): number[] => {
    const found: number[] = [];
    for (const { partners, counts } of cart.flatMap((product) => rows.get(product) ?? [])) {
      for (let at = 0; at < partners.length; at++) {
        if (sums[partners[at]] === 0) found.push(partners[at]);
        sums[partners[at]] += counts[at];
      }
    }
    const best = new TopList(SHOWN, winsTie);
    for (const partner of found) {
      if (sums[partner] >= best.floor && showable[partner] && !cart.includes(partner))
        best.offer(partner, sums[partner]);
    }
    for (const partner of found) sums[partner] = 0;
    return [...best.items, ...bestSellers([...cart, ...best.items])].slice(0, SHOWN);
  };
}
