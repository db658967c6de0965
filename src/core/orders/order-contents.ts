import { mixBits } from "../../support/random.ts";
import type { History } from "./history.ts";

/** An order's products in a form that can be compared across histories, which number their products differently. */
export interface ProductsOfOrders {
  ids(order: number): string[];
  /** A 32-bit hash. It goes into the fingerprints that stores hold, so it must never change. */
  key(order: number): number;
}

export function productsOfOrders({ productIds, starts, items }: History): ProductsOfOrders {
  const hashes = Uint32Array.from(productIds, hashText);
  return {
    ids: (order: number): string[] =>
      Array.from(items.subarray(starts[order], starts[order + 1]), (item) => productIds[item]),
    key: (order: number): number => {
      let sum = 0;
      for (let line = starts[order]; line < starts[order + 1]; line++) sum = (sum + hashes[items[line]]) >>> 0;
      return sum;
    },
  };
}

export function hashText(text: string): number {
  let hash = 1;
  for (let at = 0; at < text.length; at++) hash = mixBits(hash + text.charCodeAt(at));
  return hash;
}
