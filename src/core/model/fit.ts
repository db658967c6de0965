import type { Progress } from "../../support/progress.ts";
import { MOST_BEST_SELLERS } from "../shared/metafields.ts";
import { createLearner, type Learned } from "./learner.ts";
import { agesInDays, ageWeight } from "./order-weights.ts";
import { CHOICES } from "./settings.ts";
import { withPlacesForStock } from "./stock.ts";
import type { TrainingData } from "./training-data.ts";
import { type Tuning, tune } from "./tuning.ts";

/** New settings move every product's list, so a sync keeps the old ones until the orders have changed by this share. */
const CHANGE_BEFORE_RETUNING = 0.1;
/** Best sellers are those of about the last month. */
const BEST_SELLER_HALF_LIFE_DAYS = 30;

export interface FitInput extends TrainingData {
  /** An earlier run's tuning. */
  earlier?: Tuning;
  progress?: Progress;
}

export interface Model extends Learned {
  /** Catalog positions, best first. */
  bestSellers: number[];
  tuning: Tuning;
}

export function fitModel({ earlier, progress, ...data }: FitInput): Model {
  const orders = data.baskets.processedAt.length;
  const isCurrent =
    earlier &&
    Math.abs(orders - earlier.orders) <= CHANGE_BEFORE_RETUNING * earlier.orders &&
    // An older version tuned other settings.
    Object.keys(CHOICES).every((setting) => setting in earlier.settings);
  // Past orders were placed under other stock and other rules.
  const tuning = isCurrent ? earlier : tune({ ...data, soldOut: undefined, blockedFor: undefined }, progress);
  const learned = createLearner(data, tuning.settings.ridge > 0)(tuning.settings);
  return { ...learned, bestSellers: bestSellers(data), tuning };
}

function bestSellers({ baskets, listable, soldOut }: TrainingData): number[] {
  const { starts, items, productCount } = baskets;
  const sales = new Float64Array(productCount);
  agesInDays(baskets).forEach((age, basket) => {
    const weight = ageWeight(age, BEST_SELLER_HALF_LIFE_DAYS);
    for (let line = starts[basket]; line < starts[basket + 1]; line++) sales[items[line]] += weight;
  });
  const isSoldOut = (product: number): boolean => soldOut?.[product] === 1;
  const ranked = [...sales.keys()].filter((product) => listable[product]).sort((a, b) => sales[b] - sales[a]);
  const sold = ranked.filter((product) => sales[product] > 0);
  // In a shop of one-offs, what has sold is gone, so what has not must fill the places for stock.
  const isMostlyGone = 2 * sold.filter(isSoldOut).length > sold.length;
  const candidates = isMostlyGone ? ranked.filter((product) => sales[product] > 0 || !isSoldOut(product)) : sold;
  return withPlacesForStock(candidates, MOST_BEST_SELLERS, isSoldOut);
}
