import { type Catalog, productById } from "../catalog/catalog.ts";
import type { PairRow } from "../orders/pair-counts.ts";
import { MOST_STORED_COUNTS, type ProductValues } from "../shared/metafields.ts";
import { canBeListed, type ShopRules } from "../shared/rules.ts";
import { scorerOf } from "../shared/score.ts";

const LEADING = 3;
/** Every refit swaps some near-ties. A change counts once the old leaders have lost a tenth against the new ones. */
const SMALLEST_SHARE_OF_BEST = 0.9;

/** Whether a sync may leave a product alone: its counts are true, its rules hold, and its leaders are still good. */
export function isStillGood(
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
    hasGoodLeaders(stored, fresh)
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

const merchantRules = (values: ProductValues): string =>
  JSON.stringify([values.model?.pinned, values.model?.blocked, values.list.filter((id) => isPinned(values, id))]);

function hasGoodLeaders(stored: ProductValues, fresh: ProductValues): boolean {
  const score = scorerOf(fresh);
  const [old, best] = [stored, fresh].map((values) =>
    values.list.filter((id) => !isPinned(values, id)).slice(0, LEADING),
  );
  const worth = (ids: string[]): number => ids.reduce((sum, id) => sum + score(id), 0);
  return old.length === best.length && worth(old) >= SMALLEST_SHARE_OF_BEST * worth(best);
}
