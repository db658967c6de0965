// Add-ons, such as shipping protection, tips and free gifts, join an order without being chosen to go with it.
import type { Catalog } from "../catalog/catalog.ts";
import type { Product } from "../shared/product.ts";
import { type Baskets, type OrderTally, ordersPerProduct } from "./baskets.ts";
import { countAlone, LATEST_ORDERS, latestBaskets, mostEmptied } from "./latest-orders.ts";
import { FEWEST_PARTNERS, reachOf } from "./reach.ts";

const UNSHIPPED = { fewestOrders: 10, largestShareAlone: 0.08 };
const OTHERS = { fewestOrders: 20, largestShareAlone: 0.03 };
/** Of the catalog's median price. */
const LOW_PRICE = 0.25;
const REACH = { everything: 0.6, much: 0.3 };
const SHARE_OF_ORDERS = { veryMany: 0.25, many: 0.02 };
/** Never being alone says something only where many of the shop's orders hold one product. */
const SHARE_OF_SINGLES = { most: 0.5, many: 0.3 };
/** Of the price of the products that it is bought with. */
const TRIFLING_PRICE = 0.1;
/** Two products avoid each other if they share no order, though chance would have given them this many. */
const ORDERS_BY_CHANCE = 4;
/** Needing no shipping stands out where few products do, or where nearly all of a product's partners are shipped. */
const FEW_UNSHIPPED = { products: 4, share: 1 / 3 };
const SHARE_OF_SHIPPED_PARTNERS = 0.9;
/** A cheap service may be tied to a price range, but a dearer one that follows this many products is their accessory. */
const MOST_HOSTS = { cheap: 3, dear: 20, cheapBelow: 0.05 };

export const LEFT_OUT_BECAUSE = "needs no shipping, is hardly ever bought alone and goes with everything";

/** One entry of `addOns` in `backfill --json`. */
export interface AddOn {
  id: string;
  title: string;
  /** Of all counted orders. */
  share: number;
  /** True if it is no longer suggested. False for a doubtful case, which the merchant must judge. */
  leftOut: boolean;
  /** Follows the title in a sentence: "is in 30% of orders, and hardly ever alone". */
  reason: string;
}

/** What is the same for every product that is judged. */
interface Shop {
  baskets: Baskets;
  catalog: Catalog;
  orders: Uint32Array;
  /** How often each product was bought alone. */
  alone: Uint32Array;
  shareOfSingles: number;
  /** Of the products that have sold. */
  fewUnshipped: boolean;
}

/** The add-ons and the doubtful cases, the most frequent first. Products in `chosen` are the merchant's own choice. */
export function findAddOns(
  { baskets, orders: tally }: { baskets: Baskets; orders: OrderTally },
  catalog: Catalog,
  chosen: ReadonlySet<string> = new Set(),
): AddOn[] {
  const orderCount = baskets.processedAt.length;
  const orders = ordersPerProduct(baskets);
  const { alone, latestAlone } = countAlone(baskets);
  const shareOfSingles = alone.reduce((sum, count) => sum + count, 0) / orderCount;
  const sold = catalog.products.filter((_, product) => orders[product] > 0);
  const unshipped = sold.filter(({ needsShipping }) => needsShipping === false).length;
  const fewUnshipped = unshipped <= Math.max(FEW_UNSHIPPED.products, FEW_UNSHIPPED.share * sold.length);
  const shop: Shop = { baskets, catalog, orders, alone, shareOfSingles, fewUnshipped };
  const usualPrice = medianPrice(catalog);

  const suspects = new Map<number, number>();
  for (const [product, { id, needsShipping, price = 0 }] of catalog.products.entries()) {
    const { fewestOrders, largestShareAlone } = needsShipping === false ? UNSHIPPED : OTHERS;
    if (orders[product] < fewestOrders || chosen.has(id)) continue;
    // Protection stays on an order whose goods were all returned, deleted or excluded, and then looks alone.
    const mayLookAlone = needsShipping === false && price <= LOW_PRICE * usualPrice;
    const judgedBy = LATEST_ORDERS.find((most, at) => {
      const judged = Math.min(most, orders[product]);
      return latestAlone[at][product] <= largestShareAlone * judged + (mayLookAlone ? mostEmptied(tally, judged) : 0);
    });
    if (judgedBy || isInVeryManyOrders(shop, product)) suspects.set(product, judgedBy ?? LATEST_ORDERS[0]);
  }
  const latestOf = [...latestBaskets(baskets, suspects, orders)];
  const clear = new Set(
    latestOf.filter((suspect) => isService(shop, ...suspect, REACH.everything)).map(([product]) => product),
  );
  return latestOf
    .flatMap(([product, latest]): AddOn[] => {
      const leftOut = clear.has(product) || isAnotherTier(shop, product, latest, clear);
      const reason = leftOut ? LEFT_OUT_BECAUSE : doubtAbout(shop, product, latest);
      const { id, title } = catalog.products[product];
      return reason ? [{ id, title, share: orders[product] / orderCount, leftOut, reason }] : [];
    })
    .sort((a, b) => b.share - a.share);
}

function medianPrice({ products }: Catalog): number {
  const prices = Float64Array.from(products.flatMap(({ price }) => price ?? [])).sort();
  return prices[prices.length >> 1] ?? Infinity;
}

// Each of these judges a product that is hardly ever alone by the `latest` baskets that it shared, newest first.

