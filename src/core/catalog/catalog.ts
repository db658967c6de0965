import { compareIds } from "../shared/ids.ts";
import type { Product } from "../shared/product.ts";

/** The arithmetic knows a product by its position here. Positions follow the ids, so they break ties alike. */
export interface Catalog {
  products: readonly Product[];
  positions: ReadonlyMap<string, number>;
}

export function createCatalog(products: Iterable<Product>): Catalog {
  const sorted = [...products].sort((a, b) => compareIds(a.id, b.id));
  return { products: sorted, positions: new Map(sorted.map(({ id }, position) => [id, position])) };
}

export function productById(catalog: Catalog, id: string): Product | undefined {
  const position = catalog.positions.get(id);
  return position === undefined ? undefined : catalog.products[position];
}
