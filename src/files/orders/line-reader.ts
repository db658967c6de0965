import { orderKey } from "../../core/orders/order-key.ts";
import { parseAmount } from "../cells/amounts.ts";
import { longIdLooksRounded, looksRounded, parseCode } from "../cells/codes.ts";
import { parseDate, parseUsualDate, type Readings } from "../cells/dates.ts";
import { cleanText, meansNothing, TOTALS, unlessMissing } from "../cells/text.ts";
import { roundedIds, rowFault } from "../faults.ts";
import { type Columns, columnKey, ORDER_FIELDS, type OrderField, type OrderFormat } from "../formats/format.ts";
import { unpackLines } from "../formats/packed-lines.ts";
import { CellCache } from "../tables/cell-cache.ts";
import { ABSENT, Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { Digester } from "../tables/threads.ts";
import { ITEM_FIELDS, type ItemColumns, type ItemFacts, isBlankItem, nameIn, readFacts } from "./item-facts.ts";
import type { LineRecords, RowDetails } from "./line-records.ts";
import * as Field from "./line-records.ts";
import { keyOfUsualName, plainId, undamagedId } from "./order-cells.ts";
import { StatusCells } from "./status-cells.ts";

/** Where a `PackedLine` has what. */
const PACKED_COLUMNS = {
  ...Object.fromEntries(ITEM_FIELDS.map((field) => [field, ABSENT])),
  productId: 0,
  sku: 1,
  name: 2,
} as ItemColumns;
const PACKED_QUANTITY = 3;
const SHORTEST_CHECKOUT_ID = 1e10;

const sharedNumbers = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(length * 8));

/** Turns rows of orders into records. A row's record does not depend on any other row. */
export class LineReader implements Digester<LineRecords> {
  readonly columns: Columns<OrderField>;
  readonly packedColumns: number[];
  readonly statusCells: StatusCells;
  /** The records that wait to be taken. */
  count: number = 0;
  private readonly table: Table<OrderFormat>;
  private readonly keyColumn: number;
  private readonly items: CellCache;
  private readonly details: CellCache;
  private readonly packedLine: Row = new Row();
  private readonly blankItems: boolean[] = [];
  private readonly types: RowDetails["type"][] = [];
  private records: Float64Array = sharedNumbers(256 * Field.RECORD_SIZE);
  private readonly spares: Float64Array[] = [];
  private newItems: ItemFacts[] = [];
  private newDetails: RowDetails[] = [];
  /** Of the row being read. */
  private flags: number = 0;
  private lastDate: { cell: string; readings: Readings } | undefined;

  /** Vendors and prices multiply the items, and are `detailed` only when the products have to be made from them. */
  constructor(table: Table<OrderFormat>, detailed: boolean) {
    const { format, keys } = table;
    const columns = table.columns(ORDER_FIELDS, format.columns);
    const lineColumns = detailed ? columns : { ...columns, vendor: ABSENT, price: ABSENT };
    const itemColumns = format.packed ? PACKED_COLUMNS : lineColumns;
    this.table = table;
    this.columns = columns;
    this.packedColumns = keys.flatMap((key, column) => (format.packed?.columns.test(key) ? [column] : []));
    this.keyColumn = columns.orderName === ABSENT ? columns.orderId : columns.orderName;
    this.items = new CellCache(
      ITEM_FIELDS.map((field) => itemColumns[field]),
      (row) => {
        const facts = readFacts(row, table, itemColumns);
        this.blankItems.push(isBlankItem(facts));
        this.newItems.push(facts);
      },
    );
    this.statusCells = new StatusCells(table);
    this.details = new CellCache([...this.statusCells.columns, columns.source, columns.rowType], (row) => {
      const details = this.readDetails(row);
      this.types.push(details.type);
      this.newDetails.push(details);
    });
  }

  read(row: Row): void {
    const details = this.details.positionOf(row);
    if (this.packedColumns.length > 0) this.readPacked(row, details);
    else
      this.add(
        row,
        details,
        this.types[details] === "other" ? -1 : this.items.positionOf(row),
        row,
        this.columns.quantity,
      );
  }

