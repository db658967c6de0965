// Whether a product was alone in its latest orders, and which of them it shared.
import type { Baskets, OrderTally } from "./baskets.ts";

/** A product is judged by this many of its latest orders, and again by fewer, in case its part has changed lately. */
export const LATEST_ORDERS = [300, 50];

/** Of this many orders, how many may have lost all their goods, going by the shop's rate plus two standard deviations. */
export function mostEmptied(
  { counted, skipped: { refunded = 0, no_products = 0 } }: OrderTally,
  orders: number,
): number {
  const expected = (orders * (refunded + no_products)) / (counted + refunded + no_products);
  return expected + 2 * Math.sqrt(expected);
}

/** How often each product was alone: in all its orders, and in each number of `LATEST_ORDERS`. */
export function countAlone({ productCount, starts, items }: Baskets): {
  alone: Uint32Array;
  latestAlone: Uint32Array[];
} {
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

/** For each product of `wanted`, those of that many of its latest baskets that hold another product, newest first. */
export function latestBaskets(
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
      if (starts[basket + 1] - starts[basket] > 1) found.get(items[line])?.push(basket);
      if (--missing[items[line]] === 0) unfinished--;
    }
  }
  return found;
}
