import { plural } from "../support/wording.ts";
import type { Catalog } from "./catalog/catalog.ts";
import { productById } from "./catalog/catalog.ts";
import { type Suggestion, suggestForCart } from "./drawer.ts";
import type { PublishedValues } from "./shared/metafields.ts";
import { isAddOn } from "./shared/rules.ts";
import { scorerOf } from "./shared/score.ts";

/** One entry of `suggest --json`. */
export interface ExplainedSuggestion {
  id: string;
  title: string;
  score: number;
  source: Suggestion["source"] | "upsell";
  reason: string;
  /** Only when true: the card links to the product's page in place of adding it. */
  chooseOnPage?: true;
}

/** What the drawer shows for this cart, each with its reason. */
export function explainSuggestions(
  cart: string[],
  catalog: Catalog,
  published: PublishedValues,
  limit: number,
): ExplainedSuggestion[] {
  return suggestForCart(cart, catalog, published, limit).map((suggestion) => {
    const { product, score, source } = suggestion;
    return {
      id: product.id,
      title: product.title,
      score,
      source,
      reason: reasonFor(suggestion, cart, catalog, published),
      ...(suggestion.chooseOnPage && { chooseOnPage: true as const }),
    };
  });
}

function reasonFor(
  { product, source }: Suggestion,
  cart: string[],
  catalog: Catalog,
  published: PublishedValues,
): string {
  if (source === "best_sellers") {
    return isBestSeller(product.id, catalog, published) ? "a best seller" : "the most popular of what is left to offer";
  }
  const ties = cart.flatMap((id) => {
    const values = published.products.get(id);
    if (!values) return [];
    const orders = values.counts.get(product.id) ?? 0;
    const isTied = {
      pinned: values.model?.pinned?.includes(product.id),
      merchant_pick: values.complementary?.includes(product.id),
      orders: orders > 0 && !isAddOn(id, published.settings),
      similar_products: values.list.includes(product.id) && !values.model?.popular?.includes(product.id),
    }[source];
    return isTied ? [{ title: productById(catalog, id)?.title, orders, score: scorerOf(values)(product.id) }] : [];
  });
  const { title, orders } = ties.reduce((best, tie) => (tie.score > best.score ? tie : best));
  return {
    pinned: `pinned for ${title}`,
    merchant_pick: `your Search & Discovery pick for ${title}`,
    orders: `bought with ${title} in ${plural(orders, "order")}`,
    similar_products: `likely to go with ${title}, though not yet bought with it`,
  }[source];
}

/** Behind sold-out products, the list of best sellers may go on with some that have never sold. */
function isBestSeller(id: string, catalog: Catalog, { bestSellers, products }: PublishedValues): boolean {
  if (!bestSellers.includes(id)) return false;
  const ahead = bestSellers.slice(0, bestSellers.indexOf(id));
  return Boolean(products.get(id)?.counts.size) || !ahead.some((other) => productById(catalog, other)?.soldOut);
}
