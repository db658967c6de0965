import { countOrder, type Outcome } from "./count-order.ts";
import type { FlowInput } from "./input.ts";
import type { Updates } from "./updates.ts";

interface BasicWrites {
  /** An earlier workflow's shape, so its For each step keeps working with this script. */
  productUpdates: { productGid: string; boughtTogether: string }[];
  listUpdates: { productGid: string; products: string }[];
}

export function main(input: FlowInput): Outcome & BasicWrites {
  return countOrder(input, basicWrites, { productUpdates: [], listUpdates: [] });
}

function basicWrites({ counts, lists }: Updates): BasicWrites {
  return {
    productUpdates: counts.map(({ product, value }) => ({ productGid: product.id, boughtTogether: value })),
    listUpdates: lists.map(({ product, value }) => ({ productGid: product.id, products: value })),
  };
}
