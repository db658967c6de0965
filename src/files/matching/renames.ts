// With no catalog, a SKU under two titles is a renamed product, unless the orders show two products.
import type { HistoryBuilder } from "../../core/orders/history.ts";
import { KeyIndex } from "../../core/orders/key-index.ts";
import { isPlaceholderSku } from "../cells/codes.ts";
import type { Item } from "../orders/items.ts";
import { groupBy } from "./group-by.ts";
import { MOST_SHARERS, skuKey } from "./product-finder.ts";

/** The times of the first and the last order. */
interface Period {
  first: number;
  last: number;
}

/** What the orders show of the items that they hold. */
export class ItemHistory {
  private readonly positions: Map<Item, number>;
  private readonly builder: HistoryBuilder;
  private periods: Record<keyof Period, Float64Array> | undefined;

  /** The builder's lines hold positions in `items`. */
  constructor(items: Item[], builder: HistoryBuilder) {
    this.positions = new Map(items.map((item, position) => [item, position]));
    this.builder = builder;
  }

  periodOf(items: Item[]): Period {
    this.periods ??= this.findPeriods();
    const period = { first: Infinity, last: -Infinity };
    for (const item of items) {
      const position = this.positions.get(item) ?? 0;
      period.first = Math.min(period.first, this.periods.first[position]);
      period.last = Math.max(period.last, this.periods.last[position]);
    }
    return period;
  }

  /** The one that was ordered last. Of equals, the one with most lines, then the first given. */
  newest(items: Item[]): Item {
    if (items.length === 1) return items[0];
    const dated = items.map((item) => ({ item, last: this.periodOf([item]).last }));
    return dated.sort((a, b) => b.last - a.last || b.item.lines - a.item.lines)[0].item;
  }

  /** The positions of those `choices` of which some order holds more than one group. No item may be given twice. */
  boughtTogether(choices: Item[][][]): Set<number> {
    const choiceOf = new Int32Array(this.positions.size).fill(-1);
    const groupOf = new Int32Array(this.positions.size);
    choices.forEach((groups, choice) => {
      groups.forEach((items, group) => {
        for (const position of items.map((item) => this.positions.get(item) ?? 0)) {
          choiceOf[position] = choice;
          groupOf[position] = group;
        }
      });
    });
    const { orders, added } = this.builder.lines;
    const seen = new KeyIndex();
    const groupsSeen: number[] = [];
    const together = new Set<number>();
    for (let line = 0; line < added.length; line++) {
      const choice = choiceOf[added[line]];
      if (choice < 0) continue;
      const at = seen.add(orders[line] * choices.length + choice);
      groupsSeen[at] ??= groupOf[added[line]];
      if (groupsSeen[at] !== groupOf[added[line]]) together.add(choice);
    }
    return together;
  }

  private findPeriods(): Record<keyof Period, Float64Array> {
    const { builder } = this;
    const { orders, added } = builder.lines;
    const first = new Float64Array(this.positions.size).fill(Infinity);
    const last = new Float64Array(this.positions.size).fill(-Infinity);
    for (let line = 0; line < added.length; line++) {
      // Without dates, the order numbers give the sequence.
      const time = builder.timeOf(orders[line]) || builder.nameOf(orders[line]);
      first[added[line]] = Math.min(first[added[line]], time);
      last[added[line]] = Math.max(last[added[line]], time);
    }
    return { first, last };
  }
}

/** "Cargo Pant" and "Cargo pants!" are one title. */
const wordsOf = (title: string): string[] =>
  (title.match(/[\p{L}\p{N}]+/gu) ?? [title]).map((word) => word.replace(/(?<=\p{L}{3})s$/u, ""));

/** Groups items by product. `titleKeyOf` gives what each item's title has in common with other spellings of it. */
export function joinRenamed(items: Item[], titleKeyOf: (item: Item) => string, history: ItemHistory): Item[][] {
  const titles = new Map(items.map((item) => [item, titleKeyOf(item)]));
  const titleOf = (item: Item): string => titles.get(item) ?? "";
  const leaders = new Map<string, string>();
  const leaderOf = (title: string): string => {
    let leader = title;
    while (leaders.has(leader)) leader = leaders.get(leader) ?? "";
    return leader;
  };
  const join = (group: Item[]): void => {
    const [leader, ...others] = new Set(group.map((item) => leaderOf(titleOf(item))));
    for (const other of others) leaders.set(other, leader);
  };

  const skus = [...groupBy(items, ({ sku }) => (isPlaceholderSku(sku) ? "" : skuKey(sku))).values()];
  const byWording = skus.map((lines) => {
    const named = lines.filter(({ name }) => name);
    return [...groupBy(named, (item) => wordsOf(titleOf(item)).join("")).values()];
  });
  const doubtful = byWording.map((groups) => (groups.length > 1 ? groups : []));
  const together = doubtful.some((groups) => groups.length > 0) ? history.boughtTogether(doubtful) : new Set();
  byWording.forEach((groups, at) => {
    const isOne = groups.length <= 1 || (!together.has(at) && looksRenamed(groups, titleOf, history));
    for (const group of isOne ? [skus[at]] : groups) join(group);
  });
  return [...groupBy(items, (item) => leaderOf(titleOf(item))).values()];
}

/** The more titles share a SKU, the more it takes to believe that they are one product's. */
function looksRenamed(groups: Item[][], titleOf: (item: Item) => string, history: ItemHistory): boolean {
  if (groups.length === 2) return true;
  const periods = groups.map((group) => history.periodOf(group)).sort((a, b) => a.first - b.first || a.last - b.last);
  if (periods.some(({ first }, at) => at > 0 && first < periods[at - 1].last)) return false;
  if (groups.length <= MOST_SHARERS) return true;
  const wordings = groups.map(([item]) => wordsOf(titleOf(item)));
  const common = wordings[0].filter((word) => wordings.every((words) => words.includes(word)));
  return wordings.every((words) => common.length * 2 > words.length);
}
