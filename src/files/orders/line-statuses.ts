import { doubled } from "../../core/orders/key-index.ts";
import type { OrderState } from "../../core/shared/counting-rule.ts";
import type { OrderBook } from "./order-book.ts";

/** A table's status may be the order's or the line's. It is the line's if another row of the order has a good one. */
export class LineStatuses {
  private hasGoodRow: Uint8Array = new Uint8Array(512);
  private readonly badRows: { order: number; item: number; units: number; state: OrderState }[] = [];

  note(order: number, state: OrderState, item: number, units: number): void {
    while (order >= this.hasGoodRow.length) this.hasGoodRow = doubled(this.hasGoodRow);
    if (state === "valid") this.hasGoodRow[order] = 1;
    else this.badRows.push({ order, item, units, state });
  }

  finish({ builder, ledger }: OrderBook): void {
    for (const { order, item, units, state } of this.badRows) {
      if (!this.hasGoodRow[order]) builder.describe(order, { state });
      else if (item >= 0) ledger.takeBack({ order, item, lineId: 0, units, ownRow: false });
    }
  }
}
