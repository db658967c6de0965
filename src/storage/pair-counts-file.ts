import type { Catalog } from "../core/catalog/catalog.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import { pairRows } from "../core/orders/pair-counts.ts";

/** bought_together.json: every pair's exact count, a product to a line. */
export function* encodePairCounts(catalog: Catalog, baskets: Baskets): Generator<string> {
  const keys = catalog.products.map(({ id }) => `${JSON.stringify(id)}:`);
  let separator = "";
  yield "{";
  for (const { product, partners, counts } of pairRows(baskets)) {
    if (partners.length === 0) continue;
    let entries = keys[partners[0]] + counts[0];
    for (let at = 1; at < partners.length; at++) entries += `,${keys[partners[at]]}${counts[at]}`;
    yield `${separator}\n${keys[product]}{${entries}}`;
    separator = ",";
  }
  yield "\n}\n";
}
