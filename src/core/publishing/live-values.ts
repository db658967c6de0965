import { parseCounts, parseList, parseModel } from "../shared/metafield-json.ts";
import { COUNTS, LIST, type MetafieldName, MODEL, type ProductValues } from "../shared/metafields.ts";

export interface StoredValue {
  type: string;
  value: string;
  compareDigest?: string;
}

/** One product's or the shop's metafields, by key. */
export type OwnerValues = Partial<Record<string, StoredValue>>;

/** The metafields that concern us, as the store holds them now. */
export interface LiveValues {
  shopId: string;
  shop: OwnerValues;
  /** Every product of the catalog, by id. */
  products: ReadonlyMap<string, OwnerValues>;
}

/** A write, or with no value a deletion. */
export interface Change {
  ownerId: string;
  name: MetafieldName;
  value: string | undefined;
  /** Write only if the store still holds this version; null for "only if absent". */
  compareDigest?: string | null;
}

/** Changes that belong in one call, because a product's counts and model only make sense together. */
export interface ChangeGroup {
  changes: Change[];
  /** What to write instead if any of them is refused. */
  fallback?: Change[];
}

/** Undefined unless we wrote this product's values and they can all be read. */
export function readProductValues(stored: OwnerValues): ProductValues | undefined {
  const counts = parseCounts(stored[COUNTS.key]?.value ?? "{}");
  const list = parseList(stored[LIST.key]?.value ?? "[]");
  const model = parseModel(stored[MODEL.key]?.value);
  return counts && list && model && { counts, list, model };
}
