import type { HeldHistory } from "./held-history.ts";
import type { History } from "./history.ts";
import { matchOrders, NO_MATCH } from "./match-orders.ts";

/** More numbers than this in a row are missing for another reason than a deleted order. */
const MOST_DELETED_IN_A_ROW = 10;

/** What a read of the store covered. */
export interface Coverage {
  /** It read all orders, not only the changed ones. */
  full: boolean;
  /** It has every order that was created from this time on, so a held one that it lacks has been deleted. */
  completeSince?: number;
}

/** What became of the orders that only a file knew. */
export interface FileOrderTally {
  /** By the store's own version. */
  replaced: number;
  /** Because the store has deleted them. */
  dropped: number;
  kept: number;
}

/** The held orders, with the store's fresh version of each that has one, and the store's new orders. */
export function mergeHistories(
  held: HeldHistory,
  fresh: HeldHistory,
  { full, completeSince = Infinity }: Coverage,
): { history: HeldHistory; fileOrders: FileOrderTally } {
  const matches = matchOrders(held, fresh, full);
  const numberedByStore = full ? numberedBetweenMatches(held, fresh, matches) : new Set<number>();
  const fileOrders = { replaced: 0, dropped: 0, kept: 0 };
  const kept: number[] = [];
  for (let order = 0; order < matches.length; order++) {
    const isDeleted = held.createdAt[order] >= completeSince && (held.inStore[order] || numberedByStore.has(order));
    const fate = matches[order] !== NO_MATCH ? "replaced" : isDeleted ? "dropped" : "kept";
    if (fate === "kept") kept.push(order);
    if (!held.inStore[order]) fileOrders[fate]++;
  }
  return { history: interleave(held, kept, fresh), fileOrders };
}

/** A file's #1002 that stands between this store's #1001 and #1003 was this store's too. */
function numberedBetweenMatches(held: History, fresh: History, matches: Int32Array): Set<number> {
  const found = new Set<number>();
  let before = NO_MATCH;
  for (let after = 0; after < matches.length; after++) {
    if (matches[after] === NO_MATCH || held.names[after] !== fresh.names[matches[after]]) continue;
    const [low, high] = [held.names[before], held.names[after]];
    if (low > 0 && high - low <= MOST_DELETED_IN_A_ROW + 1) {
      for (let order = before + 1; order < after; order++) {
        if (held.names[order] > low && held.names[order] < high) found.add(order);
      }
    }
    before = after;
  }
  return found;
}

/** Both histories are oldest first, and so is the result. */
function interleave(held: HeldHistory, kept: number[], fresh: HeldHistory): HeldHistory {
  const orders = kept.length + fresh.ids.length;
  const lines = kept.reduce((sum, order) => sum + held.starts[order + 1] - held.starts[order], fresh.items.length);
  const merged: HeldHistory = {
    productIds: [...new Set([...held.productIds, ...fresh.productIds])],
    sourceNames: [...new Set([...held.sourceNames, ...fresh.sourceNames])],
    ids: new Float64Array(orders),
    names: new Float64Array(orders),
    createdAt: new Float64Array(orders),
    processedAt: new Float64Array(orders),
    states: new Uint8Array(orders),
    sources: new Uint32Array(orders),
    inStore: new Uint8Array(orders),
    starts: new Uint32Array(orders + 1),
    items: new Uint32Array(lines),
    lineFacts: new Uint8Array(lines),
  };
  const [copyHeld, copyFresh] = [copier(held, merged), copier(fresh, merged)];
  const comesFirst = (ours: number, theirs: number): boolean =>
    ((held.processedAt[ours] || 0) - fresh.processedAt[theirs] || held.names[ours] - fresh.names[theirs]) <= 0;
  for (let place = 0, next = 0, nextFresh = 0; place < orders; place++) {
    const takeHeld = nextFresh === fresh.ids.length || (next < kept.length && comesFirst(kept[next], nextFresh));
    if (takeHeld) copyHeld(kept[next++], place);
    else copyFresh(nextFresh++, place);
  }
  return merged;
}

function copier(from: HeldHistory, to: HeldHistory): (order: number, place: number) => void {
  const products = positionsIn(to.productIds, from.productIds);
  const sources = positionsIn(to.sourceNames, from.sourceNames);
  return (order: number, place: number): void => {
    to.ids[place] = from.ids[order];
    to.names[place] = from.names[order];
    to.createdAt[place] = from.createdAt[order];
    to.processedAt[place] = from.processedAt[order];
    to.states[place] = from.states[order];
    to.sources[place] = sources[from.sources[order]];
    to.inStore[place] = from.inStore[order];
    let end = to.starts[place];
    for (let line = from.starts[order]; line < from.starts[order + 1]; line++, end++) {
      to.items[end] = products[from.items[line]];
      to.lineFacts[end] = from.lineFacts[line];
    }
    to.starts[place + 1] = end;
  };
}

function positionsIn(all: string[], some: string[]): Uint32Array {
  const positions = new Map(all.map((text, at) => [text, at]));
  return Uint32Array.from(some, (text) => positions.get(text) as number);
}
