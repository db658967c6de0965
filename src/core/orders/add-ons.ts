// Add-ons, such as shipping protection, tips and free gifts, join an order without being chosen to go with it.
import type { Catalog } from "../catalog/catalog.ts";
import { type Baskets, ordersPerProduct } from "./baskets.ts";
import { reachOf } from "./reach.ts";

/** A product is judged by this many of its latest orders, and again by fewer, in case its part has changed lately. */
const LATEST_ORDERS = [300, 50];
/** An order looks alone when its other products have been deleted, so the clearest kind of add-on gets some slack. */
const UNSHIPPED = { fewestOrders: 10, largestShareAlone: 0.08 };
const OTHERS = { fewestOrders: 20, largestShareAlone: 0.03 };
const REACH = { everything: 0.6, much: 0.3 };
const SHARE_OF_ORDERS = { veryMany: 0.25, many: 0.02 };
/** Never being alone says something only where many of the shop's orders hold one product. */
const SHARE_OF_SINGLES = { most: 0.5, many: 0.3 };
/** Of the price of the products that it is bought with. */
const TRIFLING_PRICE = 0.1;
/** Two products avoid each other if they share no order, though chance would have given them this many. */
const ORDERS_BY_CHANCE = 4;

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
}

/** The add-ons and the doubtful cases, the most frequent first. Products in `chosen` are the merchant's own choice. */
export function findAddOns(baskets: Baskets, catalog: Catalog, chosen: ReadonlySet<string> = new Set()): AddOn[] {
  const orderCount = baskets.processedAt.length;
  const orders = ordersPerProduct(baskets);
  const { alone, latestAlone } = countAlone(baskets);
  const shareOfSingles = alone.reduce((sum, count) => sum + count, 0) / orderCount;
  const shop: Shop = { baskets, catalog, orders, alone, shareOfSingles };

  const suspects = new Map<number, number>();
  for (const [product, { id, needsShipping }] of catalog.products.entries()) {
    const { fewestOrders, largestShareAlone } = needsShipping === false ? UNSHIPPED : OTHERS;
    if (orders[product] < fewestOrders || chosen.has(id)) continue;
    const judgedBy = LATEST_ORDERS.find(
      (most, at) => latestAlone[at][product] <= largestShareAlone * Math.min(most, orders[product]),
    );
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

// Each of these judges a product that is hardly ever alone in its `latest` baskets, which come newest first.

const isService = (shop: Shop, product: number, latest: number[], leastReach: number): boolean =>
  shop.catalog.products[product].needsShipping === false &&
  joinsParcels(shop, latest) &&
  reachOf(product, latest, shop.baskets, shop.orders) >= leastReach;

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
  if (latest.length < OTHERS.fewestOrders) return undefined;
  const recentShare = latest.length / (orderCount - latest[latest.length - 1]);
  if (recentShare >= SHARE_OF_ORDERS.veryMany) return inShareOf(recentShare, "recent orders");
  // A free gift often has a price, which a discount takes off.
  const standsOut =
    recentShare >= SHARE_OF_ORDERS.many &&
    (shareOfSingles >= SHARE_OF_SINGLES.most ||
      (shareOfSingles >= SHARE_OF_SINGLES.many && costsNextToNothing(shop, product, latest)));
  return standsOut && reachOf(product, latest, baskets, orders) >= REACH.everything
    ? "is hardly ever bought alone, and goes with everything"
    : undefined;
}

/** Unlike a best seller, which is often bought alone. */
const isInVeryManyOrders = ({ baskets, orders, alone }: Shop, product: number): boolean =>
  orders[product] >= Math.max(OTHERS.fewestOrders, SHARE_OF_ORDERS.veryMany * baskets.processedAt.length) &&
  alone[product] <= OTHERS.largestShareAlone * orders[product];

/** In a café or a shop of downloads nothing is shipped, so there that is no sign of an add-on. */
function joinsParcels({ baskets: { starts, items }, catalog: { products } }: Shop, latest: number[]): boolean {
  const isParcel = (basket: number): boolean =>
    items.subarray(starts[basket], starts[basket + 1]).some((product) => products[product].needsShipping !== false);
  return 2 * latest.filter(isParcel).length > latest.length;
}

function costsNextToNothing(
  { baskets: { starts, items }, catalog: { products } }: Shop,
  product: number,
  latest: number[],
): boolean {
  const { price } = products[product];
  const prices = latest
    .flatMap((basket) => [...items.subarray(starts[basket], starts[basket + 1])])
    .flatMap((partner) => (partner === product ? [] : (products[partner].price ?? [])));
  const total = prices.reduce((sum, each) => sum + each, 0);
  return price !== undefined && price * prices.length <= TRIFLING_PRICE * total;
}

/** How often each product was alone: in all its orders, and in each number of `LATEST_ORDERS`. */
function countAlone({ productCount, starts, items }: Baskets): { alone: Uint32Array; latestAlone: Uint32Array[] } {
  const seen = new Uint32Array(productCount);
  const alone = new Uint32Array(productCount);
  const latestAlone = LATEST_ORDERS.map(() => new Uint32Array(productCount));
  for (let basket = starts.length - 2; basket >= 0; basket--) {
    const first = starts[basket];
    const end = starts[basket + 1];
    for (let line = first; line < end; line++) seen[items[line]]++;
    if (end - first !== 1) continue;
    const product = items[first];
    alone[product]++;
    for (let at = 0; at < LATEST_ORDERS.length && seen[product] <= LATEST_ORDERS[at]; at++) latestAlone[at][product]++;
  }
  return { alone, latestAlone };
}

/** For each product of `wanted`, up to that many of its baskets, newest first. */
function latestBaskets(
  { productCount, starts, items }: Baskets,
  wanted: ReadonlyMap<number, number>,
  orders: Uint32Array,
): Map<number, number[]> {
  const found = new Map([...wanted.keys()].map((product): [number, number[]] => [product, []]));
  const missing = new Uint32Array(productCount);
  for (const [product, most] of wanted) missing[product] = Math.min(most, orders[product]);
  let unfinished = wanted.size;
  for (let basket = starts.length - 2; basket >= 0 && unfinished > 0; basket--) {
    for (let line = starts[basket]; line < starts[basket + 1]; line++) {
      if (missing[items[line]] === 0) continue;
      found.get(items[line])?.push(basket);
      if (--missing[items[line]] === 0) unfinished--;
    }
  }
  return found;
}
