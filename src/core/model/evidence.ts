import { moveHighestFirst } from "../../support/highest.ts";
import { GroupLift } from "./groups.ts";
import { ageWeight, sizeWeight } from "./order-weights.ts";
import type { PartnerRows } from "./partner-rows.ts";
import { dropSpareSoldOut } from "./stock.ts";
import { Tally } from "./tally.ts";
import type { IndexedData } from "./training-data.ts";

/** Each row of `pairs` starts with this many of its heaviest partners. */
export const LEADING_PARTNERS = 24;
/** The share of all popularity that is spread evenly, so that a product with no sales has some. */
const POPULARITY_FLOOR = 0.05;
/** When choosing which partners to look at, best sellers are held back by this power, or they would take every place. */
export const SHORTLIST_DAMPING = 0.3;
const BATCH = 256;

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
  /** One for each of the shop's `groupings`. */
  lifts: GroupLift[];
}

export function weighOrders(shop: IndexedData, halfLifeDays: number, width: number): Evidence {
  const { baskets, ages } = shop;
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
  const lifts = shop.groupings.map((grouping) => new GroupLift(grouping, shop.orderWeight));
  const tallyOrders = orderTallier(shop, weights);
  const tally = new Tally(productCount);
  const { sums, found } = tally;
  const partners = new Uint32Array(productCount);
  const strength = new Float32Array(productCount);
  for (let product = 0, end = 0; product < productCount; product++) {
    tallyOrders(product, tally);
    let size = 0;
    let total = 0;
    for (let at = 0; at < tally.size; at++) {
      const partner = found[at];
      if (partner === product) continue;
      partners[size++] = partner;
      total += sums[partner];
      strength[partner] = sums[partner] * damping[partner];
    }
    pairTotals[product] = total;
    for (const lift of lifts) lift.addRow(product, partners, size, sums);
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
  return { sales, popularity, pairs, pairTotals, lifts };
}

/** Gives a function that adds up the weights of one product's orders, by partner. */
function orderTallier(
  { baskets: { starts, items }, holders }: IndexedData,
  weights: Float32Array,
): (product: number, tally: Tally) => void {
  const [firstLines, endLines, firstItems] = [new Uint32Array(BATCH), new Uint32Array(BATCH), new Uint32Array(BATCH)];
  const amounts = new Float32Array(BATCH);
  return (product: number, tally: Tally): void => {
    for (let from = holders.starts[product], last = holders.starts[product + 1]; from < last; from += BATCH) {
      const size = Math.min(BATCH, last - from);
      // A product's baskets lie far apart in memory. Loops with no branches let the processor fetch many at once.
      for (let at = 0; at < size; at++) {
        const basket = holders.baskets[from + at];
        firstLines[at] = starts[basket];
        endLines[at] = starts[basket + 1];
        amounts[at] = weights[basket];
      }
      for (let at = 0; at < size; at++) firstItems[at] = items[firstLines[at]];
      tally.addEach(firstItems, amounts, 0, size, 1);
      for (let at = 0; at < size; at++) tally.addToAll(items, firstLines[at] + 1, endLines[at], amounts[at]);
    }
  };
}

function sharesOf(sales: Float32Array): Float32Array {
  const total = sales.reduce((sum, weight) => sum + weight, 0);
  const even = 1 / sales.length;
  return sales.map((weight) => (total ? (1 - POPULARITY_FLOOR) * (weight / total) + POPULARITY_FLOOR * even : even));
}
