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
}

/** The merchant's rules, with every product resolved to its id. */
export interface Rules extends ShopRules {
  pinned: ReadonlyMap<string, string[]>;
  blocked: ReadonlyMap<string, string[]>;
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

export function isExcluded(product: Omit<Product, "title">, { exclude }: ShopRules): boolean {
  return (
    exclude.products.includes(product.id) ||
    isNamedIn(exclude.types, product.type) ||
    isNamedIn(exclude.vendors, product.vendor) ||
    (product.tags ?? []).some((tag) => isNamedIn(exclude.tags, tag))
  );
}

/** Whether a product may stand in a list. A sold-out one may: stock changes between runs, so the drawer checks it. */
export const canBeListed = (product: Omit<Product, "title">, rules: ShopRules): boolean =>
  !product.hidden && !product.giftCard && product.price !== 0 && !isExcluded(product, rules);

export const canBeShown = (product: Product, rules: ShopRules): boolean =>
  !product.soldOut && canBeListed(product, rules);
