import type { Catalog } from "../catalog/catalog.ts";
import { type Baskets, ordersPerProduct } from "./baskets.ts";

const FEWEST_ORDERS = 20;
const SMALLEST_SHARE = 0.25;
const LARGEST_SHARE_ALONE = 0.03;

export interface AddOn {
  id: string;
  title: string;
  /** Of all counted orders. */
  share: number;
}

/** Products such as shipping protection: in very many orders, yet hardly ever bought alone, as a best seller is. */
export function likelyAddOns(baskets: Baskets, catalog: Catalog): AddOn[] {
  const { starts, items, processedAt } = baskets;
  const orders = ordersPerProduct(baskets);
  const alone = new Uint32Array(orders.length);
  for (let basket = 0; basket < processedAt.length; basket++) {
    if (starts[basket + 1] - starts[basket] === 1) alone[items[starts[basket]]]++;
  }
  const fewest = Math.max(FEWEST_ORDERS, SMALLEST_SHARE * processedAt.length);
  return catalog.products.flatMap(({ id, title }, at) =>
    orders[at] >= fewest && alone[at] <= LARGEST_SHARE_ALONE * orders[at]
      ? [{ id, title, share: orders[at] / processedAt.length }]
      : [],
  );
}
