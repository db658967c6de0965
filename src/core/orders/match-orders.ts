// Finds the store's version of each held order. A file may come from another shop, so a match needs real evidence.
import { DAY_MS } from "../../support/days.ts";
import { ORDER_STATES } from "../shared/counting-rule.ts";
import type { HeldHistory } from "./held-history.ts";
import type { History } from "./history.ts";
import { KeyIndex } from "./key-index.ts";
import { type ProductsOfOrders, productsOfOrders } from "./order-contents.ts";

const MINUTE_MS = 60_000;
/** A file with no time zone is off by up to this much, in steps of a quarter of an hour. */
const ZONE_MS = 14 * 60 * MINUTE_MS;
/** A plain table's order_id may be Shopify's id, which is never as small as an order number. */
const SMALLEST_ID = 1e8;
const TEST = ORDER_STATES.indexOf("test");

export const NO_MATCH = -1;

/** For each held order, its position in `fresh` or `NO_MATCH`. A `full` read has all the orders of its period. */
export function matchOrders(held: HeldHistory, fresh: History, full: boolean): Int32Array {
  const matcher = new Matcher(held, fresh);
  matcher.matchIds();
  if (held.inStore.includes(0)) {
    matcher.matchNumbers(full);
    matcher.matchLookAlikes();
  }
  return matcher.matches;
}

type Match = [held: number, fresh: number];

class Matcher {
  readonly matches: Int32Array;
  private readonly taken: Uint8Array;
  private readonly held: HeldHistory;
  private readonly fresh: History;
  private readonly heldProducts: ProductsOfOrders;
  private readonly freshProducts: ProductsOfOrders;

  constructor(held: HeldHistory, fresh: History) {
    this.held = held;
    this.fresh = fresh;
    this.matches = new Int32Array(held.ids.length).fill(NO_MATCH);
    this.taken = new Uint8Array(fresh.ids.length);
    this.heldProducts = productsOfOrders(held);
    this.freshProducts = productsOfOrders(fresh);
  }

  matchIds(): void {
    const { ids, names } = this.held;
    const freshIds = new KeyIndex();
    for (const id of this.fresh.ids) freshIds.add(id);
    for (let order = 0; order < ids.length; order++) {
      const id = ids[order] || (Math.abs(names[order]) >= SMALLEST_ID ? names[order] : 0);
      const twin = id === 0 ? NO_MATCH : freshIds.find(id);
      if (twin !== NO_MATCH) this.accept([order, twin]);
    }
  }

  /** A new store starts again at #1001, so the date has to agree as well. */
  matchNumbers(full: boolean): void {
    const byName = groupBy(this.freeOrders(), (order) => this.fresh.names[order]);
    const undated: Match[] = [];
    for (const order of this.fileOrders()) {
      const namesakes = (byName.get(this.held.names[order]) ?? []).filter((twin) => !this.taken[twin]);
      if (namesakes.length === 0) continue;
      // Among the changed orders alone, a new one may share a number by chance. An imported one does not.
      const isComparable = full || this.wasImported(namesakes[0]);
      if (isComparable && Number.isNaN(this.held.processedAt[order])) undated.push([order, namesakes[0]]);
      const twin = namesakes.find((twin) => this.agreeInDate([order, twin]));
      if (twin !== undefined) this.accept([order, twin]);
    }
    // With no dates, the numbers are this store's if most of them stand for the same products.
    const alike = undated.filter(([order, twin]) => this.heldProducts.key(order) === this.freshProducts.key(twin));
    if (alike.length * 2 > undated.length) for (const match of undated) this.accept(match);
  }

  private wasImported(twin: number): boolean {
    return this.fresh.createdAt[twin] - this.fresh.processedAt[twin] > DAY_MS;
  }

