import { type Baskets, ordersPerProduct } from "../core/orders/baskets.ts";
import { pairRows } from "../core/orders/pair-counts.ts";
import { TopList } from "../support/top-list.ts";

const PAIRS_SHOWN = 10;
/** Imagined orders that held only one of the two, so that a coincidence of rare products is not the closest pair. */
const DOUBT = 20;

export interface Pair {
  /** Catalog positions. `product` is the one with fewer orders, so the confidence is the higher of the two. */
  product: number;
  partner: number;
  /** Orders that held both. */
  together: number;
  /** The share of the product's orders that also held the partner. */
  confidence: number;
  /** The confidence, over the partner's share of all orders. */
  lift: number;
}

export interface TopPairs {
  /** By the orders that held both. */
  commonest: Pair[];
  /** By the orders that held both, over those that held either. */
  closest: Pair[];
}

/** `isLeftOut` takes a catalog position. */
export function topPairs(baskets: Baskets, isLeftOut: (product: number) => boolean = () => false): TopPairs {
  const orders = ordersPerProduct(baskets);
  const leftOut = Array.from(orders, (_, product) => isLeftOut(product));
  const commonest = new TopList<Leader>(PAIRS_SHOWN);
  const closest = new TopList<Leader>(PAIRS_SHOWN);
  for (const { product, partners, counts } of pairRows(baskets)) {
    for (let at = 0; at < partners.length; at++) {
      const partner = partners[at];
      if (leftOut[product] || leftOut[partner]) continue;
      if ((orders[product] - orders[partner] || product - partner) > 0) continue;
      const together = counts[at];
      const closeness = together / (orders[product] + orders[partner] - together + DOUBT);
      if (together > commonest.floor) commonest.offer({ product, partner, together }, together);
      if (closeness > closest.floor) closest.offer({ product, partner, together }, closeness);
    }
  }
  const measured = ({ product, partner, together }: Leader): Pair => {
    const confidence = together / orders[product];
    return {
      product,
      partner,
      together,
      confidence,
      lift: (confidence * baskets.processedAt.length) / orders[partner],
    };
  };
  return { commonest: commonest.items.map(measured), closest: closest.items.map(measured) };
}

type Leader = Pick<Pair, "product" | "partner" | "together">;
