// Also bundled into the Flow script, so nothing here may be newer than ES2020.
import type { Product } from "./product.ts";

/** Products by id. Tags, types and vendors are trimmed and in lower case. */
export interface Exclusions {
  products: string[];
  tags: string[];
  types: string[];
  vendors: string[];
}

/** The rules that Flow and the drawer must know too. */
export interface ShopRules {
  exclude: Exclusions;
  /** Order sources, trimmed and in lower case. */
  ignoreSources: string[];
  /** Ids of add-ons such as shipping protection. They are counted, but never suggested. */
  addOns?: string[];
  /** Products whose card links to their page, because the shopper has something to fill in there. */
  chooseOnPage?: Exclusions;
}

/** What a pin or a block names, in order: a product's id, or the ids of a whole range. */
export type Partners = (string | ReadonlySet<string>)[];

/** The merchant's rules, with every product resolved to its id. */
export interface Rules extends ShopRules {
  pinned: ReadonlyMap<string, Partners>;
  blocked: ReadonlyMap<string, Partners>;
}

export const noRules = (): Rules => ({
  exclude: { products: [], tags: [], types: [], vendors: [] },
  ignoreSources: [],
  pinned: new Map(),
  blocked: new Map(),
});

export const ruleWord = (text: string): string => text.trim().toLowerCase();

export const isNamedIn = (words: string[], text: string | undefined): boolean =>
  words.length > 0 && text !== undefined && words.includes(ruleWord(text));

export function isSelected(product: Omit<Product, "title">, { products, tags, types, vendors }: Exclusions): boolean {
  return (
    products.includes(product.id) ||
    isNamedIn(types, product.type) ||
    isNamedIn(vendors, product.vendor) ||
    (product.tags ?? []).some((tag) => isNamedIn(tags, tag))
  );
}

export const isExcluded = (product: Omit<Product, "title">, { exclude }: ShopRules): boolean =>
  isSelected(product, exclude);

export const isAddOn = (id: string, { addOns }: ShopRules): boolean => Array.isArray(addOns) && addOns.includes(id);

/** Whether a product may stand in a list. A sold-out one may: stock changes between runs, so the drawer checks it. */
export const canBeListed = (product: Omit<Product, "title">, rules: ShopRules): boolean =>
  !product.hidden &&
  !product.giftCard &&
  product.price !== 0 &&
  !isExcluded(product, rules) &&
  !isAddOn(product.id, rules);

export const canBeShown = (product: Product, rules: ShopRules): boolean =>
  !product.soldOut && canBeListed(product, rules);
