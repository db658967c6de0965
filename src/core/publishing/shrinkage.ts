import { type Catalog, productById } from "../catalog/catalog.ts";
import { productCounts } from "../shared/counting-rule.ts";
import { parseCounts } from "../shared/metafield-json.ts";
import { COUNTS, type PublishedValues } from "../shared/metafields.ts";
import type { LiveValues } from "./live-values.ts";

/**
 * How large the counts are, measured as the sum of each product's highest count. A sum of all counts would not do: it
 * depends on how many partners are stored, and other tools store more than we do.
 */
export interface CountSizes {
  before: number;
  after: number;
  /** Of the products that have counts, the share whose highest count would fall by half or more. */
  halved: number;
}

/** The store's counts before and after publishing. Deleted and excluded partners are left out of both. */
export function countSizes(live: LiveValues, next: PublishedValues, catalog: Catalog): CountSizes {
  const highest = (counts: Iterable<[string, number]> = []): number => {
    let most = 0;
    for (const [id, count] of counts) {
      const partner = count > most && productById(catalog, id);
      if (partner && productCounts(partner, next.settings)) most = count;
    }
    return most;
  };
  const sizes = { before: 0, after: 0, halved: 0 };
  let withCounts = 0;
  for (const [id, stored] of live.products) {
    const [before, after] = [highest(parseCounts(stored[COUNTS.key]?.value)), highest(next.products.get(id)?.counts)];
    sizes.before += before;
    sizes.after += after;
    if (before > 0) withCounts++;
    if (before > 0 && after <= before / 2) sizes.halved++;
  }
  return { ...sizes, halved: sizes.halved / Math.max(1, withCounts) };
}
