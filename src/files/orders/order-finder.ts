import type { HistoryBuilder } from "../../core/orders/history.ts";
import { orderKey } from "../../core/orders/order-key.ts";
import type { OrderFormat } from "../formats/format.ts";

type Platform = OrderFormat["platform"];

/** A file that has been opened, and the position of the first order that it added. */
export interface Origin {
  platform: Platform;
  firstOrder: number;
}

/** Two records of one order may be in different time zones, or give only the day. */
const SAME_ORDER_MS = 2 * 86_400_000;

/** Tells which order a row belongs to: by its name, and by its id or its date where two orders share a name. */
export class OrderFinder {
  /** Orders whose name an earlier order has too, with another id. */
  namesakes: number = 0;
  /** Orders whose number an order from another platform has too. */
  strangers: number = 0;
  private readonly builder: HistoryBuilder;
  private readonly origin: Origin;
  /** The earlier files, or none if they are all from this file's platform. */
  private readonly earlier: Origin[];
  private lastKey: number = 0;
  private lastOrder: number = -1;

  constructor(builder: HistoryBuilder, origin: Origin, earlier: Origin[]) {
    this.builder = builder;
    this.origin = origin;
    this.earlier = earlier.some(({ platform }) => platform !== origin.platform) ? [...earlier] : [];
  }

  /** The order's position in the builder. The two times are the readings of the row's date. */
  find(key: number, id: number, time: number, otherTime: number): number {
    // Shopify gives the id on an order's first row only.
    if (key === this.lastKey && id === 0) return this.lastOrder;
    let order = this.builder.order(key);
    if (this.earlier.length > 0 && order < this.origin.firstOrder)
      order = this.sameOrStranger(order, key, time, otherTime);
    const knownId = this.builder.idOf(order);
    if (id !== 0 && knownId === 0) this.builder.identify(order, id);
    else if (id !== 0 && id !== knownId) order = this.namesake(key, id);
    this.lastKey = key;
    this.lastOrder = order;
    return order;
  }

  /** A shop that moves starts its numbers again, but may also have imported its old orders under theirs. */
  private sameOrStranger(order: number, name: number, time: number, otherTime: number): number {
    const { builder, origin } = this;
    const { platform } = this.earlier.findLast(({ firstOrder }) => firstOrder <= order) ?? origin;
    if (platform === origin.platform) return order;
    const key = orderKey(`\n${name}\n${origin.platform}`);
    if (builder.find(key) >= 0) return builder.find(key);
    const known = builder.timeOf(order);
    const gaps = [time, otherTime].map((reading) => Math.abs(reading - known)).filter((gap) => !Number.isNaN(gap));
    const eitherIsTable = platform === "unknown" || origin.platform === "unknown";
    if (gaps.length > 0 ? Math.min(...gaps) <= SAME_ORDER_MS : eitherIsTable) return order;
    const stranger = builder.order(key);
    builder.describe(stranger, { name });
    this.strangers++;
    return stranger;
  }

  private namesake(name: number, id: number): number {
    const order = this.builder.order(orderKey(`\n${name}\n${id}`));
    if (this.builder.idOf(order) === 0) this.namesakes++;
    this.builder.describe(order, { id, name });
    return order;
  }
}
