import { type Catalog, productById } from "../catalog/catalog.ts";
import { type PartnerRows, rowOf } from "../model/partner-rows.ts";
import type { PairRow } from "../orders/pair-counts.ts";
import {
  CAPS,
  METAFIELD_VERSION,
  MOST_STORED_COUNTS,
  type ProductModel,
  type ProductValues,
  type ShopSettings,
} from "../shared/metafields.ts";
import { canBeListed, type Rules, type ShopRules } from "../shared/rules.ts";
import { DEFAULT_BASE, rankList } from "../shared/score.ts";

/**
 * One product's metafields, or undefined if it has nothing to say. The counts stay true, and `adjust` moves each
 * score onto the model's weight, so Flow only ever has to add 1 to a count.
 */
export function productValues(
  row: PairRow,
  weights: PartnerRows,
  catalog: Catalog,
  rules: Rules,
): ProductValues | undefined {
  const idAt = (position: number): string => catalog.products[position].id;
  const weighed = new Map<number, number>();
  for (const { partner, weight } of rowOf(weights, row.product)) weighed.set(partner, weight);
  const pinned = rules.pinned.get(idAt(row.product));
  const blocked = rules.blocked.get(idAt(row.product));
  if (row.partners.length === 0 && weighed.size === 0 && !pinned && !blocked) return undefined;

  const { stored, unstored } = storedCounts(row, weighed);
  let divisor = DEFAULT_BASE + unstored;
  for (const count of stored.values()) divisor += count;
  const counts = new Map<string, number>();
  const adjust = new Map<string, number>();
  for (const [partner, weight] of weighed) adjust.set(idAt(partner), Math.round(weight * 1000 * divisor));
  for (const [partner, count] of stored) {
    const id = idAt(partner);
    counts.set(id, count);
    adjust.set(id, (adjust.get(id) ?? 0) - 1000 * count);
  }
  const model: ProductModel = { base: DEFAULT_BASE + unstored, adjust };
  if (pinned) model.pinned = pinned;
  if (blocked) model.blocked = blocked;

  const candidates = [...(pinned ?? []), ...[...weighed.keys()].map(idAt)].filter((id) => {
    const product = productById(catalog, id);
    return product !== undefined && canBeListed(product, rules);
  });
  return { counts, model, list: rankList({ counts, model }, candidates, CAPS.list) };
}

/** The counts of the weighed partners, then the top counts up to the cap; and the sum of the rest. */
function storedCounts(
  { partners, counts }: PairRow,
  weighed: ReadonlyMap<number, number>,
): { stored: Map<number, number>; unstored: number } {
  let room = MOST_STORED_COUNTS;
  for (const partner of weighed.keys()) if (partners.includes(partner)) room--;
  const stored = new Map<number, number>();
  let unstored = 0;
  for (let at = 0; at < partners.length; at++) {
    if (weighed.has(partners[at]) || room-- > 0) stored.set(partners[at], counts[at]);
    else unstored += counts[at];
  }
  return { stored, unstored };
}

export function shopSettings({ exclude, ignoreSources }: ShopRules, cutoff: number | undefined): ShopSettings {
  const cutoffTime = cutoff === undefined ? null : new Date(cutoff).toISOString();
  return { version: METAFIELD_VERSION, cutoff: cutoffTime, caps: CAPS, exclude, ignoreSources };
}
