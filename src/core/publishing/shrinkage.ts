import { type Catalog, productById } from "../catalog/catalog.ts";
import { productCounts } from "../shared/counting-rule.ts";
import { parseCounts, parseModel } from "../shared/metafield-json.ts";
import { COUNTS, MODEL, type PublishedValues } from "../shared/metafields.ts";
import type { LiveValues } from "./live-values.ts";
import { hasSameScores } from "./still-good.ts";

/** Cancellations and refunds since the last run take less than this from the counts. */
const USUAL_LOSS = { share: 0.05, amount: 5 };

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
  const sizes = { before: 0, after: 0, halved: 0 };
  let withCounts = 0;
  for (const { before, after } of highestCounts(live, next, catalog)) {
    sizes.before += before;
    sizes.after += after;
    if (before > 0) withCounts++;
    if (before > 0 && after <= before / 2) sizes.halved++;
  }
  return { ...sizes, halved: sizes.halved / Math.max(1, withCounts) };
}

/**
 * The first release did not name its history, so only the counts can show that the store knows more than this folder.
 * Products whose scores are the ones in `last` were published from this folder, and are not in question.
 */
export function losesOthersCounts(
  live: LiveValues,
  next: PublishedValues,
  last: PublishedValues | undefined,
  catalog: Catalog,
): boolean {
  let [total, lost, largest] = [0, 0, 0];
  for (const { id, before, after } of highestCounts(live, next, catalog)) {
    total += before;
    const model = parseModel(live.products.get(id)?.[MODEL.key]?.value);
    if (after >= before || !model || hasSameScores(model, last?.products.get(id)?.model)) continue;
    lost += before - after;
    largest = Math.max(largest, before - after);
  }
  // One product with wildly wrong counts needs a repair. Lost orders always show on two.
  return lost - largest >= Math.max(USUAL_LOSS.amount, USUAL_LOSS.share * (total - largest));
}

function* highestCounts(
  live: LiveValues,
  next: PublishedValues,
  catalog: Catalog,
): Generator<{ id: string; before: number; after: number }> {
  const highest = (counts: Iterable<[string, number]> = []): number => {
    let most = 0;
    for (const [id, count] of counts) {
      const partner = count > most && productById(catalog, id);
      if (partner && productCounts(partner, next.settings)) most = count;
    }
    return most;
  };
  for (const [id, stored] of live.products) {
    yield {
      id,
      before: highest(parseCounts(stored[COUNTS.key]?.value)),
      after: highest(next.products.get(id)?.counts),
    };
  }
}
