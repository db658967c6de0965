import type { Catalog } from "../../core/catalog/catalog.ts";
import type { Item } from "../orders/items.ts";

/** What most of each product's order lines say. A few may differ: a setting is corrected, or a sale made at the till. */
export function shippingOfLines(items: Item[], ids: (string | undefined)[]): Map<string, boolean> {
  const lead = new Map<string, number>();
  items.forEach(({ needsShipping, lines }, position) => {
    const id = ids[position];
    if (id === undefined || needsShipping === undefined) return;
    lead.set(id, (lead.get(id) ?? 0) + (needsShipping ? lines : -lines));
  });
  return new Map([...lead].map(([id, lines]) => [id, lines >= 0]));
}

/** Adds `needsShipping` to the products that do not know it. */
export function fillInShipping(catalog: Catalog, known: ReadonlyMap<string, boolean>): Catalog {
  const products = catalog.products.map((product) =>
    product.needsShipping === undefined && known.has(product.id)
      ? { ...product, needsShipping: known.get(product.id) }
      : product,
  );
  return products.some((product, at) => product !== catalog.products[at]) ? { ...catalog, products } : catalog;
}
