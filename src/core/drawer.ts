// What the drawer shows for a cart. The Liquid snippet must give the same answer from the same values, except that it
// shows nothing for an empty cart.
import { type Catalog, productById } from "./catalog/catalog.ts";
import { compareIds } from "./shared/ids.ts";
import type { ProductValues, PublishedValues } from "./shared/metafields.ts";
import type { Product } from "./shared/product.ts";
import { canBeShown, isAddOn, isSelected } from "./shared/rules.ts";
import { scorerOf } from "./shared/score.ts";

/** The drawer renders with every page, so only this many of the cart's products are scored. */
export const MOST_CART_PRODUCTS = 20;
/** They share this many candidates equally, so a cart of up to 8 products has its whole lists scored. */
const MOST_CANDIDATES = 100;
/** Shopify documents that a Liquid loop stops here. */
const LONGEST_LOOP = 50;

export type SuggestionSource = "pinned" | "merchant_pick" | "orders" | "similar_products" | "best_sellers";

export interface Suggestion {
  product: Product;
  /** In millionths, summed over the cart. */
  score: number;
  source: SuggestionSource;
  /** Its card links to its page in place of adding it, as the shopper has something to fill in there. */
  chooseOnPage: boolean;
}

export function suggestForCart(
  cart: string[],
  catalog: Catalog,
  published: PublishedValues,
  limit: number,
): Suggestion[] {
  const inCart = [...new Set(cart)].flatMap((id) => published.products.get(id) ?? []);
  const leading = inCart.slice(0, MOST_CART_PRODUCTS);
  const chosen = cart
    .filter((id) => !isAddOn(id, published.settings))
    .flatMap((id) => published.products.get(id) ?? []);
  const scorers = leading.map(scorerOf);
  const scoreOf = (id: string): number => scorers.reduce((sum, score) => sum + score(id), 0);
  const taken = new Set([...cart, ...inCart.flatMap(({ model }) => model?.blocked ?? [])]);
  const suggestions: Suggestion[] = [];

  const offer = (id: string, source: SuggestionSource): void => {
    if (suggestions.length >= limit || taken.has(id)) return;
    taken.add(id);
    const product = productById(catalog, id);
    if (!product || !canBeShown(product, published.settings)) return;
    suggestions.push({ product, score: scoreOf(id), source, chooseOnPage: isChosenOnPage(product, published) });
  };

  const ranked = candidatesOf(leading, taken, catalog)
    .map((id) => ({ id, score: scoreOf(id) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || compareIds(a.id, b.id))
    .slice(0, LONGEST_LOOP);
  for (const { model, list } of leading) {
    if (model?.pinned) for (const id of list) if (model.pinned.includes(id)) offer(id, "pinned");
  }
  for (const values of leading) for (const id of merchantPicks(values, catalog)) offer(id, "merchant_pick");
  for (const { id } of ranked) offer(id, sourceOfRanked(id, chosen));
  for (const id of published.bestSellers) offer(id, "best_sellers");
  return suggestions;
}

/** `chosen` leaves out the cart's add-ons: everything has been bought with those. */
function sourceOfRanked(id: string, chosen: ProductValues[]): SuggestionSource {
  if (chosen.some(({ counts }) => counts.get(id))) return "orders";
  const isRelated = ({ list, model }: ProductValues): boolean => list.includes(id) && !model?.popular?.includes(id);
  return chosen.some(isRelated) ? "similar_products" : "best_sellers";
}

export const isChosenOnPage = (product: Product, { products, settings }: PublishedValues): boolean =>
  products.get(product.id)?.model?.chooseOnPage === true ||
  (settings.chooseOnPage !== undefined && isSelected(product, settings.chooseOnPage));

/** Each list gives its share, from the top, of products that are new to the cart and to the lists before it. */
function candidatesOf(leading: ProductValues[], taken: ReadonlySet<string>, catalog: Catalog): string[] {
  const candidates = new Set<string>();
  for (const { list } of leading) {
    const full = candidates.size + Math.floor(MOST_CANDIDATES / leading.length);
    for (const id of list) {
      if (candidates.size === full) break;
      if (!taken.has(id) && !candidates.has(id) && isInLiquid(id, catalog)) candidates.add(id);
    }
  }
  return [...candidates];
}

/** A Search & Discovery list that holds only what we wrote there is ours, not the merchant's. */
function merchantPicks({ complementary = [], model }: ProductValues, catalog: Catalog): string[] {
  return complementary.some((id) => !model?.complementary?.includes(id) && isInLiquid(id, catalog))
    ? complementary
    : [];
}

/** Liquid's lists leave out deleted and hidden products. */
function isInLiquid(id: string, catalog: Catalog): boolean {
  const product = productById(catalog, id);
  return product !== undefined && !product.hidden;
}
