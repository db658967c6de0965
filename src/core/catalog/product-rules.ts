// A rule for a range can name more products than a metafield holds. This picks those that are published.
import type { PairRow } from "../orders/pair-counts.ts";
import { MOST_BLOCKS, MOST_PINS } from "../shared/metafields.ts";
import { canBeListed, type Partners, type Rules } from "../shared/rules.ts";
import type { Catalog } from "./catalog.ts";

export interface ProductRules {
  pinned: string[];
  blocked: string[];
}

export const isAmong = (partners: Partners, id: string): boolean =>
  partners.some((named) => (typeof named === "string" ? named === id : named.has(id)));

/**
 * Gives one product's pins and blocks as ids. From a range it takes first what was bought with that product, and then
 * the shop's `favourites`: every catalog position, the best seller first.
 */
export function productRules(
  rules: Rules,
  catalog: Catalog,
  favourites: () => number[],
): (row: PairRow) => ProductRules {
  const { products } = catalog;
  const sorted = new Map<ReadonlySet<string>, number[]>();
  function* membersOf(range: ReadonlySet<string>, row: PairRow): Generator<number> {
    for (const partner of row.partners) if (range.has(products[partner].id)) yield partner;
    const members = sorted.get(range) ?? favourites().filter((position) => range.has(products[position].id));
    sorted.set(range, members);
    for (const member of members) if (member !== row.product) yield member;
  }

  function pinsOf(row: PairRow, pins: Partners, blocks: Partners): string[] {
    const pinned = new Set<string>();
    const pin = (id: string): void => {
      if (pinned.size < MOST_PINS && !isAmong(blocks, id)) pinned.add(id);
    };
    for (const named of pins) {
      if (typeof named === "string") {
        pin(named);
        continue;
      }
      for (const wantsSoldOut of [false, true]) {
        for (const member of membersOf(named, row)) {
          if (pinned.size === MOST_PINS) break;
          const product = products[member];
          if (Boolean(product.soldOut) === wantsSoldOut && canBeListed(product, rules)) pin(product.id);
        }
      }
    }
    return [...pinned];
  }

  function blocksOf(row: PairRow, blocks: Partners): string[] {
    const named = new Set(blocks.filter((block) => typeof block === "string"));
    const fromRanges = new Set<number>();
    // The ranges take turns, so that a large one cannot use up the room.
    const queues = new Set(blocks.filter((block) => typeof block !== "string").map((range) => membersOf(range, row)));
    while (queues.size > 0 && named.size + fromRanges.size < MOST_BLOCKS) {
      for (const queue of queues) {
        const { done, value } = queue.next();
        if (done || named.size + fromRanges.size === MOST_BLOCKS) queues.delete(queue);
        else if (!named.has(products[value].id)) fromRanges.add(value);
      }
    }
    // In a fixed order, so that a change in sales alone does not make a sync rewrite the product.
    return [...named, ...[...fromRanges].sort((a, b) => a - b).map((position) => products[position].id)];
  }

  return (row: PairRow): ProductRules => {
    const { id } = products[row.product];
    const blocks = rules.blocked.get(id) ?? [];
    return { pinned: pinsOf(row, rules.pinned.get(id) ?? [], blocks), blocked: blocksOf(row, blocks) };
  };
}
