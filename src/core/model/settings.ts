import type { Baskets } from "../orders/baskets.ts";
import { LARGEST_TEST_ORDER } from "./test-orders.ts";

/** The prior of products with next to no orders. */
export interface ColdSettings {
  /** Its parts, against 1 for what sells with the product's text neighbours. */
  coldSimilar: number;
  coldBestSellers: number;
  /** How far it leans to types, vendors and categories that sell together. */
  coldAffinity: number;
  coldDamping: number;
  coldLikeness: number;
  /** How far a partner that costs more than the product is held back. */
  coldPrice: number;
}

/** What the model tunes on each store. docs/ranking.md gives the formulas. */
export interface ModelSettings extends ColdSettings {
  /** An order of this age counts half. */
  halfLifeDays: number;
  /** The prior counts as this many orders. */
  smoothing: number;
  /** Parts of the prior, against 1 for what sells with the product's text neighbours. */
  similarProducts: number;
  similarToPartners: number;
  bestSellers: number;
  /** How far the prior leans to types that sell together. */
  typeAffinity: number;
  /** How far best sellers are held back. A cart adds up its products' scores, and each of them favours best sellers. */
  damping: number;
  /** Above 0 favours products with a text like the cart's. */
  likeness: number;
  /** How far to follow the sales of the last `trendDays`. */
  trend: number;
  trendDays: number;
  /** The regression's penalty, in orders. 0 leaves the regression out. */
  ridge: number;
  /** The regression is shrunk toward this multiple of the shares. */
  ridgeAnchor: number;
  /** In the regression, an order of n products weighs 1 / (n - 1) to this power. */
  ridgeSizePower: number;
  /** The regression undoes some of the tilt: the four settings from `damping` on. This much is applied again. */
  ridgeTilt: number;
  /** A dropped weight scores 0, so the kept ones are lowered by this share of the largest dropped. */
  lowering: number;
}

export type SettingName = keyof ModelSettings;

/** The values that the search may try, in the order in which it takes up the settings. */
export const CHOICES: Record<SettingName, readonly number[]> = {
  damping: [-0.1, 0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75],
  smoothing: [1.5, 3, 6, 12, 24, 48, 96, 200],
  likeness: [-1.5, -0.75, 0, 0.5, 1, 1.5, 2.25, 3],
  similarProducts: [0.05, 0.2, 0.5, 1.2, 3, 8, 20],
  similarToPartners: [0.2, 0.6, 1.5, 4],
  bestSellers: [0.1, 0.5, 2, 8, 30],
  typeAffinity: [0, 0.25, 0.5, 0.75],
  trend: [0, 0.25, 0.5, 0.75, 1],
  trendDays: [1, 2.5, 6, 14, 35, 80],
  halfLifeDays: [7, 20, 50, 120, 300, 1500],
  ridge: [10, 25, 60, 150, 400, 1000, 2500],
  ridgeAnchor: [0.1, 0.35, 0.65, 0.9],
  ridgeSizePower: [0.5, 1, 1.5, 2],
  ridgeTilt: [0, 0.3, 0.6, 1],
  lowering: [0, 0.5, 1],
  coldSimilar: [0.03, 0.1, 0.3, 1, 3, 10],
  coldBestSellers: [0.03, 0.1, 0.3, 1, 3],
  coldAffinity: [0, 0.25, 0.5, 0.75, 1],
  coldDamping: [-0.6, -0.4, -0.2, 0, 0.2],
  coldLikeness: [-2, -1, 0, 1, 2, 3],
  coldPrice: [0, 0.25, 0.5, 1],
};

/** With smaller carts there is little overlap between their products for a regression to sort out. */
const SMALLEST_CART_FOR_RIDGE = 2.5;

/** Where the average product has shared fewer orders than this, old orders are too scarce to fade quickly. */
const THIN_PAIRED_ORDERS = 5;

/** Safe for any store. Only the size of its carts and the thinness of its history change them. */
export function defaultModelSettings(baskets: Baskets): ModelSettings {
  const { carts, cart } = typicalCart(baskets);
  const isThin = carts * (cart + 1) < THIN_PAIRED_ORDERS * baskets.productCount;
  return {
    halfLifeDays: isThin ? 300 : 120,
    smoothing: cart < SMALLEST_CART_FOR_RIDGE ? 6 : 12,
    similarProducts: 0.5,
    similarToPartners: 1.5,
    bestSellers: 2,
    typeAffinity: 0.5,
    damping: cart < 1.6 ? 0 : cart < SMALLEST_CART_FOR_RIDGE ? 0.1 : 0.2,
    likeness: 0.5,
    trend: 0.5,
    trendDays: 14,
    ridge: cart < SMALLEST_CART_FOR_RIDGE ? 0 : 150,
    ridgeAnchor: 0.65,
    ridgeSizePower: 1,
    ridgeTilt: 0.3,
    lowering: 0.5,
    coldSimilar: 0.3,
    coldBestSellers: 0.1,
    coldAffinity: 0.5,
    coldDamping: -0.2,
    coldLikeness: 1,
    coldPrice: 0.5,
  };
}

/** With few orders, none can be spared, and the prior is as thinly founded as the pairs that it would outweigh. */
export const forFewOrders = (defaults: ModelSettings): ModelSettings => ({
  ...defaults,
  halfLifeDays: 300,
  smoothing: defaults.ridge > 0 ? defaults.smoothing : 3,
});

/** How many orders hold several products, and how many are in such a cart just before its last one is added. */
function typicalCart({ starts }: Baskets): { carts: number; cart: number } {
  let carts = 0;
  let products = 0;
  for (let basket = 1; basket < starts.length; basket++) {
    const size = starts[basket] - starts[basket - 1];
    if (size < 2) continue;
    carts++;
    products += Math.min(size, LARGEST_TEST_ORDER) - 1;
  }
  return { carts, cart: carts ? products / carts : 1 };
}
