// Both we and the merchant write Search & Discovery's lists. To tell whose a list is, the product's model metafield keeps
// a copy of what we last wrote there, called the note. A list that differs from its note is the merchant's, and stays.
import type { Catalog } from "../catalog/catalog.ts";
import { parseList, parseModel } from "../shared/metafield-json.ts";
import { COMPLEMENTARY, type MetafieldName, MODEL, RELATED } from "../shared/metafields.ts";
import type { OwnerValues } from "./live-values.ts";

const LONGEST_LIST = 10;

export type DiscoveryKind = "complementary" | "related";

export const DISCOVERY_LISTS: [DiscoveryKind, MetafieldName][] = [
  ["complementary", COMPLEMENTARY],
  ["related", RELATED],
];

export interface DiscoveryState {
  list: string[] | undefined;
  /** The list as we last wrote it. It becomes empty for good once the merchant edits or removes the list. */
  note: string[] | undefined;
}

export function currentDiscovery(stored: OwnerValues, kind: DiscoveryKind, name: MetafieldName): DiscoveryState {
  const value = stored[name.key]?.value;
  return {
    list: value === undefined ? undefined : (parseList(value) ?? []),
    note: parseModel(stored[MODEL.key]?.value)?.[kind],
  };
}

/** Deleted products are left out of the comparison, as Shopify may or may not drop them from a list. */
export function isOurList({ list = [], note = [] }: DiscoveryState, catalog: Catalog): boolean {
  const living = (ids: string[]): string => ids.filter((id) => catalog.positions.has(id)).join();
  return note.length > 0 && living(list) === living(note);
}

export function nextDiscovery(current: DiscoveryState, wanted: string[], catalog: Catalog): DiscoveryState {
  const { list, note } = current;
  if (isOurList(current, catalog) || (!list && !note)) {
    const ours = wanted.length > 0 ? wanted.slice(0, LONGEST_LIST) : undefined;
    return { list: ours, note: ours };
  }
  // A note without a list usually means that the merchant removed the list. If we want none either, it may only be left
  // over from a run that was killed between its two writes, so it is dropped and we may write that list again later.
  const leftOver = !list && wanted.length === 0 && note?.length !== 0;
  return { list, note: note && !leftOver ? [] : undefined };
}
