import type { Evidence } from "./evidence.ts";
import { sizeWeight } from "./order-weights.ts";
import type { IndexedData } from "./training-data.ts";

/** Added to both sides of the ratio, so that an order or two make no trend. */
const STEADYING_ORDERS = 3;
/** After this many halvings an order adds nothing. */
const LAST_HALVING = 10;

/** The log of each product's recent sales over what its longer history would predict. */
export function salesTrends(
  { baskets, ages, orderWeight }: IndexedData,
  { sales }: Evidence,
  days: number,
): Float32Array {
  const { starts, items } = baskets;
  const recent = new Float32Array(sales.length);
  for (let basket = 0; basket < ages.length; basket++) {
    if (ages[basket] > LAST_HALVING * days) continue;
    const weight = Math.exp((-Math.LN2 * ages[basket]) / days) * sizeWeight(starts[basket + 1] - starts[basket]);
    for (let line = starts[basket]; line < starts[basket + 1]; line++) recent[items[line]] += weight;
  }
  const total = (weights: Float32Array): number => weights.reduce((sum, weight) => sum + weight, 0);
  const pace = total(recent) / (total(sales) || 1);
  const steadying = STEADYING_ORDERS * orderWeight;
  return recent.map((weight, product) => Math.log((weight + steadying) / (sales[product] * pace + steadying)));
}
