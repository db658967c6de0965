import type { Baskets } from "../orders/baskets.ts";

/** A larger order is hardly a cart. */
export const LARGEST_TEST_ORDER = 20;

/**
 * The orders from `first` on that can test a drawer: hide one product, and ask for suggestions for the rest. Past
 * `most` of them, an even sample.
 */
export function testOrdersOf({ starts, items }: Baskets, first: number, most: number): Uint32Array[] {
  const usable: number[] = [];
  for (let basket = first; basket < starts.length - 1; basket++) {
    const size = starts[basket + 1] - starts[basket];
    if (size >= 2 && size <= LARGEST_TEST_ORDER) usable.push(basket);
  }
  const length = Math.min(most, usable.length);
  return Array.from({ length }, (_, at) => {
    const basket = usable[Math.floor((at * usable.length) / length)];
    return items.subarray(starts[basket], starts[basket + 1]);
  });
}

/** The newest baskets that together hold about this many lines. */
export function newestBaskets({ productCount, processedAt, starts, items }: Baskets, lines: number): Baskets {
  let first = processedAt.length;
  while (first > 0 && items.length - starts[first] < lines) first--;
  return {
    productCount,
    processedAt: processedAt.subarray(first),
    starts: starts.subarray(first).map((start) => start - starts[first]),
    items: items.subarray(starts[first]),
  };
}
