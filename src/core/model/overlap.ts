// The regression needs one product of matrices, G × W, where G[a][b] is the weight of the orders that hold a and b.
import type { Baskets } from "../orders/baskets.ts";
import type { PartnerRows } from "./partner-rows.ts";

/** Which weights exist. Their values are in separate arrays of the same layout. */
export type Layout = Pick<PartnerRows, "starts" | "partners">;

export interface Overlap {
  /** Adds G × `values` to `sums`. With `lessTarget`, G × (`values` - I): the gradient of the squared error. */
  multiply(values: Float32Array, sums: Float32Array, lessTarget?: boolean): void;
  /** G[a][a]. */
  diagonal: Float32Array;
  /** Whether G is small enough to be held, which makes each product cheap. */
  isHeld: boolean;
}

/** When G is not held, each product goes through the orders, so only the newest lines up to this many are used. */
const MOST_LINES = 400_000;
const MOST_HELD_PRODUCTS = 512;

/** An order of weight 0 is left out. */
export function overlapOf(baskets: Baskets, weights: Float32Array, layout: Layout): Overlap {
  const { starts, items, productCount } = baskets;
  const used: number[] = [];
  const sold = new Set<number>();
  let lines = 0;
  for (let basket = weights.length - 1; basket >= 0; basket--) {
    if (weights[basket] === 0) continue;
    if (lines > MOST_LINES && sold.size > MOST_HELD_PRODUCTS) break;
    used.push(basket);
    lines += starts[basket + 1] - starts[basket];
    for (let line = starts[basket]; line < starts[basket + 1]; line++) sold.add(items[line]);
  }
  const diagonal = new Float32Array(productCount);
  for (const basket of used) {
    for (let line = starts[basket]; line < starts[basket + 1]; line++) diagonal[items[line]] += weights[basket];
  }
  const isHeld = sold.size <= MOST_HELD_PRODUCTS && sold.size ** 2 < 2 * lines;
  const multiply = isHeld
    ? throughMatrix(baskets, weights, used, layout, [...sold])
    : throughOrders(baskets, weights, used, layout);
  return { multiply, diagonal, isHeld };
}

function throughOrders(baskets: Baskets, weights: Float32Array, used: number[], layout: Layout): Overlap["multiply"] {
  const { starts, items, productCount } = baskets;
  const scores = new Float32Array(productCount);
  return (values: Float32Array, sums: Float32Array, lessTarget?: boolean): void => {
    for (const basket of used) {
      const [first, end] = [starts[basket], starts[basket + 1]];
      for (let line = first; line < end; line++) spread(layout, items[line], values, 1, scores);
      if (lessTarget) for (let line = first; line < end; line++) scores[items[line]] -= 1;
      for (let line = first; line < end; line++) collect(layout, items[line], scores, weights[basket], sums);
      // Wiping all is much quicker for each entry than finding the ones in use.
      if ((end - first) * 2000 > productCount) scores.fill(0);
      else for (let line = first; line < end; line++) wipe(layout, items[line], scores);
    }
  };
}

function throughMatrix(
  { starts, items, productCount }: Baskets,
  weights: Float32Array,
  used: number[],
  layout: Layout,
  sold: number[],
): Overlap["multiply"] {
  const places = new Uint32Array(productCount);
  for (const [place, product] of sold.entries()) places[product] = place;
  const matrix = new Float64Array(sold.length ** 2);
  for (const basket of used) {
    for (let line = starts[basket]; line < starts[basket + 1]; line++) {
      const row = places[items[line]] * sold.length;
      for (let other = starts[basket]; other < starts[basket + 1]; other++) {
        matrix[row + places[items[other]]] += weights[basket];
      }
    }
  }
  const scores = new Float32Array(productCount);
  return (values: Float32Array, sums: Float32Array, lessTarget?: boolean): void => {
    for (const [row, product] of sold.entries()) {
      for (let column = 0; column < sold.length; column++) {
        const shared = matrix[row * sold.length + column];
        if (shared === 0) continue;
        spread(layout, sold[column], values, shared, scores);
        if (lessTarget) scores[sold[column]] -= shared;
      }
      collect(layout, product, scores, 1, sums);
      scores.fill(0);
    }
  };
}

function spread(layout: Layout, product: number, values: Float32Array, times: number, scores: Float32Array): void {
  const { starts, partners } = layout;
  for (let at = starts[product], end = starts[product + 1]; at < end; at++) scores[partners[at]] += times * values[at];
}

function collect(layout: Layout, product: number, scores: Float32Array, times: number, sums: Float32Array): void {
  const { starts, partners } = layout;
  for (let at = starts[product], end = starts[product + 1]; at < end; at++) sums[at] += times * scores[partners[at]];
}

function wipe({ starts, partners }: Layout, product: number, scores: Float32Array): void {
  scores[product] = 0;
  for (let at = starts[product], end = starts[product + 1]; at < end; at++) scores[partners[at]] = 0;
}
