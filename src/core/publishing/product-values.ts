import { type Catalog, productById } from "../catalog/catalog.ts";
import { type ProductRules, productRules } from "../catalog/product-rules.ts";
import type { Model } from "../model/fit.ts";
import { rowOf } from "../model/partner-rows.ts";
import { withPlacesForStock } from "../model/stock.ts";
import { type Baskets, ordersPerProduct } from "../orders/baskets.ts";
import { type PairRow, pairRows } from "../orders/pair-counts.ts";
import {
  CAPS,
  METAFIELD_VERSION,
  MOST_STORED_COUNTS,
  type ProductModel,
  type ProductValues,
  type PublishedValues,
  type ShopSettings,
} from "../shared/metafields.ts";
import { canBeListed, type Rules, type ShopRules } from "../shared/rules.ts";
import { DEFAULT_BASE, rankList } from "../shared/score.ts";

interface ValueSources {
  model: Model;
  baskets: Baskets;
  catalog: Catalog;
  rules: Rules;
  cutoff?: number;
}

/** All that the drawer reads. With `only`, the other products get no values. */
export function publishedValues(
  { model, baskets, catalog, rules, cutoff }: ValueSources,
  only?: ReadonlySet<number>,
): PublishedValues {
  const idAt = (position: number): string => catalog.products[position].id;
  const rulesOf = productRules(rules, catalog, () => favourites(model, baskets));
  const products = new Map<string, ProductValues>();
  for (const row of pairRows(baskets)) {
    if (only && !only.has(row.product)) continue;
    const values = productValues(row, model, rulesOf(row), catalog, rules);
    if (values) products.set(idAt(row.product), values);
  }
  return { products, bestSellers: model.bestSellers.map(idAt), settings: shopSettings(rules, cutoff) };
}

/** Every product: today's best sellers, then the rest by their orders. */
function favourites({ bestSellers }: Model, baskets: Baskets): number[] {
  const orders = ordersPerProduct(baskets);
  return [...new Set([...bestSellers, ...[...orders.keys()].sort((a, b) => orders[b] - orders[a])])];
}

/**
 * One product's metafields, or undefined if it has nothing to say. The counts stay true, and `adjust` moves each
 * score onto the model's weight, so Flow only ever has to add 1 to a count.
 */
function productValues(
  row: PairRow,
  { weights, popular }: Model,
  { pinned, blocked: merchantBlocks }: ProductRules,
  catalog: Catalog,
  rules: ShopRules,
): ProductValues | undefined {
  const idAt = (position: number): string => catalog.products[position].id;
  const weighed = new Map<number, number>();
  for (const { partner, weight } of rowOf(weights, row.product)) weighed.set(partner, weight);
  const { id: ownId, personalised } = catalog.products[row.product];
  // A workflow from version 1.0 does not know `addOns`, but it counts a blocked product and never lists it.
  const blocked = [...new Set([...merchantBlocks, ...(rules.addOns ?? [])])].filter((id) => id !== ownId);
  if (row.partners.length + weighed.size + pinned.length + blocked.length === 0 && !personalised) return undefined;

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
  if (pinned.length > 0) model.pinned = pinned;
  if (blocked.length > 0) model.blocked = blocked;
  if (personalised) model.chooseOnPage = true;

  const candidates = [...pinned, ...[...weighed.keys()].map(idAt)].filter((id) => {
    const product = productById(catalog, id);
    return product !== undefined && canBeListed(product, rules);
  });
  const ranked = rankList({ counts, model }, candidates, candidates.length);
  const pins = ranked.filter((id) => pinned.includes(id));
  const isSoldOut = (id: string): boolean => productById(catalog, id)?.soldOut === true;
  const rest = withPlacesForStock(ranked.slice(pins.length), CAPS.list - pins.length, isSoldOut);
  const popularIds = new Set([...popular(row.product)].map(idAt));
  const forSalesAlone = rest.filter((id) => popularIds.has(id) && !counts.has(id));
  if (forSalesAlone.length > 0) model.popular = forSalesAlone;
  return { counts, model, list: [...pins, ...rest] };
}

/** The counts of the weighed partners, then the top counts up to the cap; and the sum of the rest. */
function storedCounts(
  { partners, counts }: PairRow,
  weighed: ReadonlyMap<number, number>,
): { stored: Map<number, number>; unstored: number } {
  const places = new Set([...weighed.keys()].map((partner) => partners.indexOf(partner)).filter((at) => at >= 0));
  for (let at = 0; at < partners.length && places.size < MOST_STORED_COUNTS; at++) places.add(at);
  const stored = new Map([...places].sort((a, b) => a - b).map((at) => [partners[at], counts[at]]));
  let unstored = 0;
  for (let at = 0; at < counts.length; at++) unstored += counts[at];
  for (const count of stored.values()) unstored -= count;
  return { stored, unstored };
}

export function shopSettings(rules: ShopRules, cutoff: number | undefined): ShopSettings {
  const { exclude, ignoreSources, addOns = [], chooseOnPage } = rules;
  const settings: ShopSettings = {
    version: METAFIELD_VERSION,
    cutoff: cutoff === undefined ? null : new Date(cutoff).toISOString(),
    caps: CAPS,
    exclude: { ...exclude, products: [...exclude.products, ...addOns.map(addOnMark)] },
    ignoreSources,
  };
  if (addOns.length > 0) settings.addOns = addOns;
  if (chooseOnPage && Object.values(chooseOnPage).some((names) => names.length > 0))
    settings.chooseOnPage = chooseOnPage;
  return settings;
}

/**
 * A product made since the last run has no blocks, so a workflow from version 1.0 may list an add-on for it. That
 * version's snippet joins `exclude.products` with commas, and so hides "123,". Its workflow compares whole ids, and so
 * goes on counting product 123.
 */
export const addOnMark = (id: string): string => `${id},`;
