import type { WeightedPartner } from "../core/model/partner-rows.ts";
import { TopList } from "../support/top-list.ts";

const isLower = (position: number, other: number): boolean => position < other;

/** Keeps the closest few positions. Equal scores go to the lower one, whatever order they arrive in. */
export const closestList = (count: number): TopList<number> => new TopList(count, isLower);

/** The `count` candidates with the highest cosines above 0, closest first. */
export function closestOf(
  candidates: ArrayLike<number>,
  cosineOf: (candidate: number) => number,
  count: number,
): WeightedPartner[] {
  const closest = closestList(count);
  for (let at = 0; at < candidates.length; at++) {
    const cosine = Math.fround(cosineOf(candidates[at]));
    if (cosine > 0) closest.offer(candidates[at], cosine);
  }
  // Rounding can carry a cosine just past 1.
  return closest.items.map((partner, at) => ({ partner, weight: Math.min(1, closest.scores[at]) }));
}

/** Keeps the few highest of many scores. Equal scores go to the lower position, whatever order they arrive in. */
export class Closest {
  /** Highest score first. */
  readonly products: number[] = [];
  private readonly scores: number[] = [];
  private readonly capacity: number;
  /** A score under this cannot get in. */
  floor: number = Number.MIN_VALUE;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  offer(product: number, exactScore: number): void {
    const score = Math.fround(exactScore);
    if (!(score >= this.floor)) return;
    const { products, scores } = this;
    const last = this.capacity - 1;
    if (products.length > last && score === scores[last] && product > products[last]) return;
    let at = Math.min(products.length, last);
    for (; at > 0 && (scores[at - 1] < score || (scores[at - 1] === score && products[at - 1] > product)); at--) {
      products[at] = products[at - 1];
      scores[at] = scores[at - 1];
    }
    products[at] = product;
    scores[at] = score;
    if (products.length > last) this.floor = scores[last];
  }

  /** Rounding can carry a cosine just past 1. */
  asCosines(): WeightedPartner[] {
    return this.products.map((partner, at) => ({ partner, weight: Math.min(1, this.scores[at]) }));
  }
}
