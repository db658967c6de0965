import { moveHighestFirst } from "../../support/highest.ts";
import { ageWeight, sizeWeight } from "./order-weights.ts";
import type { PartnerRows } from "./partner-rows.ts";
import { dropSpareSoldOut } from "./stock.ts";
import { Tally } from "./tally.ts";
import type { IndexedData } from "./training-data.ts";

/** Each row of `pairs` starts with this many of its heaviest partners. */
export const LEADING_PARTNERS = 24;
/** A larger order weighs next to nothing, and would take most of the time. */
const LARGEST_WEIGHED_ORDER = 300;
/** The share of all popularity that is spread evenly, so that a product with no sales has some. */
const POPULARITY_FLOOR = 0.05;
/** When choosing which partners to look at, best sellers are held back by this power, or they would take every place. */
export const SHORTLIST_DAMPING = 0.3;

/** What the orders say, weighed by their age and size. */
export interface Evidence {
  /** The weight of each product's orders. */
  sales: Float32Array;
  /** `sales` as shares that are never 0. */
  popularity: Float32Array;
  /** The weight of the orders that a product shares with its strongest partners. */
  pairs: PartnerRows;
  /** The same, summed over all of its partners. */
  pairTotals: Float32Array;
  /** How many times more often than by chance two types sell together, at `first * typeCount + second`. */
  typeLift: Float32Array;
}

export function weighOrders(shop: IndexedData, halfLifeDays: number, width: number): Evidence {
  const { baskets, types, typeCount, ages } = shop;
  const { productCount, starts, items } = baskets;
  const weights = new Float32Array(ages.length);
  const sales = new Float32Array(productCount);
  for (let basket = 0; basket < weights.length; basket++) {
    weights[basket] = ageWeight(ages[basket], halfLifeDays) * sizeWeight(starts[basket + 1] - starts[basket]);
    for (let line = starts[basket]; line < starts[basket + 1]; line++) sales[items[line]] += weights[basket];
  }
  const popularity = sharesOf(sales);
  const damping = popularity.map((share) => share ** -SHORTLIST_DAMPING);

  const pairs: PartnerRows = {
    starts: new Uint32Array(productCount + 1),
    partners: new Uint32Array(productCount * width),
    weights: new Float32Array(productCount * width),
  };
  const pairTotals = new Float32Array(productCount);
  const typePairs = new Float64Array(typeCount * typeCount);
  const tally = new Tally(productCount);
  const { sums, found } = tally;
  const partners = new Uint32Array(productCount);
  const strength = new Float32Array(productCount);
  for (let product = 0, end = 0; product < productCount; product++) {
    tallyOrders(shop, weights, product, tally);
    let size = 0;
    let total = 0;
    for (let at = 0; at < tally.size; at++) {
      const partner = found[at];
      if (partner === product) continue;
      partners[size++] = partner;
      total += sums[partner];
      typePairs[types[product] * typeCount + types[partner]] += sums[partner];
      strength[partner] = sums[partner] * damping[partner];
    }
    pairTotals[product] = total;
    size = dropSpareSoldOut(partners, size, strength, width, shop.soldOut);
    const kept = Math.min(width, size);
    moveHighestFirst(partners, size, strength, kept);
    moveHighestFirst(partners, kept, sums, LEADING_PARTNERS);
    for (let at = 0; at < kept; at++, end++) {
      pairs.partners[end] = partners[at];
      pairs.weights[end] = sums[partners[at]];
    }
    pairs.starts[product + 1] = end;
    tally.clear();
  }
  return { sales, popularity, pairs, pairTotals, typeLift: liftOf(typePairs, shop) };
}

function tallyOrders({ baskets, holders }: IndexedData, weights: Float32Array, product: number, tally: Tally): void {
  const { starts, items } = baskets;
  for (let at = holders.starts[product], last = holders.starts[product + 1]; at < last; at++) {
    const basket = holders.baskets[at];
    const size = starts[basket + 1] - starts[basket];
    if (size > 1 && size <= LARGEST_WEIGHED_ORDER)
      tally.addToAll(items, starts[basket], starts[basket + 1], weights[basket]);
  }
}

function sharesOf(sales: Float32Array): Float32Array {
  const total = sales.reduce((sum, weight) => sum + weight, 0);
  const even = 1 / sales.length;
  return sales.map((weight) => (total ? (1 - POPULARITY_FLOOR) * (weight / total) + POPULARITY_FLOOR * even : even));
}

/** Seen against expected, each with one more order, so that rare types stay near 1. */
function liftOf(typePairs: Float64Array, { typeCount, orderWeight }: IndexedData): Float32Array {
  const totals = new Float64Array(typeCount);
  for (let at = 0; at < typePairs.length; at++) totals[at % typeCount] += typePairs[at];
  const all = totals.reduce((sum, weight) => sum + weight, 0) || 1;
  const lift = new Float32Array(typePairs.length);
  for (let at = 0; at < lift.length; at++) {
    const expected = (totals[Math.floor(at / typeCount)] * totals[at % typeCount]) / all;
    lift[at] = (typePairs[at] + orderWeight) / (expected + orderWeight);
  }
  return lift;
}
