import type { Catalog } from "../core/catalog/catalog.ts";
import { foldName } from "../core/catalog/find-product.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { LEFT_OUT_BECAUSE } from "../core/orders/add-ons.ts";
import { ordersPerProduct } from "../core/orders/baskets.ts";
import type { Product } from "../core/shared/product.ts";
import { isAddOn, isExcluded, type ShopRules } from "../core/shared/rules.ts";
import type { Report } from "./report.ts";

const SUGGESTIONS_A_PRODUCT = 6;

/** A catalog position, a position in `reasons`, and 1 if the merchant has pinned it. */
export type FinderSuggestion = [product: number, reason: number, pinned?: 1];

export interface FinderProduct {
  id: string;
  title: string;
  /** Left out if it would not name this product alone in the settings. */
  handle?: string;
  type?: string;
  orders: number;
  picture?: string;
  /** Why the drawer does not offer this product itself. */
  withheld?: string;
  suggestions: FinderSuggestion[];
}

export interface FinderData {
  /** In catalog order. */
  products: FinderProduct[];
  /** Each distinct reason once, which keeps a large catalog's page small. */
  reasons: string[];
  /** The rules in the settings file. Copied rules take their place, so they must be kept. */
  rules: Pick<Settings, "pin" | "block">;
}

/** Every answer is worked out here, so the page's script holds no second copy of the ranking. */
export function finderData({ catalog, rules, baskets, settings, suggestionsFor, pictureOf }: Report): FinderData {
  const orders = ordersPerProduct(baskets);
  const namesOne = handlesNamingOne(catalog);
  const reasons = new Map<string, number>();
  const products = catalog.products.map((product, position): FinderProduct => {
    const { id, title, handle, type } = product;
    const suggestions = suggestionsFor(product, SUGGESTIONS_A_PRODUCT).map(
      ({ id, source, reason }): FinderSuggestion => {
        if (!reasons.has(reason)) reasons.set(reason, reasons.size);
        const [suggested, why] = [catalog.positions.get(id) as number, reasons.get(reason) as number];
        return source === "pinned" ? [suggested, why, 1] : [suggested, why];
      },
    );
    return {
      id,
      title,
      handle: handle && namesOne(handle) ? handle : undefined,
      type,
      orders: orders[position],
      picture: pictureOf(product),
      withheld: whyWithheld(product, rules),
      suggestions,
    };
  });
  return { products, reasons: [...reasons.keys()], rules: { pin: settings.pin, block: settings.block } };
}

/** A file can give two products one handle, or a handle that is an id. */
function handlesNamingOne({ products, positions }: Catalog): (handle: string) => boolean {
  const uses = new Map<string, number>();
  for (const name of products.map(({ id, handle }) => foldName(handle ?? id)))
    uses.set(name, (uses.get(name) ?? 0) + 1);
  return (handle: string): boolean => uses.get(foldName(handle)) === 1 && !positions.has(handle);
}

function whyWithheld(product: Product, rules: ShopRules): string | undefined {
  if (product.giftCard) return "a gift card";
  if (isExcluded(product, rules)) return "excluded by your settings";
  if (isAddOn(product.id, rules)) return `an add-on, which ${LEFT_OUT_BECAUSE}`;
  if (product.hidden) return "not on the online store";
  if (product.price === 0) return "free";
  return product.soldOut ? "sold out" : undefined;
}
