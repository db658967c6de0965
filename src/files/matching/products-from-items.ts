import { createCatalog } from "../../core/catalog/catalog.ts";
import { compareIds } from "../../core/shared/ids.ts";
import type { Product, Variant } from "../../core/shared/product.ts";
import { parsePrice, usesDecimalComma } from "../cells/amounts.ts";
import { nameKey } from "../cells/text.ts";
import { type Item, isBlankItem } from "../orders/items.ts";
import { ProductFinder, VARIANT_MARK } from "./product-finder.ts";

const GIFT_CARD = /\b(e-?)?gift ?(card|certificate|voucher)s?$/i;

export interface MadeProducts {
  products: Product[];
  ids: Map<Item, string>;
  /** Some products are known only by the names on their lines. */
  guessed: boolean;
}

/** With no catalog, the order lines have to say what the products are. The result does not depend on their order. */
export function productsFromItems(unsorted: Item[]): MadeProducts {
  const items = unsorted
    .filter((item) => item.lines > 0 && !isBlankItem(item))
    .sort((a, b) => compareIds(a.name, b.name) || compareIds(a.sku, b.sku) || compareIds(a.vendor, b.vendor));
  const decimalComma = usesDecimalComma(items.map(({ price }) => price));
  const ids = new Map<Item, string>();
  const products: Product[] = [];
  const add = (id: string, title: string, group: Item[]): void => {
    products.push(describeProduct(id, title, group, decimalComma));
    for (const item of group) ids.set(item, id);
  };

  const handles = new Map(
    items.filter((item) => item.productId && item.handle).map((item) => [item.productId, item.handle]),
  );
  const identified = groupBy(items, (item) => item.handle || handles.get(item.productId) || item.productId);
  for (const [id, group] of identified) add(id, group[0].title || withoutVariant(group[0].name) || id, group);

  const finder = new ProductFinder(createCatalog(products));
  const nameOnly: Item[] = [];
  for (const item of items.filter((other) => !ids.has(other))) {
    const product = finder.find(item);
    if (product) ids.set(item, product.id);
    else if (!item.productless) nameOnly.push(item);
  }

  const titleOf = titleGuesser(nameOnly);
  const taken = new Set(identified.keys());
  const hasVendors = nameOnly.some(({ vendor }) => vendor);
  for (const group of groupBy(nameOnly, (item) => nameKey(titleOf(item))).values()) {
    const title = titleOf(group[0]);
    // Shopify gives products a vendor, and tips and custom lines neither that nor a SKU.
    const custom = nameKey(title) === "tip" || (hasVendors && group.every(({ vendor }) => !vendor));
    if (!custom || group.some(({ sku }) => sku)) add(freeId(title, taken), title, group);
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
  if (items.every(({ fromTable }) => fromTable)) return { id, title };
  const prices = items.flatMap(({ price }) => parsePrice(price, decimalComma) ?? []).sort((a, b) => a - b);
  const variants = new Map<string, Variant>();
  for (const { name, sku } of items) {
    const variant = name.slice(title.length + VARIANT_MARK.length) || "Default Title";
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

/** Items with an empty key are left out. */
function groupBy(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else if (key) groups.set(key, [item]);
  }
  return groups;
}
