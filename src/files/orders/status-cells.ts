import { ORDER_STATES, type OrderState } from "../../core/shared/counting-rule.ts";
import { parseFlag, unlessMissing } from "../cells/text.ts";
import { columnKey, type OrderFormat } from "../formats/format.ts";
import { COUNTING_STATUS, stateOfStatus } from "../formats/statuses.ts";
import type { Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { RowStatus } from "./line-records.ts";

/** Each takes one bit of a byte. */
const MOST_COLUMNS = 8;
const LONGEST_SHOWN = 40;

/** Reads a row's status from all the columns that may hold one. */
export class StatusCells {
  readonly columns: number[];
  /** How many of the first columns surely hold a status. */
  readonly sure: number;
  private readonly table: Table<OrderFormat>;

  constructor(table: Table<OrderFormat>) {
    const { status, possibleStatus } = table.format.columns;
    const sure = table.everyColumn(status);
    this.table = table;
    this.sure = sure.length;
    this.columns = [...sure, ...table.everyColumn(possibleStatus)].slice(0, MOST_COLUMNS);
  }

  /** Undefined if the row has none. */
  read(row: Row): RowStatus | undefined {
    const status: RowStatus = { state: "valid", goodIn: 0, badIn: 0 };
    this.columns.forEach((column, place) => {
      const cell = unlessMissing(row.text(column));
      const key = this.table.keys[column];
      const state = this.stateOf(cell, key, place < this.sure);
      if (state) {
        status.badIn |= 1 << place;
        if (ORDER_STATES.indexOf(state) > ORDER_STATES.indexOf(status.state)) status.state = state;
      } else if (cell !== "" || key.includes("return")) {
        // A "Returned" column may be left empty on the lines that were kept.
        status.goodIn |= 1 << place;
        if (place < this.sure && this.isUnknown(cell)) status.unknownWord ??= cell.slice(0, LONGEST_SHOWN);
      }
    });
    return status.goodIn | status.badIn ? status : undefined;
  }

  private stateOf(cell: string, key: string, isSure: boolean): OrderState | undefined {
    const { statuses } = this.table.format;
    if (isSure) return stateOfStatus(statuses, cell);
    const state = stateOfStatus(statuses, parseFlag(cell) ? key.replace(/^is|order$/g, "") : cell);
    // A refund that failed is no failed order.
    return /refund|return/.test(key) && state !== "refunded" ? undefined : state;
  }

  private isUnknown(cell: string): boolean {
    return this.table.format.platform !== "shopify" && !COUNTING_STATUS.test(columnKey(cell));
  }
}
