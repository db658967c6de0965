import { HistoryBuilder } from "../../core/orders/history.ts";
import { Items } from "./items.ts";
import type { Origin } from "./order-finder.ts";
import { RefundLedger } from "./refunds.ts";

/** What all the order files add to. Until they are matched, the builder's lines hold items, not products. */
export class OrderBook {
  readonly builder: HistoryBuilder = new HistoryBuilder();
  readonly items: Items = new Items();
  readonly ledger: RefundLedger = new RefundLedger();
  readonly origins: Origin[] = [];

  addLine(order: number, item: number, units: number, lineId: number): void {
    this.builder.addProduct(order, item);
    this.ledger.sell(units, lineId);
  }
}
