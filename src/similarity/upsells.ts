import type { Catalog } from "../core/catalog/catalog.ts";
import { foldName } from "../core/catalog/find-product.ts";
import type { Product } from "../core/shared/product.ts";
import { canBeShown, type ShopRules } from "../core/shared/rules.ts";
import type { ProductVectors } from "./product-vectors.ts";
import { splitWords } from "./tfidf/words.ts";

/** Shopify's limit for related products. */
const MOST_UPSELLS = 10;
const CANDIDATES = 30;
/** As multiples of the product's own price. */
const LEAST_PRICE = 1.03;
const MOST_PRICE = 2;
/** A shared type already says that two products are alike, so their texts need agree less. */
const SAME_TYPE_ALLOWANCE = 0.75;
/** Beside a very close product, a distant one looks like a mistake. */
const LEAST_SHARE_OF_CLOSEST = 0.6;

export interface Upsell {
  product: Product;
  /** The cosine of the two texts, lowered as the step in price grows. */
  score: number;
  reason: string;
}

/** Close substitutes that cost somewhat more and can be bought, best first. */
export function upsellFinder(
  { products, positions }: Catalog,
  rules: ShopRules,
  vectors: ProductVectors,
): (productId: string) => Upsell[] {
  const offeredAt = Float64Array.from(products, (product) => (canBeShown(product, rules) ? (product.price ?? 0) : 0));
  const types = products.map(({ type }) => foldName(type ?? ""));
  const kindOf = kindsInTitles(products);

  return (productId: string): Upsell[] => {
    const own = positions.get(productId);
    const price = own === undefined ? undefined : products[own].price;
    if (own === undefined || !price) return [];
    const isStepUp = (other: number): boolean =>
      offeredAt[other] >= price * LEAST_PRICE &&
      offeredAt[other] <= price * MOST_PRICE &&
      (types[other] && types[own] ? types[other] === types[own] : kindOf(other) === kindOf(own));

    const candidates = vectors.closest(own, CANDIDATES, isStepUp);
    return candidates
      .filter(({ weight }) => weight >= candidates[0].weight * LEAST_SHARE_OF_CLOSEST)
      .flatMap(({ partner, weight: cosine }): Upsell[] => {
        const sameType = types[own] !== "" && types[partner] === types[own];
        if (cosine < vectors.substituteCosine * (sameType ? SAME_TYPE_ALLOWANCE : 1)) return [];
        const product = products[partner];
        const step = offeredAt[partner] / price;
        const likeness = sameType ? `A similar product of the same type (${product.type})` : "A similar product";
        const prices = `${offeredAt[partner].toFixed(2)} against ${price.toFixed(2)}`;
        const reason = `${likeness}, for ${Math.round(100 * (step - 1))}% more: ${prices}`;
        return [{ product, score: Number((cosine / Math.sqrt(step)).toFixed(4)), reason }];
      })
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_UPSELLS);
  };
}

const singularWords = (text: string): string[] => splitWords(text).map((word) => word.replace(/s$/, ""));

/**
 * Stands in for a missing type: the title's last word that also ends one of the shop's types, or "". A mug and a
 * blanket with the same print have close texts, but are no substitutes.
 */
function kindsInTitles(products: readonly Product[]): (product: number) => string {
  const types = [...new Set(products.map(({ type }) => type ?? ""))];
  const nouns = new Set(types.flatMap((type) => singularWords(type).slice(-1)));
  const kinds = new Array<string | undefined>(products.length);
  return (product: number): string => {
    kinds[product] ??= singularWords(products[product].title).findLast((word) => nouns.has(word)) ?? "";
    return kinds[product];
  };
}
