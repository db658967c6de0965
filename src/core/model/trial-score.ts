import { moveHighestFirst } from "../../support/highest.ts";
import { CAPS } from "../shared/metafields.ts";
import type { PartnerRows } from "./partner-rows.ts";

/** The credit falls to a half between the third place and the fourth. */
const HALF_CREDIT_PLACE = 2.7;

/** What the right product earns with this many others ahead of it. */
export const creditAt = (ahead: number): number => 1 / (1 + (ahead / HALF_CREDIT_PLACE) ** 2);

/** What the drawer would work out for a cart, by product. */
interface Cart {
  rows: PartnerRows;
  /** 1 for each entry of `rows` that would be in its product's list. The drawer can show no others. */
  listed: Uint8Array;
  scores: Float64Array;
  /** How many of the cart's lists hold the product. */
  listings: Int32Array;
  inOrder: Uint8Array;
  rivals: Uint32Array;
}

/**
 * One score an order: each of its products is hidden in turn, and earns credit by its place among the suggestions
 * for the rest. That follows hit@3, but near misses count too, so far fewer orders can tell two settings apart.
 */
export function scoreOrders(rows: PartnerRows, orders: Uint32Array[]): number[] {
  const productCount = rows.starts.length - 1;
  const cart: Cart = {
    rows,
    listed: listedEntries(rows),
    scores: new Float64Array(productCount),
    listings: new Int32Array(productCount),
    inOrder: new Uint8Array(productCount),
    rivals: new Uint32Array(productCount),
  };
  return orders.map((order) => scoreOrder(cart, order));
}

function scoreOrder(cart: Cart, order: Uint32Array): number {
  const { rows, listed, scores, listings, inOrder, rivals } = cart;
  const { starts, partners } = rows;
  let rivalCount = 0;
  for (let line = 0; line < order.length; line++) inOrder[order[line]] = 1;
  for (let line = 0; line < order.length; line++) {
    for (let at = starts[order[line]], end = starts[order[line] + 1]; at < end; at++) {
      if (listed[at] && listings[partners[at]] === 0 && !inOrder[partners[at]]) rivals[rivalCount++] = partners[at];
    }
    addToCart(cart, order[line], 1);
  }
  let credit = 0;
  for (let line = 0; line < order.length; line++) {
    const hidden = order[line];
    if (listings[hidden] === 0 || scores[hidden] <= 0) continue;
    addToCart(cart, hidden, -1);
    let ahead = 0;
    for (let at = 0; at < rivalCount; at++) {
      if (scores[rivals[at]] >= scores[hidden] && listings[rivals[at]] > 0) ahead++;
    }
    addToCart(cart, hidden, 1);
    credit += creditAt(ahead);
  }
  for (let line = 0; line < order.length; line++) {
    inOrder[order[line]] = 0;
    for (let at = starts[order[line]], end = starts[order[line] + 1]; at < end; at++) {
      scores[partners[at]] = 0;
      listings[partners[at]] = 0;
    }
  }
  return credit / order.length;
}

function addToCart({ rows, listed, scores, listings }: Cart, product: number, sign: number): void {
  const { starts, partners, weights } = rows;
  for (let at = starts[product], end = starts[product + 1]; at < end; at++) {
    scores[partners[at]] += sign * weights[at];
    listings[partners[at]] += sign * listed[at];
  }
}

function listedEntries({ starts, weights }: PartnerRows): Uint8Array {
  const listed = new Uint8Array(weights.length);
  const entries = new Uint32Array(starts.length);
  for (let product = 0; product + 1 < starts.length; product++) {
    let size = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) if (weights[at] > 0) entries[size++] = at;
    moveHighestFirst(entries, size, weights, CAPS.list);
    for (let at = 0; at < Math.min(size, CAPS.list); at++) listed[entries[at]] = 1;
  }
  return listed;
}
