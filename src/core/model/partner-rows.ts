/**
 * A few weighted partners for each product, by catalog position. Product p has the entries from `starts[p]` up to
 * `starts[p + 1]`.
 */
export interface PartnerRows {
  starts: Uint32Array;
  partners: Uint32Array;
  weights: Float32Array;
}

export interface WeightedPartner {
  partner: number;
  weight: number;
}

export function buildRows(productCount: number, rowOf: (product: number) => Iterable<WeightedPartner>): PartnerRows {
  const starts = new Uint32Array(productCount + 1);
  const partners: number[] = [];
  const weights: number[] = [];
  for (let product = 0; product < productCount; product++) {
    for (const { partner, weight } of rowOf(product)) {
      partners.push(partner);
      weights.push(weight);
    }
    starts[product + 1] = partners.length;
  }
  return { starts, partners: Uint32Array.from(partners), weights: Float32Array.from(weights) };
}

export function rowOf({ starts, partners, weights }: PartnerRows, product: number): WeightedPartner[] {
  const row: WeightedPartner[] = [];
  for (let at = starts[product]; at < starts[product + 1]; at++)
    row.push({ partner: partners[at], weight: weights[at] });
  return row;
}
