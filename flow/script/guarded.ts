import { COUNTED, COUNTS, LIST, type MetafieldName } from "../../src/core/shared/metafields.ts";
import { LEFT_FOR_SYNC } from "./basket.ts";
import { countOrder, type Outcome } from "./count-order.ts";
import { type FlowInput, metafieldOf } from "./input.ts";
import { Skip } from "./skip.ts";
import type { Update, Updates } from "./updates.ts";

/** Shopify's limit for one metafieldsSet. Two calls would not be atomic. */
const MOST_ENTRIES = 25;

interface GuardedWrites {
  /** The arguments of a metafieldsSet, as JSON. */
  countsInput: string;
  listsChanged: boolean;
  listsInput: string;
}

interface Entry extends MetafieldName {
  ownerId: string;
  value: string;
  /** Null demands that the metafield does not exist yet. Leaving it out would switch the check off. */
  compareDigest: string | null;
}

export function main(input: FlowInput): Outcome & GuardedWrites {
  const noWrites = { countsInput: "", listsChanged: false, listsInput: "" };
  return countOrder(input, (updates) => guardedWrites(updates, input.order.id), noWrites);
}

function guardedWrites({ counts, lists }: Updates, orderId: string): GuardedWrites {
  const marker: Entry = { ownerId: orderId, ...COUNTED, value: "true", compareDigest: null };
  const entries = [...counts.map((update) => guardedEntry(update, COUNTS)), marker];
  if (entries.length > MOST_ENTRIES) throw new Skip(`it has too many products for one write. ${LEFT_FOR_SYNC}`);
  return {
    countsInput: JSON.stringify({ metafields: entries }),
    listsChanged: lists.length > 0,
    listsInput: JSON.stringify({ metafields: lists.map((update) => guardedEntry(update, LIST)) }),
  };
}

function guardedEntry({ product, value }: Update, name: MetafieldName): Entry {
  const stored = metafieldOf(product, name);
  if (stored && !stored.compareDigest) throw new Skip("Flow gave no compare digest. Use the basic workflow instead");
  return { ownerId: product.id, ...name, value, compareDigest: stored?.compareDigest ?? null };
}
