import type { Evidence } from "./evidence.ts";
import type { IndexedData } from "./training-data.ts";

/** The cold prior is half of a product's prior at this many pairs, and none of it from `warm` on. */
const PAIRS = { half: 1, warm: 10 };

/** How much of a product's prior is the cold one: from 1, with no pairs, down to 0. */
export function coldness({ orderWeight }: IndexedData, { pairTotals }: Evidence, product: number): number {
  const pairs = pairTotals[product] / orderWeight;
  return pairs >= PAIRS.warm ? 0 : PAIRS.half / (PAIRS.half + pairs);
}
