// Types, vendors and categories sort products into groups. Which groups sell together is known long before a new
// product's own partners are.
import type { Catalog } from "../catalog/catalog.ts";

/** The rarer groups count as no group, which keeps the table of pairs small. */
const MOST_GROUPS = 512;
/** Added to both sides of a lift. With fewer, one chance order ties a whole range to an odd partner. */
const STEADYING_ORDERS = 3;

export interface Grouping {
  /** Each product's group, or 0 for none. */
  groups: Uint16Array;
  count: number;
}

export function groupBy({ products }: Catalog, field: "type" | "vendor" | "category"): Grouping {
  const sizes = new Map<string, number>();
  for (const { [field]: name } of products) if (name) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  const largest = [...sizes].sort((a, b) => b[1] - a[1]).slice(0, MOST_GROUPS - 1);
  const numbers = new Map(largest.map(([name], at) => [name, at + 1]));
  return {
    groups: Uint16Array.from(products, ({ [field]: name }) => numbers.get(name ?? "") ?? 0),
    count: numbers.size + 1,
  };
}

/** How much more often than by chance two groups sell together. */
export class GroupLift {
  private readonly grouping: Grouping;
  private readonly steadying: number;
  private readonly pairs: Float64Array;
  private readonly totals: Float64Array;
  private total: number = 0;

  constructor(grouping: Grouping, orderWeight: number) {
    this.grouping = grouping;
    this.steadying = STEADYING_ORDERS * orderWeight;
    this.pairs = new Float64Array(grouping.count ** 2);
    this.totals = new Float64Array(grouping.count);
  }

  /** Adds one product's pairs with the first `size` of `partners`, whose `weights` are by product. */
  addRow(product: number, partners: Uint32Array, size: number, weights: Float32Array): void {
    const { groups, count } = this.grouping;
    if (count === 1) return;
    const row = groups[product] * count;
    let total = 0;
    for (let at = 0; at < size; at++) {
      this.pairs[row + groups[partners[at]]] += weights[partners[at]];
      total += weights[partners[at]];
    }
    this.totals[groups[product]] += total;
    this.total += total;
  }

  /** Seen against expected. Rare groups stay near 1. */
  between(product: number, partner: number): number {
    const { pairs, totals, total, steadying, grouping } = this;
    const { groups, count } = grouping;
    const expected = (totals[groups[product]] * totals[groups[partner]]) / (total || 1);
    return (pairs[groups[product] * count + groups[partner]] + steadying) / (expected + steadying);
  }
}