const isService = (shop: Shop, product: number, latest: number[], leastReach: number): boolean =>
  shop.catalog.products[product].needsShipping === false &&
  latest.length >= UNSHIPPED.fewestOrders &&
  joinsParcels(shop, product, latest) &&
  reachIn(shop, product, latest) >= leastReach;

function reachIn(shop: Shop, product: number, latest: number[]): number {
  const isDear = priceShare(shop, product, latest) > MOST_HOSTS.cheapBelow;
  return reachOf(product, latest, shop.baskets, shop.orders, isDear ? MOST_HOSTS.dear : MOST_HOSTS.cheap);
}

/**
 * Shipping protection often comes in tiers by the cart's value, and the tier for dear carts goes only with dear
 * products. It gives itself away by never sharing an order with the tiers that are `clear` add-ons.
 */
function isAnotherTier(shop: Shop, product: number, latest: number[], clear: ReadonlySet<number>): boolean {
  if (clear.size === 0 || !isService(shop, product, latest, REACH.much)) return false;
  const { starts, items } = shop.baskets;
  const [oldest, newest] = [latest[latest.length - 1], latest[0]];
  const clearLines = (first: number, last: number): number =>
    items.subarray(starts[first], starts[last + 1]).reduce((sum, other) => sum + Number(clear.has(other)), 0);
  return (
    costsNextToNothing(shop, product, latest) &&
    latest.every((basket) => clearLines(basket, basket) === 0) &&
    (latest.length * clearLines(oldest, newest)) / (newest - oldest + 1) >= ORDERS_BY_CHANCE
  );
}

function doubtAbout(shop: Shop, product: number, latest: number[]): string | undefined {
  const { baskets, orders, shareOfSingles } = shop;
  const orderCount = baskets.processedAt.length;
  const inShareOf = (share: number, which: string): string =>
    `is in ${Math.round(share * 100)}% of ${which}, and hardly ever alone`;

  if (isInVeryManyOrders(shop, product)) return inShareOf(orders[product] / orderCount, "orders");
  if (isService(shop, product, latest, REACH.much)) {
    return "needs no shipping, is hardly ever bought alone and goes with much of the shop";
  }
  if (hasTooLittleToGoWith(shop, product, latest)) return "needs no shipping, and may never be bought for its own sake";
  if (latest.length < OTHERS.fewestOrders) return undefined;
  const recentShare = latest.length / (orderCount - latest[latest.length - 1]);
  if (recentShare >= SHARE_OF_ORDERS.veryMany) return inShareOf(recentShare, "recent orders");
  // A free gift often has a price, which a discount takes off.
  const standsOut =
    recentShare >= SHARE_OF_ORDERS.many &&
    (shareOfSingles >= SHARE_OF_SINGLES.most ||
      (shareOfSingles >= SHARE_OF_SINGLES.many && costsNextToNothing(shop, product, latest)));
  return standsOut && reachIn(shop, product, latest) >= REACH.everything
    ? "is hardly ever bought alone, and goes with everything"
    : undefined;
}

/** A shop of one or two products, or one that deletes what has sold, cannot show that something goes with everything. */
function hasTooLittleToGoWith(shop: Shop, product: number, latest: number[]): boolean {
  const { catalog, orders, alone } = shop;
  if (catalog.products[product].needsShipping !== false) return false;
  if (latest.length < UNSHIPPED.fewestOrders) return alone[product] > orders[product] / 2 && shop.fewUnshipped;
  const isTiny = orders.filter((count) => count > 0).length <= FEWEST_PARTNERS;
  return isTiny && joinsParcels(shop, product, latest) && costsNextToNothing(shop, product, latest);
}

/** Unlike a best seller, which is often bought alone. */
const isInVeryManyOrders = ({ baskets, orders, alone }: Shop, product: number): boolean =>
  orders[product] >= Math.max(OTHERS.fewestOrders, SHARE_OF_ORDERS.veryMany * baskets.processedAt.length) &&
  alone[product] <= OTHERS.largestShareAlone * orders[product];

/** In a café or a shop of downloads nothing is shipped, so there that is no sign of an add-on. */
function joinsParcels(shop: Shop, product: number, latest: number[]): boolean {
  const isShipped = ({ needsShipping }: Product): boolean => needsShipping !== false;
  const partners = latest.map((basket) => partnersIn(shop, product, basket));
  if (shop.fewUnshipped) return 2 * partners.filter((some) => some.some(isShipped)).length > latest.length;
  return partners.flat().filter(isShipped).length >= SHARE_OF_SHIPPED_PARTNERS * partners.flat().length;
}

const costsNextToNothing = (shop: Shop, product: number, latest: number[]): boolean =>
  priceShare(shop, product, latest) <= TRIFLING_PRICE;

/** Its price over the mean price of what it is bought with. NaN where prices are unknown. */
function priceShare(shop: Shop, product: number, latest: number[]): number {
  const prices = latest.flatMap((basket) => partnersIn(shop, product, basket)).flatMap(({ price }) => price ?? []);
  const total = prices.reduce((sum, each) => sum + each, 0);
  return ((shop.catalog.products[product].price ?? Number.NaN) * prices.length) / total;
}

const partnersIn = ({ baskets: { starts, items }, catalog }: Shop, product: number, basket: number): Product[] =>
  [...items.subarray(starts[basket], starts[basket + 1])].flatMap((partner) =>
    partner === product ? [] : catalog.products[partner],
  );
