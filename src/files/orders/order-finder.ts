import type { HistoryBuilder } from "../../core/orders/history.ts";
import { orderKey } from "../../core/orders/order-key.ts";
import { looksRounded, parseCode, withoutNumberFormat } from "../cells/codes.ts";
import { TOTALS } from "../cells/text.ts";
import { roundedIds, rowFault } from "../faults.ts";
import { ABSENT, type Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { OrderColumns } from "./columns.ts";
import { nameIn } from "./items.ts";

/** Tells which order a row belongs to: by its name, and by Shopify's id where two orders share a name. */
export class OrderFinder {
  /** Orders whose name an earlier order has too. */
  namesakes: number = 0;
  private readonly table: Table;
  private readonly builder: HistoryBuilder;
  private readonly keyColumn: number;
  private readonly idColumn: number;
  private lastKey: number = 0;
  private lastOrder: number = -1;
  /** Keys that end in zeros prove nothing alone. They are rounded ids when no key of the file is otherwise. */
  private roundedLines: number[] | undefined = [];

  constructor(table: Table, columns: OrderColumns, builder: HistoryBuilder) {
    this.table = table;
    this.builder = builder;
    this.keyColumn = columns.orderName === ABSENT ? columns.orderId : columns.orderName;
    this.idColumn = columns.orderId;
  }

  /** The order's position in the builder, or -1 for a row that belongs to none, such as a row of totals. */
  find(row: Row, namesProduct: boolean): number {
    const key = row.digits(this.keyColumn) || this.keyOfText(row, namesProduct);
    if (key === 0) return -1;
    if (this.roundedLines) this.checkRounding(key, row.line);
    const id = row.isEmpty(this.idColumn) ? 0 : undamagedId(row, this.idColumn);
    // Shopify gives the id on an order's first row only.
    if (key === this.lastKey && id === 0) return this.lastOrder;
    let order = this.builder.order(key);
    const knownId = this.builder.idOf(order);
    if (id !== 0 && knownId === 0) this.builder.describe(order, { id });
    else if (id !== 0 && id !== knownId) order = this.namesake(key, id);
    this.lastKey = key;
    this.lastOrder = order;
    return order;
  }

  finish(): void {
    if (this.roundedLines?.length === 2) throw roundedIds(this.table.name, this.roundedLines[0], "order");
  }

  private keyOfText(row: Row, namesProduct: boolean): number {
    const name = parseCode(nameIn(row, this.keyColumn, this.table));
    if (name === undefined) throw roundedIds(this.table.name, row.line, "order");
    if (name === "" && namesProduct) {
      const cure = "Fill in the order on each of its rows, or delete the row.";
      throw rowFault(this.table.name, row.line, "the row names a product, but no order.", cure);
    }
    return TOTALS.test(name) || (!namesProduct && !/\d/.test(name)) ? 0 : orderKey(withoutNumberFormat(name));
  }

  private checkRounding(key: number, line: number): void {
    if (!looksRounded(key)) this.roundedLines = undefined;
    else if (this.roundedLines && this.roundedLines.length < 2) this.roundedLines.push(line);
  }

  private namesake(name: number, id: number): number {
    const order = this.builder.order(orderKey(`\n${name}\n${id}`));
    if (this.builder.idOf(order) === 0) this.namesakes++;
    this.builder.describe(order, { id, name });
    return order;
  }
}

/** A numeric id, or 0 if there is none or a spreadsheet has rounded it. */
export function undamagedId(row: Row, column: number): number {
  const id = row.digits(column) || Number(withoutNumberFormat(parseCode(row.text(column)) ?? ""));
  return id > 0 && Number.isSafeInteger(id) && !looksRounded(id) ? id : 0;
}
