import { createCatalog } from "../../core/catalog/catalog.ts";
import type { HistoryBuilder } from "../../core/orders/history.ts";
import { compareIds } from "../../core/shared/ids.ts";
import type { Product, Variant } from "../../core/shared/product.ts";
import { parsePrice, usesDecimalComma } from "../cells/amounts.ts";
import { nameKey } from "../cells/text.ts";
import type { Item } from "../orders/items.ts";
import { findProducts } from "./find-products.ts";
import { groupBy } from "./group-by.ts";
import { ProductFinder, VARIANT_MARK } from "./product-finder.ts";
import { ItemHistory, joinRenamed } from "./renames.ts";
import { spellings } from "./spellings.ts";

const GIFT_CARD = /\b(e-?)?gift ?(card|certificate|voucher)s?$/i;

export interface MadeProducts {
  products: Product[];
  ids: Map<Item, string>;
  /** Some products are known only by the names on their lines. */
  guessed: boolean;
}

/** With no catalog, the order lines have to say what the products are. The result does not depend on their order. */
export function productsFromItems(unsorted: Item[], builder: HistoryBuilder): MadeProducts {
  const history = new ItemHistory(unsorted, builder);
  const items = unsorted
    .filter(
      ({ lines, custom, productId, handle, sku, name }) => lines > 0 && !custom && (productId || handle || sku || name),
    )
    .sort((a, b) => compareIds(a.name, b.name) || compareIds(a.sku, b.sku) || compareIds(a.vendor, b.vendor));
  const decimalComma = usesDecimalComma(items.map(({ price }) => price));
  const ids = new Map<Item, string>();
  const products: Product[] = [];
  const add = (id: string, title: string, group: Item[]): void => {
    products.push(describeProduct(id, title, group, decimalComma));
    for (const item of group) ids.set(item, id);
  };
  const newestNamed = (group: Item[]): Item => {
    const named = group.filter(({ name }) => name);
    return history.newest(named.length > 0 ? named : group.slice(0, 1));
  };

  const handles = new Map(
    items.filter((item) => item.productId && item.handle).map((item) => [item.productId, item.handle]),
  );
  const spelled = spellings(items);
  const identified = groupBy(items, (item) => item.handle || handles.get(item.productId) || spelled.get(item) || "");
  for (const [id, group] of identified) {
    const { title, name } = newestNamed(group);
    add(id, title || withoutVariant(name) || id, group);
  }

  const others = items.filter((item) => !ids.has(item));
  if (identified.size > 0 && others.length > 0) {
    const found = findProducts(items, new ProductFinder(createCatalog(products)));
    items.forEach((item, at) => {
      if (found[at] && !ids.has(item)) ids.set(item, found[at].id);
    });
  }

  // Where a platform's lines have ids, one without is a custom line or a deleted product.
  const withIds = new Set([...identified.values()].flat().map(({ platform }) => platform));
  const nameOnly = others.filter((item) => !ids.has(item) && !(item.productless && withIds.has(item.platform)));
  const titleOf = titleGuesser(nameOnly);
  const taken = new Set(identified.keys());
  const withVendors = new Set(nameOnly.filter(({ vendor }) => vendor).map(({ platform }) => platform));
  // Shopify gives products a vendor, and tips and custom lines neither that nor a SKU.
  const isCustom = (item: Item): boolean =>
    !item.sku && (nameKey(titleOf(item)) === "tip" || (!item.vendor && withVendors.has(item.platform)));
  for (const group of joinRenamed(nameOnly, (item) => nameKey(titleOf(item)), history)) {
    const title = titleOf(newestNamed(group));
    if (!group.every(isCustom)) add(freeId(title, taken), title, group);
  }
  return { products, ids, guessed: products.length > identified.size };
}

function withoutVariant(name: string): string {
  const mark = name.lastIndexOf(VARIANT_MARK);
  return mark > 0 ? name.slice(0, mark) : name;
}

/** A name loses its last " - " part, unless other lines show that the whole of it is a title. */
function titleGuesser(items: Item[]): (item: Item) => string {
  const titles = new Set(items.map(({ name }) => nameKey(withoutVariant(name))));
  return ({ title, name, sku }: Item): string =>
    title || (titles.has(nameKey(name)) ? name : withoutVariant(name)) || sku;
}

/** The handle that Shopify would give this title. */
function freeId(title: string, taken: Set<string>): string {
  const letters = title
    .replace(/[\p{S}'’]/gu, "")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  const handle = (letters.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["product"]).join("-");
  let id = handle;
  for (let copy = 1; taken.has(id); copy++) id = `${handle}-${copy}`;
  taken.add(id);
  return id;
}

function describeProduct(id: string, title: string, items: Item[], decimalComma: boolean): Product {
  if (items.every(({ name, sku, platform }) => platform === "unknown" && !name && !sku)) return { id, title };
  const prices = items.flatMap(({ price }) => parsePrice(price, decimalComma) ?? []).sort((a, b) => a - b);
  const variants = new Map<string, Variant>();
  for (const { name, sku } of items) {
    // A line may have an earlier title.
    const itsTitle = nameKey(name).startsWith(nameKey(title)) ? title : withoutVariant(name);
    const variant = name.slice(itsTitle.length + VARIANT_MARK.length) || "Default Title";
    variants.set(`${variant}\n${sku}`, { title: variant, sku: sku || undefined });
  }
  return {
    id,
    title,
    handle: items.find(({ handle }) => handle)?.handle,
    vendor: items.find(({ vendor }) => vendor)?.vendor,
    // A product that was once given away is not free.
    price: prices.find((price) => price > 0) ?? prices[0],
    giftCard: items.some(({ giftCard }) => giftCard) || GIFT_CARD.test(title) || undefined,
    variants: [...variants.values()],
  };
}
