import type { Product } from "../../core/shared/product.ts";
import { isPlaceholderSku } from "../cells/codes.ts";
import { nameKey } from "../cells/text.ts";
import type { Item } from "../orders/items.ts";
import { groupBy } from "./group-by.ts";
import { type Clues, MOST_SHARERS, type ProductFinder, skuKey } from "./product-finder.ts";

type Found = (Product | undefined)[];

/** Each item's product in a catalog. What one line shows of a product's past helps to place the others. */
export function findProducts(items: Item[], finder: ProductFinder, handlesById?: ReadonlyMap<string, string>): Found {
  const clues = items.map((item) => cluesOf(item, handlesById));
  // Lines with a code come first, because they show what an old name meant.
  const found = items.map((item, at) =>
    item.productId || item.handle || item.sku ? (finder.find(clues[at]) ?? lastResort(item, finder)) : undefined,
  );
  if (found.every(Boolean)) return found;
  // A SKU or another platform's id that the catalog lacks still ties a product's names together.
  spread(items, found, ({ sku }) => (isPlaceholderSku(sku) ? "" : skuKey(sku)), MOST_SHARERS);
  spread(items, found, ({ platform, productId }) => (productId && productId !== "0" ? `${platform} ${productId}` : ""));
  found.forEach((product, at) => {
    if (product) finder.learnName(product, items[at].name);
  });
  return items.map((item, at) => found[at] ?? finder.find(clues[at]) ?? lastResort(item, finder));
}

function cluesOf(item: Item, handlesById: ReadonlyMap<string, string> | undefined): Clues {
  const { productId, sku, name, platform } = item;
  if (item.custom) return {};
  const handle = item.handle || handlesById?.get(productId);
  if (platform !== "unknown") return { productId, handle, sku, name };
  // A table's id may also be a handle or a SKU. A bare number beside a name is more likely neither.
  const code = name && /^\d+$/.test(productId) ? "" : productId;
  return { productId, handle: handle || code, sku: sku || code, name };
}

/** A table's one product column may hold any kind of name. */
function lastResort(
  { platform, productId, sku, name, doubtfulName }: Item,
  finder: ProductFinder,
): Product | undefined {
  if (doubtfulName) {
    const product = finder.find({ productId: doubtfulName, handle: doubtfulName, name: doubtfulName });
    return [product?.id, product?.handle, product?.title].includes(doubtfulName) ? product : undefined;
  }
  const text = platform === "unknown" ? productId || name || sku : "";
  // An id beside a SKU is not a SKU itself.
  return text ? finder.find({ productId: text, handle: text, sku: sku ? "" : text, name: text }) : undefined;
}

/** Gives the unplaced items of each group the product of the others, if those agree. */
function spread(items: Item[], found: Found, keyOf: (item: Item) => string, mostStrangers: number = Infinity): void {
  for (const group of groupBy([...items.keys()], (at) => keyOf(items[at])).values()) {
    const products = new Set(group.flatMap((at) => found[at] ?? []));
    const unplaced = group.filter((at) => !found[at] && !items[at].custom);
    if (products.size !== 1 || new Set(unplaced.map((at) => nameKey(items[at].name))).size >= mostStrangers) continue;
    for (const at of unplaced) [found[at]] = products;
  }
}
