import type { WeightedPartner } from "../core/model/partner-rows.ts";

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