  /** A table or an import may number the orders in its own way. Then they agree only in their time and their products. */
  matchLookAlikes(): void {
    const { held, fresh } = this;
    const left = this.fileOrders().filter((order) => !Number.isNaN(held.processedAt[order]));
    if (left.length === 0) return;
    const [first, last] = [held.processedAt[left[0]], held.processedAt[left[left.length - 1]]];
    const free = this.freeOrders().filter((order) => fresh.states[order] !== TEST);
    const found = this.findLookAlikes(left, free);
    const sameTime = free.filter((order) => fresh.processedAt[order] >= first && fresh.processedAt[order] <= last);
    // One look-alike is chance. Most of the store's orders of that time are not.
    if (found.length < 2 || found.length * 2 < sameTime.length) return;
    for (const match of found) this.accept(match);

    const edited = groupBy(this.freeOrders(), (order) => fresh.processedAt[order]);
    for (const order of this.fileOrders()) {
      const twin = edited
        .get(held.processedAt[order])
        ?.find((twin) => !this.taken[twin] && this.overlap([order, twin]));
      if (twin !== undefined) this.accept([order, twin]);
    }
  }

  private findLookAlikes(fileOrders: number[], storeOrders: number[]): Match[] {
    const { held, fresh } = this;
    // Newest first, so that the oldest can be taken off the end as the file's orders go by.
    const byProducts = groupBy(storeOrders.toReversed(), this.freshProducts.key);
    const found: Match[] = [];
    for (const order of fileOrders) {
      const time = held.processedAt[order];
      const waiting = byProducts.get(this.heldProducts.key(order)) ?? [];
      while (fresh.processedAt[waiting[waiting.length - 1]] < time - ZONE_MS) waiting.pop();
      for (let at = waiting.length - 1; fresh.processedAt[waiting[at]] <= time + DAY_MS + ZONE_MS; at--) {
        if (!isSameMoment(time, fresh.processedAt[waiting[at]])) continue;
        found.push([order, waiting.splice(at, 1)[0]]);
        break;
      }
    }
    return found;
  }

  private agreeInDate([order, twin]: Match): boolean {
    const time = this.held.processedAt[order];
    return [this.fresh.processedAt[twin], this.fresh.createdAt[twin]].some(
      (theirs) => isSameMoment(time, theirs) || (Math.abs(time - theirs) <= DAY_MS && this.overlap([order, twin])),
    );
  }

  /** An order whose lines were all refunded has no product left to differ by. */
  private overlap([order, twin]: Match): boolean {
    const [ours, theirs] = [this.heldProducts.ids(order), this.freshProducts.ids(twin)];
    return ours.length === 0 || theirs.length === 0 || ours.some((id) => theirs.includes(id));
  }

  private accept([order, twin]: Match): void {
    this.matches[order] = twin;
    this.taken[twin] = 1;
  }

  private fileOrders(): number[] {
    return positionsWhere(
      this.matches.length,
      (order) => !this.held.inStore[order] && this.matches[order] === NO_MATCH,
    );
  }

  private freeOrders(): number[] {
    return positionsWhere(this.taken.length, (order) => !this.taken[order]);
  }
}

/** A file may give a time with no zone, with no seconds, or only the day. */
function isSameMoment(inFile: number, inStore: number): boolean {
  const later = inStore - inFile;
  if (inFile % DAY_MS === 0) return later >= -ZONE_MS && later <= DAY_MS + ZONE_MS;
  const pastQuarter = (later + ZONE_MS) % (15 * MINUTE_MS);
  return Math.abs(later) <= ZONE_MS && pastQuarter < (inFile % MINUTE_MS === 0 ? MINUTE_MS : 1000);
}

function positionsWhere(length: number, test: (position: number) => boolean): number[] {
  const positions: number[] = [];
  for (let position = 0; position < length; position++) if (test(position)) positions.push(position);
  return positions;
}

function groupBy(orders: number[], keyOf: (order: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const order of orders) {
    const group = groups.get(keyOf(order));
    if (group) group.push(order);
    else groups.set(keyOf(order), [order]);
  }
  return groups;
}
