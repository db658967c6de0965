/**
 * Keeps the few best of many items as they arrive, in order. For hundreds of places, or where the order does not
 * matter, `moveHighestFirst` is quicker.
 */
export class TopList<Item> {
  /** Highest score first. */
  readonly items: Item[] = [];
  readonly scores: number[] = [];
  /** A lower score cannot get in, so a hot loop can check it before building the item. */
  floor: number = -Infinity;
  private readonly capacity: number;
  private readonly winsTie: (item: Item, other: Item) => boolean;

  /** `capacity` is 1 or more. Without `winsTie`, the earlier of two equal scores stays ahead. */
  constructor(capacity: number, winsTie: (item: Item, other: Item) => boolean = (): boolean => false) {
    this.capacity = capacity;
    this.winsTie = winsTie;
  }

  offer(item: Item, score: number): void {
    if (!(score >= this.floor)) return;
    const { items, scores, winsTie } = this;
    const last = this.capacity - 1;
    if (items.length > last && score === scores[last] && !winsTie(item, items[last])) return;
    let at = Math.min(items.length, last);
    for (; at > 0 && (score > scores[at - 1] || (score === scores[at - 1] && winsTie(item, items[at - 1]))); at--) {
      items[at] = items[at - 1];
      scores[at] = scores[at - 1];
    }
    items[at] = item;
    scores[at] = score;
    if (items.length > last) this.floor = scores[last];
  }
}
