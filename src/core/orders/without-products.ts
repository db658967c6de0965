import type { Baskets } from "./baskets.ts";

/** The same baskets, less the lines of the products that are marked with 1. A basket may be left empty. */
export function withoutProducts(baskets: Baskets, dropped: Uint8Array): Baskets {
  if (!dropped.includes(1)) return baskets;
  const starts = new Uint32Array(baskets.starts.length);
  const items = new Uint32Array(baskets.items.length);
  let end = 0;
  for (let basket = 1, line = 0; basket < starts.length; basket++) {
    for (const last = baskets.starts[basket]; line < last; line++) {
      items[end] = baskets.items[line];
      end += 1 - dropped[baskets.items[line]];
    }
    starts[basket] = end;
  }
  return { ...baskets, starts, items: items.subarray(0, end) };
}
