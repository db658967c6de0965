import { grown } from "../../core/orders/key-index.ts";
import type { RowStatus } from "./line-records.ts";
import type { OrderBook } from "./order-book.ts";

/**
 * A table's status may be the order's or the line's. It is the line's if another row of the order has a good one in
 * the same column.
 */
export class LineStatuses {
  private goodIn: Uint8Array = new Uint8Array(512);
  private readonly badRows: { order: number; item: number; units: number; status: RowStatus }[] = [];

  note(order: number, status: RowStatus, item: number, units: number): void {
    while (order >= this.goodIn.length) this.goodIn = grown(this.goodIn);
    this.goodIn[order] |= status.goodIn;
    if (status.badIn !== 0) this.badRows.push({ order, item, units, status });
  }

  finish({ builder, ledger }: OrderBook): void {
    for (const { order, item, units, status } of this.badRows) {
      if (status.badIn & ~this.goodIn[order]) builder.describe(order, { state: status.state });
      else if (item >= 0) ledger.takeBack({ order, item, lineId: 0, units, ownRow: false });
    }
  }
}
