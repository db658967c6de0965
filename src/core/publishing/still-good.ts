import { isDeepStrictEqual } from "node:util";
import { type Catalog, productById } from "../catalog/catalog.ts";
import type { Baskets } from "../orders/baskets.ts";
import { type PairRow, pairRows } from "../orders/pair-counts.ts";
import { modelJson } from "../shared/metafield-json.ts";
import {
  MOST_STORED_COUNTS,
  type ProductModel,
  type ProductValues,
  type PublishedValues,
} from "../shared/metafields.ts";
import { canBeListed, type ShopRules } from "../shared/rules.ts";
import { scorerOf } from "../shared/score.ts";
import { type LiveValues, readProductValues } from "./live-values.ts";

const LEADING = 3;
/** Enough to fill the drawer when a few of them are in the cart. */
const ENOUGH_IN_STOCK = 6;
/**
 * Each new fit swaps some suggestions whose scores are nearly equal, which is no reason to write. A product is rewritten
 * once its stored top three score less than this share of the best three.
 */
const SMALLEST_SHARE_OF_BEST = 0.9;

interface Comparison {
  /** What the last run published. */
  last: PublishedValues;
  live: LiveValues;
  baskets: Baskets;
  catalog: Catalog;
}

/** The newly fitted values, except for products whose stored values are still good. This keeps a sync's writes few. */
export function keepStillGood(fresh: PublishedValues, { last, live, baskets, catalog }: Comparison): PublishedValues {
  const products = new Map<string, ProductValues>();
  for (const row of pairRows(baskets)) {
    const { id } = catalog.products[row.product];
    const values = fresh.products.get(id);
    if (!values) continue;
    const stored = readProductValues(live.products.get(id) ?? {});
    const isOurs = stored && hasSameScores(stored.model, last.products.get(id)?.model);
    products.set(id, isOurs && isStillGood(stored, values, row, catalog, fresh.settings) ? stored : values);
  }
  return { ...fresh, products };
}

/** Flow never touches the model, so any difference is somebody's edit. */
export const hasSameScores = (stored: ProductModel | undefined, published: ProductModel | undefined): boolean =>
  isDeepStrictEqual([stored?.base, stored?.adjust], [published?.base, published?.adjust]);

/** Whether a sync may leave a product alone: its counts are true, its rules hold, and its leaders are still good. */
function isStillGood(
  stored: ProductValues,
  fresh: ProductValues,
  row: PairRow,
  catalog: Catalog,
  rules: ShopRules,
): boolean {
  const listable = (id: string): boolean => {
    const product = productById(catalog, id);
    return product !== undefined && canBeListed(product, rules);
  };
  return (
    hasTrueCounts(stored, fresh, row, catalog) &&
    merchantRules(stored) === merchantRules(fresh) &&
    stored.list.every(listable) &&
    hasGoodLeaders(stored, fresh, catalog)
  );
}

function hasTrueCounts(stored: ProductValues, fresh: ProductValues, row: PairRow, catalog: Catalog): boolean {
  const total = ({ counts, model }: ProductValues): number =>
    [...counts.values()].reduce((sum, count) => sum + count, model?.base ?? 0);
  return (
    stored.counts.size <= MOST_STORED_COUNTS &&
    total(stored) === total(fresh) &&
    [...stored.counts].every(
      ([id, count]) => row.counts[row.partners.indexOf(catalog.positions.get(id) ?? -1)] === count,
    )
  );
}

const isPinned = ({ model }: ProductValues, id: string): boolean => model?.pinned?.includes(id) ?? false;

/** A product's pins, blocks and marks as one text, so that two versions can be compared. Scores are left out. */
function merchantRules(values: ProductValues): string {
  const scoreless = {
    ...values.model,
    base: 0,
    adjust: new Map(),
    popular: undefined,
    complementary: undefined,
    related: undefined,
  };
  return `${modelJson(scoreless)} ${values.list.filter((id) => isPinned(values, id))}`;
}

function hasGoodLeaders(stored: ProductValues, fresh: ProductValues, catalog: Catalog): boolean {
  const score = scorerOf(fresh);
  const [old, best] = [stored, fresh].map((values) =>
    values.list.filter((id) => !isPinned(values, id) && !productById(catalog, id)?.soldOut),
  );
  const worth = (ids: string[]): number => ids.slice(0, LEADING).reduce((sum, id) => sum + score(id), 0);
  return (
    Math.min(old.length, LEADING) === Math.min(best.length, LEADING) &&
    old.length >= Math.min(best.length, ENOUGH_IN_STOCK) &&
    worth(old) >= SMALLEST_SHARE_OF_BEST * worth(best)
  );
}
