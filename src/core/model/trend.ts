import type { Evidence } from "./evidence.ts";
import { sizeWeight } from "./order-weights.ts";
import type { IndexedData } from "./training-data.ts";

/** Added to both sides of the ratio, so that an order or two make no trend. */
const STEADYING_ORDERS = 3;
/** After this many halvings an order adds nothing. */
const LAST_HALVING = 10;
/** Orders within this share of a halving of each other fade alike, which spares a busy shop most of the arithmetic. */
const SAME_AGE = 0.002;

/** The log of each product's recent sales over what its longer history would predict. */
export function salesTrends(
  { baskets, ages, orderWeight }: IndexedData,
  { sales }: Evidence,
  days: number,
): Float32Array {
  const { starts, items } = baskets;
  const recent = new Float64Array(sales.length);
  let [fadedAge, fade] = [0, 1];
  for (let basket = 0; basket < ages.length; basket++) {
    const age = ages[basket];
    if (age > LAST_HALVING * days) continue;
    if (Math.abs(age - fadedAge) > SAME_AGE * days) {
      fadedAge = age;
      fade = Math.exp((-Math.LN2 * age) / days);
    }
    const weight = fade * sizeWeight(starts[basket + 1] - starts[basket]);
    for (let line = starts[basket]; line < starts[basket + 1]; line++) recent[items[line]] += weight;
  }
  const total = (weights: Iterable<number>): number => [...weights].reduce((sum, weight) => sum + weight, 0);
  const pace = total(recent) / (total(sales) || 1);
  const steadying = STEADYING_ORDERS * orderWeight;
  return Float32Array.from(recent, (weight, product) =>
    Math.log((weight + steadying) / (sales[product] * pace + steadying)),
  );
}
