import { type Catalog, createCatalog } from "../../core/catalog/catalog.ts";
import type { HistoryBuilder } from "../../core/orders/history.ts";
import type { Product } from "../../core/shared/product.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import type { Item } from "../orders/items.ts";
import type { FileCatalog } from "../products/product-rows.ts";
import { findProducts } from "./find-products.ts";
import { ProductFinder } from "./product-finder.ts";
import { productsFromItems } from "./products-from-items.ts";
import { fillInShipping } from "./shipping.ts";
import { spellings } from "./spellings.ts";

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

/** The builder's lines hold positions in `items`. */
export function matchItems(items: Item[], builder: HistoryBuilder, { catalog, live, progress }: MatchOptions): Matches {
  if (live) return matchToStore(items, live, catalog);
  if (catalog) return matchToFile(items, catalog, progress);
  const { products, ids, guessed } = productsFromItems(items, builder);
  if (guessed) {
    progress.warn(
      "With no products file, the products were made from the order lines. A renamed product counts as two unless it " +
        "kept its SKU, and drafts and sold-out products cannot be told. Add --products with a products export for exact counts.",
    );
  }
  return { catalog: createCatalog(products), ids: items.map((item) => ids.get(item)) };
}

function matchToFile(items: Item[], catalog: FileCatalog, progress: Progress): Matches {
  const finder = new ProductFinder(catalog);
  const found = findProducts(items, finder, catalog.handlesById);
  // A table's id is a product even if the products file lacks it, unless the two files go by different ids.
  const tableLines = items.filter(({ platform, productId }) => platform === "unknown" && productId);
  const sameIds = tableLines.some(({ productId }) => catalog.positions.has(productId));
  const missing = items.filter(
    ({ platform, productId, lines, name }, at) =>
      !found[at] && platform === "unknown" && productId && lines > 0 && (sameIds || !name),
  );
  const idOf = spellings(missing);
  const unlisted = new Map<string, Product>();
  for (const item of missing) {
    const id = idOf.get(item);
    if (id) unlisted.set(id, { id, title: item.title || item.name || unlisted.get(id)?.title || id });
  }
  const ids = items.map((item, at) => found[at]?.id ?? idOf.get(item));
  if (unlisted.size === 0) return { catalog, ids };
  const examples = [...unlisted.keys()].slice(0, 3).join(", ");
  progress.warn(
    `The products file lacks ${plural(unlisted.size, "product")} that the orders name, such as ${examples}. ` +
      "Each is counted under its id.",
  );
  return { catalog: createCatalog([...catalog.products, ...unlisted.values()]), ids };
}

function matchToStore(items: Item[], live: Catalog, catalog: FileCatalog | undefined): Matches {
  const store = new ProductFinder(live);
  const inStore = findProducts(items, store, catalog?.handlesById);
  const inFile = catalog ? findProducts(items, new ProductFinder(catalog), catalog.handlesById) : [];
  const ids = items.map(({ productId }, at) => {
    const listed = inFile[at];
    const product =
      (listed?.handle && store.find({ productId, handle: listed.handle })) ||
      inStore[at] ||
      (listed && store.find({ productId: listed.id, sku: listed.variants?.[0].sku, name: listed.title }));
    return product?.id;
  });
  const shipped = (catalog?.products ?? []).flatMap(({ handle, needsShipping }): [string, boolean][] => {
    const product = handle && needsShipping !== undefined && store.find({ handle });
    return product ? [[product.id, needsShipping]] : [];
  });
  return { catalog: fillInShipping(live, new Map(shipped)), ids };
}
