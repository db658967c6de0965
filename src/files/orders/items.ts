import type { ItemFacts } from "./item-facts.ts";

/** All the lines that say the same. */
export interface Item extends ItemFacts {
  lines: number;
}

/**
 * The distinct items of all the files, by position. They are matched to products at the end, so row order cannot
 * matter. What each row needs is kept in flat arrays, because a visit to an object would miss the processor's cache.
 */
export class Items {
  readonly giftCard: boolean[] = [];
  readonly lines: number[] = [];
  private readonly facts: ItemFacts[] = [];
  private readonly positions: Map<string, number> = new Map();

  add(facts: ItemFacts): number {
    const key = Object.values(facts).join("\n");
    const known = this.positions.get(key);
    if (known !== undefined) return known;
    this.positions.set(key, this.facts.length);
    this.giftCard.push(facts.giftCard);
    this.lines.push(0);
    return this.facts.push(facts) - 1;
  }

  finish(): Item[] {
    return this.facts.map((facts, position) => Object.assign(facts, { lines: this.lines[position] }));
  }
}
