import type { Baskets } from "./baskets.ts";

/** With fewer partners, a product is an accessory of those, however small the shop. */
const FEWEST_PARTNERS = 3;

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
export function reachOf(product: number, own: number[], baskets: Baskets, orders: Uint32Array): number {
  const [newest, oldest] = [own[0], own[own.length - 1]];
  const step = (newest - oldest + 1) / own.length;
  const any = own.map((_, at) => oldest + Math.floor((at + 0.5) * step));
  const [found, usual] = [own, any].map((some) => varietyBeside(product, some, baskets, orders));
  if (found.products < FEWEST_PARTNERS) return 0;
  return Math.min(found.products / usual.products, found.likeTheShop / usual.likeTheShop);
}

function varietyBeside(product: number, some: number[], { starts, items }: Baskets, orders: Uint32Array): Variety {
  const lines = new Map<number, number>();
  let total = 0;
  for (const basket of some) {
    for (let line = starts[basket]; line < starts[basket + 1]; line++) {
      if (items[line] === product) continue;
      lines.set(items[line], (lines.get(items[line]) ?? 0) + 1);
      total++;
    }
  }
  const shopTotal = items.length - orders[product];
  let likeTheShop = 0;
  for (const [partner, count] of lines) likeTheShop += Math.min(count / total, orders[partner] / shopTotal);
  return { products: lines.size, likeTheShop };
}
