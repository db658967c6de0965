import type { Baskets } from "../orders/baskets.ts";

const DAY = 86_400_000;
/** A product bought alone says less about what gets added to a cart. */
const ALONE = 0.5;

const knownAges = new WeakMap<Float64Array, Float32Array>();

/** Days before the newest order. An order with no date is as old as the oldest. */
export function agesInDays({ processedAt }: Baskets): Float32Array {
  const ages = knownAges.get(processedAt) ?? measureAges(processedAt);
  knownAges.set(processedAt, ages);
  return ages;
}

function measureAges(processedAt: Float64Array): Float32Array {
  let oldest = Infinity;
  let newest = -Infinity;
  for (let basket = 0; basket < processedAt.length; basket++) {
    if (processedAt[basket] < oldest) oldest = processedAt[basket];
    if (processedAt[basket] > newest) newest = processedAt[basket];
  }
  const ages = new Float32Array(processedAt.length);
  if (newest <= oldest) return ages;
  for (let basket = 0; basket < ages.length; basket++) {
    ages[basket] = (newest - (Number.isNaN(processedAt[basket]) ? oldest : processedAt[basket])) / DAY;
  }
  return ages;
}

/** A power law, not an exponential: a slow seller's old orders are all that is known of it, and should not vanish. */
export const ageWeight = (days: number, halfLifeDays: number): number =>
  1 / (1 + ((Math.SQRT2 - 1) * days) / halfLifeDays) ** 2;

/** Each product of an order shares one vote among its partners, so a wholesale order cannot drown the rest. */
export const sizeWeight = (products: number): number => (products < 2 ? ALONE : 1 / (products - 1));

/** What one order is worth to the average product line. It lets settings be given in orders for any basket size. */
export function typicalWeight({ starts }: Baskets, sizePower: number = 1): number {
  let lines = 0;
  let weight = 0;
  for (let basket = 1; basket < starts.length; basket++) {
    const size = starts[basket] - starts[basket - 1];
    if (size < 2) continue;
    lines += size;
    weight += size * (sizePower === 1 ? sizeWeight(size) : sizeWeight(size) ** sizePower);
  }
  return lines ? weight / lines : 1;
}