  take(): LineRecords {
    const records = this.records.subarray(0, this.count * Field.RECORD_SIZE);
    const taken = { records, items: this.newItems, details: this.newDetails };
    this.records = this.spares.pop() ?? sharedNumbers(this.records.length);
    this.count = 0;
    this.newItems = [];
    this.newDetails = [];
    return taken;
  }

  reuse({ records }: LineRecords): void {
    this.spares.push(new Float64Array(records.buffer));
  }

  private makeRoom(): void {
    const full = this.records;
    this.records = sharedNumbers(full.length * 2);
    this.records.set(full);
  }

  private readPacked(row: Row, details: number): void {
    const { packedLine } = this;
    const { packing = "counted" } = this.table.format.packed ?? {};
    const cells = this.packedColumns
      .filter((column) => !row.isEmpty(column))
      .map((column) => ({ key: this.table.keys[column], text: unlessMissing(cleanText(row.text(column))) }))
      .filter(({ text }) => text);
    const lines = unpackLines(cells, packing);
    if (lines.length === 0) this.add(row, details, -1, row, ABSENT);
    for (const line of lines) {
      packedLine.load(line, row.line);
      this.add(row, details, this.items.positionOf(packedLine), packedLine, PACKED_QUANTITY);
    }
  }

  private add(row: Row, details: number, item: number, line: Row, quantityColumn: number): void {
    const { columns } = this;
    const namesProduct = item >= 0 && !this.blankItems[item];
    this.flags = 0;
    const key = this.readKey(row, namesProduct);
    if (key === 0 && this.flags === 0) return;
    const at = this.count * Field.RECORD_SIZE;
    if (at === this.records.length) this.makeRoom();
    const { records } = this;
    records[at + Field.LINE] = row.line;
    records[at + Field.KEY] = key;
    records[at + Field.ORDER_ID] = row.isEmpty(columns.orderId) ? 0 : undamagedId(row, columns.orderId);
    records[at + Field.LINE_ID] = row.isEmpty(columns.lineId) ? 0 : undamagedId(row, columns.lineId);
    records[at + Field.DETAILS] = details;
    this.readDate(row, columns.createdAt, at + Field.CREATED_AT);
    this.readDate(row, columns.processedAt, at + Field.PROCESSED_AT);
    if (!row.isEmpty(columns.cancelled) && !meansNothing(row.text(columns.cancelled))) this.flags |= Field.CANCELLED;
    if (item >= 0) this.readUnits(line, quantityColumn, this.types[details] === "refund", at);
    // Reports have rows like this for shipping and tax.
    const isLine = item >= 0 && (namesProduct || records[at + Field.UNITS] + records[at + Field.UNITS_GONE] > 0);
    records[at + Field.ITEM] = isLine ? item : -1;
    records[at + Field.FLAGS] = this.flags;
    this.count++;
  }

  /** 0 for a row that belongs to no order, such as a row of totals. */
  private readKey(row: Row, namesProduct: boolean): number {
    const key = row.digits(this.keyColumn) || keyOfUsualName(row, this.keyColumn) || this.keyOfText(row, namesProduct);
    if (key >= SHORTEST_CHECKOUT_ID)
      this.flags |= looksRounded(key) ? Field.ROUND_KEY | Field.LONG_KEY : Field.LONG_KEY;
    return key;
  }

