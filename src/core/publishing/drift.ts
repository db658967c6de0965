import { isDeepStrictEqual } from "node:util";
import { type Catalog, productById } from "../catalog/catalog.ts";
import type { ProductValues, PublishedValues } from "../shared/metafields.ts";
import { canBeListed } from "../shared/rules.ts";
import { type LiveValues, readProductValues } from "./live-values.ts";

/** The ids of products whose values in the store need a sync. */
export interface Drift {
  /** Their values are not what the last run published, nor what Flow would have made of that. */
  differing: string[];
  /** Their lists hold a product that has since been deleted or taken off sale. */
  outdated: string[];
}

export function findDrift(saved: PublishedValues, live: LiveValues, catalog: Catalog): Drift {
  const drift: Drift = { differing: [], outdated: [] };
  const isGone = (id: string): boolean => {
    const product = productById(catalog, id);
    return !product || !canBeListed(product, saved.settings);
  };
  for (const [id, stored] of live.products) {
    const [expected, found] = [saved.products.get(id), readProductValues(stored)];
    if (found?.list.some(isGone)) drift.outdated.push(id);
    else if (expected?.model && !(found && grewFrom(expected, found))) drift.differing.push(id);
  }
  return drift;
}

/** Flow only raises counts and reorders lists. It never touches the model. */
const grewFrom = (expected: ProductValues, found: ProductValues): boolean =>
  isDeepStrictEqual(found.model, expected.model) &&
  (found.list.length > 0 || expected.list.length === 0) &&
  [...expected.counts].every(([id, count]) => (found.counts.get(id) ?? 0) >= count);
