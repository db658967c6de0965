import { ORDER_STATES, type OrderState } from "../shared/counting-rule.ts";
import { grown, KeyIndex } from "./key-index.ts";
import { oldestFirst } from "./oldest-first.ts";

/**
 * Every order that was read, counted or not, oldest first, in columns. The merchant's rules are applied later, so a
 * change of rules needs no new read. It holds nothing about customers.
 */
export interface History {
  productIds: string[];
  /** The first is "", for an unknown source. */
  sourceNames: string[];
  /** The `orderKey` of Shopify's order id, or 0 if unknown. */
  ids: Float64Array;
  /** The `orderKey` of the order's name. */
  names: Float64Array;
  /** When the order entered the store, in milliseconds since 1970, or NaN if unknown. Cut-offs go by this. */
  createdAt: Float64Array;
  /** When it was placed, which is earlier for an imported order. The sequence and the orders' ages go by this. */
  processedAt: Float64Array;
  /** Positions in `ORDER_STATES`. */
  states: Uint8Array;
  /** Positions in `sourceNames`. */
  sources: Uint32Array;
  /** Order n chose `items[starts[n]]` up to `items[starts[n + 1]]`: distinct positions in `productIds`. */
  starts: Uint32Array;
  items: Uint32Array;
}

export interface OrderDetails {
  id?: number;
  /** An `orderKey`. Without it, the key that groups the order's lines is its name. */
  name?: number;
  createdAt?: number;
  /** Left out, it is `createdAt`. */
  processedAt?: number;
  state?: OrderState;
  source?: string;
}

export interface LineTally {
  read: number;
  /** Lines with no product: tips, custom items, deleted products, names that fit nothing. */
  unmatched: number;
}

/** Collects orders and their lines in any sequence, and any number of times: files overlap, and get re-sorted. */
export class HistoryBuilder {
  private readonly orders: KeyIndex = new KeyIndex();
  private readonly products: Map<string, number> = new Map();
  private readonly sourceNames: Map<string, number> = new Map([["", 0]]);
  private lastSource: { name: string; at: number } = { name: "", at: 0 };
  private ids: Float64Array = new Float64Array(512);
  private names: Float64Array = new Float64Array(512);
  private createdAt: Float64Array = new Float64Array(512);
  /** 0 stands for `createdAt`. Most files give only one date, and for them this column is never made. */
  private processedAt: Float64Array | undefined;
  private states: Uint8Array = new Uint8Array(512);
  private sources: Uint32Array = new Uint32Array(512);
  private lineOrders: Uint32Array = new Uint32Array(512);
  private lineProducts: Uint32Array = new Uint32Array(512);
  private lineCount: number = 0;

  get orderCount(): number {
    return this.orders.size;
  }

  /** The position of the order with this `orderKey`, which is added if it is new. */
  order(key: number): number {
    const next = this.orders.size;
    const order = this.orders.add(key);
    if (order < next) return order;
    if (order === this.ids.length) this.growOrders();
    this.names[order] = key;
    this.createdAt[order] = Number.NaN;
    return order;
  }

  describe(order: number, { id, name, createdAt, processedAt, state, source }: OrderDetails): void {
    if (id) this.ids[order] = id;
    if (name) this.names[order] = name;
    this.date(order, createdAt ?? Number.NaN, processedAt ?? Number.NaN);
    this.mark(order, state, source);
  }

  /** As `describe` with only times. The earliest wins, so it does not matter which record came first. */
  date(order: number, createdAt: number, processedAt: number): void {
    if (!Number.isNaN(createdAt) && !(this.createdAt[order] <= createdAt)) this.createdAt[order] = createdAt;
    if (processedAt && processedAt !== createdAt) {
      this.processedAt ??= new Float64Array(this.ids.length);
      this.processedAt[order] = processedAt;
    }
  }

  /** As `describe` with only a state and a source. The worst state wins. */
  mark(order: number, state: OrderState | undefined, source: string | undefined): void {
    if (state && state !== "valid") this.states[order] = Math.max(this.states[order], ORDER_STATES.indexOf(state));
    if (!source) return;
    if (source !== this.lastSource.name) this.lastSource = { name: source, at: positionIn(this.sourceNames, source) };
    this.sources[order] = this.lastSource.at;
  }

  /** As `describe` with only an id. */
  identify(order: number, id: number): void {
    this.ids[order] = id;
  }

  /** Shopify's id for the order, or 0 if unknown. */
  idOf(order: number): number {
    return this.ids[order];
  }