  private keyOfText(row: Row, namesProduct: boolean): number {
    const { table } = this;
    const cell = nameIn(row, this.keyColumn, table);
    // Shopify's reports have sales that belong to no order.
    const mayBeEmpty = table.format.platform === "shopify" && !table.format.fixedColumns;
    if (cell === "" && namesProduct && row.cells().some((text) => TOTALS.test(text.trim()))) return 0;
    if (cell === "" && namesProduct && !mayBeEmpty) {
      const cure = "Fill in the order on each of its rows, or delete the row.";
      throw rowFault(table.name, row.line, "the row names a product, but no order.", cure);
    }
    const code = parseCode(unlessMissing(cell));
    if (code === undefined) throw roundedIds(table.name, row.line, "order");
    if (code === "" && namesProduct) this.flags |= Field.NO_ORDER;
    if (code === "" || TOTALS.test(code) || (!namesProduct && !/\d/.test(code))) return 0;
    const name = plainId(code);
    if (/^#D\d+$/.test(name)) this.flags |= Field.DRAFT_KEY;
    if (/^#?\d{16,}$/.test(name))
      this.flags |= longIdLooksRounded(name) ? Field.ROUND_KEY | Field.LONG_KEY : Field.LONG_KEY;
    return orderKey(name);
  }

  private readDate(row: Row, column: number, at: number): void {
    const { records } = this;
    const empty = row.isEmpty(column);
    const usual = empty ? Number.NaN : parseUsualDate(row.bytes, row.start(column), row.end(column));
    records[at] = usual;
    records[at + 1] = usual;
    if (empty || !Number.isNaN(usual)) return;
    const cell = row.text(column);
    // An order's rows repeat its date, and other spellings are slow to read.
    if (this.lastDate?.cell !== cell) this.lastDate = { cell, readings: parseDate(cell) };
    const { monthFirst, dayFirst } = this.lastDate.readings;
    records[at] = monthFirst;
    records[at + 1] = dayFirst;
    if (Number.isNaN(monthFirst) && Number.isNaN(dayFirst) && !meansNothing(cell)) this.flags |= Field.ODD_DATE;
  }

  private readUnits(row: Row, quantityColumn: number, isRefund: boolean, at: number): void {
    const { columns, records } = this;
    const ordered = row.digits(quantityColumn) || this.otherAmount(row, quantityColumn);
    const left = row.isEmpty(columns.currentQuantity) ? undefined : this.otherAmount(row, columns.currentQuantity);
    let units = ordered ?? left ?? 1;
    let gone = 0;
    if (isRefund) gone = Math.abs(units || (left ?? 0));
    else if (left !== undefined) gone = Math.max(units, 0) - left;
    else if (!row.isEmpty(columns.returnedQuantity))
      gone = Math.abs(this.otherAmount(row, columns.returnedQuantity) ?? 0);
    if (gone <= 0) [units, gone] = [units - gone, 0];
    if (units < 0) gone ||= -units;
    if (isRefund || (units <= 0 && gone > 0)) {
      this.flags |= Field.TAKES_BACK;
      units = 0;
    }
    records[at + Field.UNITS] = units;
    records[at + Field.UNITS_GONE] = gone;
  }

  private otherAmount(row: Row, column: number): number | undefined {
    if (column === ABSENT) return undefined;
    const { table } = this;
    const cell = row.text(column);
    // Accountants put a negative number in brackets, or its sign last.
    const amount = parseAmount(cell.replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2"));
    if (amount !== undefined) return amount;
    // Every line of Shopify's export has a quantity. This is the rest of a row whose note has lost its quotes.
    const hasEveryQuantity = table.format.fixedColumns && !table.format.rowTypes;
    if (row.width < table.width && hasEveryQuantity) throw table.tooShort(row.line, row.width);
    if (!meansNothing(cell)) this.flags |= Field.ODD_QUANTITY;
    return undefined;
  }

  private readDetails(row: Row): RowDetails {
    const { columns, table } = this;
    const { rowTypes = {} } = table.format;
    const type = columnKey(unlessMissing(row.text(columns.rowType)));
    const isOther = type !== "" && (rowTypes.sale ? !rowTypes.sale.includes(type) : rowTypes.other?.includes(type));
    return {
      type: rowTypes.refund?.includes(type) ? "refund" : isOther ? "other" : "sale",
      status: this.statusCells.read(row),
      source: unlessMissing(nameIn(row, columns.source, table)),
    };
  }
}
