import { type Catalog, createCatalog } from "../../core/catalog/catalog.ts";
import type { Product } from "../../core/shared/product.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import type { Item } from "../orders/items.ts";
import type { FileCatalog } from "../products/product-rows.ts";
import { type Clues, ProductFinder } from "./product-finder.ts";
import { productsFromItems } from "./products-from-items.ts";
import { fillInShipping } from "./shipping.ts";

export interface MatchOptions {
  /** From `readCatalogFiles`. */
  catalog?: FileCatalog;
  /** The live store's catalog. With it, the history uses its ids. */
  live?: Catalog;
  progress: Progress;
}

export interface Matches {
  catalog: Catalog;
  /** Each item's product, if it has one. */
  ids: (string | undefined)[];
}

export function matchItems(items: Item[], { catalog, live, progress }: MatchOptions): Matches {
  if (live) return matchToStore(items, live, catalog);
  if (catalog) return matchToFile(items, catalog, progress);
  const { products, ids, guessed } = productsFromItems(items);
  if (guessed) {
    progress.warn(
      "With no products file, the products were made from the names on the order lines. A renamed product counts " +
        "as two, and drafts and sold-out products cannot be told. Add --products with a products export for exact counts.",
    );
  }
  return { catalog: createCatalog(products), ids: items.map((item) => ids.get(item)) };
}

/** A plain table's id may also be a handle or a SKU. */
function cluesOf({ productId, handle, sku, name, fromTable }: Item, catalog: FileCatalog | undefined): Clues {
  const knownHandle = handle || catalog?.handlesById?.get(productId);
  return fromTable
    ? { productId, handle: knownHandle || productId, sku: productId }
    : { productId, handle: knownHandle, sku, name };
}

function matchToFile(items: Item[], catalog: FileCatalog, progress: Progress): Matches {
  const finder = new ProductFinder(catalog);
  const unlisted = new Map<string, Product>();
  const ids = items.map((item) => {
    const product = finder.find(cluesOf(item, catalog));
    if (product || !item.fromTable || !item.productId || item.lines === 0) return product?.id;
    unlisted.set(item.productId, { id: item.productId, title: item.productId });
    return item.productId;
  });
  if (unlisted.size === 0) return { catalog, ids };
  const examples = [...unlisted.keys()].slice(0, 3).join(", ");
  progress.warn(
    `The products file lacks ${plural(unlisted.size, "product")} that the orders name, such as ${examples}. ` +
      "Each is counted, with its id as its title.",
  );
  return { catalog: createCatalog([...catalog.products, ...unlisted.values()]), ids };
}

function matchToStore(items: Item[], live: Catalog, catalog: FileCatalog | undefined): Matches {
  const store = new ProductFinder(live);
  const file = catalog && new ProductFinder(catalog);
  const ids = items.map((item) => {
    const clues = cluesOf(item, catalog);
    const listed = file?.find(clues);
    const product =
      (listed?.handle && store.find({ productId: item.productId, handle: listed.handle })) ||
      store.find(item.fromTable ? { ...clues, name: listed?.title ?? item.productId } : clues) ||
      (listed && store.find({ productId: listed.id, name: listed.title }));
    return product?.id;
  });
  const listed = (catalog?.products ?? []).flatMap(({ handle, needsShipping }): [string, boolean][] => {
    const product = handle && needsShipping !== undefined && store.find({ handle });
    return product ? [[product.id, needsShipping]] : [];
  });
  return { catalog: fillInShipping(live, new Map(listed)), ids };
}
