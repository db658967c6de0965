import type { Baskets } from "./baskets.ts";

/** With fewer partners, a product is an accessory of those, however small the shop. */
export const FEWEST_PARTNERS = 3;
/** So is one whose baskets nearly all hold one of a few products, its hosts, unless the shop's other baskets do too. */
const SHARE_WITH_HOSTS = { own: 0.95, usual: 0.75 };
/** Any few baskets can be covered by as many hosts. */
const BASKETS_A_HOST = 5;

interface Variety {
  products: number;
  /** How far the shares of these products' lines agree with their shares of all the shop's lines, from 0 to 1. */
  likeTheShop: number;
}

/**
 * How much of the shop a product goes with in these baskets of its own, which come newest first: about 1 if it goes
 * with everything, and near 0 for an accessory. The yardstick is as many baskets of any kind from the same period, so
 * neither the size of the catalog nor the season matters.
 */
export function reachOf(
  product: number,
  own: number[],
  baskets: Baskets,
  orders: Uint32Array,
  mostHosts: number,
): number {
  const [newest, oldest] = [own[0], own[own.length - 1]];
  const step = (newest - oldest + 1) / own.length;
  const any = own.map((_, at) => oldest + Math.floor((at + 0.5) * step));
  const [found, usual] = [own, any].map((some) => varietyBeside(product, some, baskets, orders));
  const hosts = hostsOf(
    product,
    own,
    baskets,
    Math.max(FEWEST_PARTNERS, Math.min(mostHosts, own.length / BASKETS_A_HOST)),
  );
  const hasHosts = hosts && lacking(hosts, any, baskets).length >= (1 - SHARE_WITH_HOSTS.usual) * any.length;
  if (found.products < FEWEST_PARTNERS || hasHosts) return 0;
  return Math.min(found.products / usual.products, found.likeTheShop / usual.likeTheShop);
}

/** The few products that between them are in nearly all of these baskets. In large carts, variety alone hides an accessory. */
function hostsOf(product: number, own: number[], baskets: Baskets, most: number): number[] | undefined {
  const hosts: number[] = [];
  for (let left = own; left.length > (1 - SHARE_WITH_HOSTS.own) * own.length; left = lacking(hosts, left, baskets)) {
    if (hosts.length + 1 > most) return undefined;
    const [host] = [...linesBeside(product, left, baskets)].reduce((a, b) => (b[1] > a[1] ? b : a), [-1, 0]);
    hosts.push(host);
  }
  return hosts;
}

const lacking = (hosts: number[], some: number[], { starts, items }: Baskets): number[] =>
  some.filter((basket) => !items.subarray(starts[basket], starts[basket + 1]).some((item) => hosts.includes(item)));

function varietyBeside(product: number, some: number[], baskets: Baskets, orders: Uint32Array): Variety {
  const lines = linesBeside(product, some, baskets);
  const total = [...lines.values()].reduce((sum, count) => sum + count, 0);
  const shopTotal = baskets.items.length - orders[product];
  let likeTheShop = 0;
  for (const [partner, count] of lines) likeTheShop += Math.min(count / total, orders[partner] / shopTotal);
  return { products: lines.size, likeTheShop };
}

/** How many of these baskets hold each other product. */
function linesBeside(product: number, some: number[], { starts, items }: Baskets): Map<number, number> {
  const lines = new Map<number, number>();
  for (const basket of some) {
    for (let line = starts[basket]; line < starts[basket + 1]; line++) {
      if (items[line] !== product) lines.set(items[line], (lines.get(items[line]) ?? 0) + 1);
    }
  }
  return lines;
}
