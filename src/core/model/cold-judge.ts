// Scores the cold prior. Products with no orders cannot show whether it is right, so others stand in for them: their
// orders are hidden, and the prior has to name what they were really bought with.
import { type Baskets, ordersPerProduct } from "../orders/baskets.ts";
import { withoutProducts } from "../orders/without-products.ts";
import { type Candidates, findCandidates } from "./candidates.ts";
import { coldPriors } from "./cold-prior.ts";
import { weighOrders } from "./evidence.ts";
import { WIDTH } from "./learner.ts";
import type { Judge } from "./search.ts";
import type { ModelSettings } from "./settings.ts";
import { newestBaskets, testOrdersOf } from "./test-orders.ts";
import { indexTrainingData, type TrainingData } from "./training-data.ts";
import { creditAt } from "./trial-score.ts";

/** A quarter of the products is hidden at a time. While that gives too few, the next quarter is too. */
const FOLDS = 4;
const PRODUCTS = { fewest: 30, enough: 400, most: 1000 };
/** The newest lines up to this many are plenty, and keep a large shop quick. */
const MOST_LINES = 200_000;

/** For each of a product's partners, its share of that product's orders. */
type Companions = Map<number, number>;

/** Undefined if too few products have been bought with others. */
export function coldJudge(data: TrainingData, { halfLifeDays }: ModelSettings): Judge | undefined {
  const baskets = newestBaskets(data.baskets, MOST_LINES);
  const orders = testOrdersOf(baskets, 0, Infinity);
  const isPaired = new Uint8Array(baskets.productCount);
  for (const order of orders) for (const product of order) isPaired[product] = 1;
  const sales = ordersPerProduct(baskets);
  // Dealt out in order of sales, so that each fold gets its share of best sellers.
  const paired = [...sales.keys()]
    .filter((product) => isPaired[product] && data.listable[product])
    .sort((a, b) => sales[b] - sales[a]);
  if (paired.length < PRODUCTS.fewest) return undefined;

  const judges: Judge[] = [];
  for (let fold = 0, judged = 0; fold < FOLDS && judged < PRODUCTS.enough; fold++) {
    const hidden = paired.filter((_, rank) => rank % FOLDS === fold);
    const asked = hidden.filter((_, rank) => rank % Math.ceil(hidden.length / PRODUCTS.most) === 0);
    const shop = indexTrainingData({ ...data, baskets: withoutProducts(baskets, flags(hidden, baskets)) });
    const evidence = weighOrders(shop, halfLifeDays, WIDTH.plain);
    const candidates = findCandidates(shop, evidence, WIDTH.plain, flags(asked, baskets));
    const companions = companionsOf(asked, orders);
    judges.push((settings) => {
      const shares = coldPriors(shop, candidates, evidence, settings);
      return [...companions].map(([product, real]) => scoreRow(candidates, shares, product, real));
    });
    judged += asked.length;
  }
  return (settings: ModelSettings): number[] => judges.flatMap((judge) => judge(settings));
}

/** Each real companion earns credit by its place among the product's suggestions. */
function scoreRow({ starts, partners }: Candidates, shares: Float32Array, product: number, real: Companions): number {
  let credit = 0;
  for (let at = starts[product]; at < starts[product + 1]; at++) {
    const share = real.get(partners[at]);
    if (!share) continue;
    let ahead = 0;
    for (let rival = starts[product]; rival < starts[product + 1]; rival++) ahead += Number(shares[rival] > shares[at]);
    credit += share * creditAt(ahead);
  }
  return credit;
}

function companionsOf(products: number[], orders: Uint32Array[]): Map<number, Companions> {
  const found = new Map(products.map((product): [number, Companions] => [product, new Map()]));
  for (const order of orders) {
    for (const product of order) {
      const companions = found.get(product);
      if (!companions) continue;
      for (const other of order) {
        if (other !== product) companions.set(other, (companions.get(other) ?? 0) + 1 / (order.length - 1));
      }
    }
  }
  for (const companions of found.values()) {
    const total = [...companions.values()].reduce((sum, votes) => sum + votes, 0);
    for (const [other, votes] of companions) companions.set(other, votes / total);
  }
  return found;
}

function flags(products: number[], { productCount }: Baskets): Uint8Array {
  const marked = new Uint8Array(productCount);
  for (const product of products) marked[product] = 1;
  return marked;
}