  /** When the order was placed, or NaN if unknown. */
  timeOf(order: number): number {
    return this.processedAt?.[order] || this.createdAt[order];
  }

  /** The `orderKey` of the order's name. */
  nameOf(order: number): number {
    return this.names[order];
  }

  /** The position of the order with this `orderKey`, or -1. */
  find(key: number): number {
    return this.orders.find(key);
  }

  /** Each line's order and what was added to it, in the sequence of `addProduct`. Valid until the next change. */
  get lines(): { orders: Uint32Array; added: Uint32Array } {
    return {
      orders: this.lineOrders.subarray(0, this.lineCount),
      added: this.lineProducts.subarray(0, this.lineCount),
    };
  }

  /** The position of this product id, for `addProduct`. */
  product(id: string): number {
    return positionIn(this.products, id);
  }

  addProduct(order: number, product: number): void {
    if (this.lineCount === this.lineOrders.length) {
      this.lineOrders = grown(this.lineOrders);
      this.lineProducts = grown(this.lineProducts);
    }
    this.lineOrders[this.lineCount] = order;
    this.lineProducts[this.lineCount++] = product;
  }

  /** For lines added before their products were known: gives each line its `product` position, or drops it for -1. */
  reviseLines(productOf: (order: number, added: number) => number): void {
    const { lineOrders, lineProducts, lineCount } = this;
    let kept = 0;
    for (let line = 0; line < lineCount; line++) {
      const product = productOf(lineOrders[line], lineProducts[line]);
      if (product < 0) continue;
      lineOrders[kept] = lineOrders[line];
      lineProducts[kept++] = product;
    }
    this.lineCount = kept;
  }

  finish(): History {
    const count = this.orders.size;
    const processedAt = this.processedAt?.subarray(0, count).map((time, order) => time || this.createdAt[order]);
    const sequence = oldestFirst(processedAt ?? this.createdAt.subarray(0, count), this.names, this.ids);
    const inSequence = (column: Float64Array): Float64Array => {
      const sorted = new Float64Array(count);
      for (let place = 0; place < count; place++) sorted[place] = column[sequence[place]];
      return sorted;
    };
    const createdAt = inSequence(this.createdAt);
    const states = new Uint8Array(count);
    const sources = new Uint32Array(count);
    for (let place = 0; place < count; place++) {
      states[place] = this.states[sequence[place]];
      sources[place] = this.sources[sequence[place]];
    }
    return {
      productIds: [...this.products.keys()],
      sourceNames: [...this.sourceNames.keys()],
      ids: inSequence(this.ids),
      names: inSequence(this.names),
      createdAt,
      processedAt: processedAt ? inSequence(processedAt) : createdAt,
      states,
      sources,
      ...this.distinctProducts(sequence),
    };
  }

  private distinctProducts(sequence: Uint32Array): Pick<History, "starts" | "items"> {
    const { lineOrders, lineProducts, lineCount } = this;
    const cursors = new Uint32Array(sequence.length);
    for (let line = 0; line < lineCount; line++) cursors[lineOrders[line]]++;
    let total = 0;
    for (let place = 0; place < sequence.length; place++) {
      const lines = cursors[sequence[place]];
      cursors[sequence[place]] = total;
      total += lines;
    }
    const items = new Uint32Array(lineCount);
    for (let line = 0; line < lineCount; line++) items[cursors[lineOrders[line]]++] = lineProducts[line];

    const starts = new Uint32Array(sequence.length + 1);
    const lastSeenIn = new Int32Array(this.products.size).fill(-1);
    let kept = 0;
    let line = 0;
    for (let place = 0; place < sequence.length; place++) {
      for (const end = cursors[sequence[place]]; line < end; line++) {
        if (lastSeenIn[items[line]] === place) continue;
        lastSeenIn[items[line]] = place;
        items[kept++] = items[line];
      }
      starts[place + 1] = kept;
    }
    return { starts, items: items.subarray(0, kept) };
  }

  private growOrders(): void {
    this.ids = grown(this.ids);
    this.names = grown(this.names);
    this.createdAt = grown(this.createdAt);
    this.processedAt &&= grown(this.processedAt);
    this.states = grown(this.states);
    this.sources = grown(this.sources);
  }
}

function positionIn(positions: Map<string, number>, text: string): number {
  const known = positions.get(text);
  if (known !== undefined) return known;
  positions.set(text, positions.size);
  return positions.size - 1;
}
