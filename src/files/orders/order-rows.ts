import type { HistoryBuilder, OrderDetails } from "../../core/orders/history.ts";
import { chosenProductId, orderState } from "../../core/shared/counting-rule.ts";
import { UserError } from "../../support/errors.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { parseAmount } from "../cells/amounts.ts";
import { Oddity } from "../cells/oddity.ts";
import { meansNothing } from "../cells/text.ts";
import { EXPORT_AGAIN } from "../faults.ts";
import { CellCache } from "../tables/cell-cache.ts";
import { columnKey } from "../tables/dialects.ts";
import type { RowReader } from "../tables/read-tables.ts";
import { ABSENT, type Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import { missingColumnWarnings, type OrderColumns, orderColumns } from "./columns.ts";
import { type Items, nameIn } from "./items.ts";
import { OrderDates } from "./order-dates.ts";
import { OrderFinder, undamagedId } from "./order-finder.ts";
import { type RefundedOrder, RefundLedger } from "./refunds.ts";

/** What all the order files add to. Until they are matched, the builder's lines hold items, not products. */
export interface OrderBook {
  builder: HistoryBuilder;
  items: Items;
  refunded: RefundedOrder[];
}

/** Matrixify also has rows for shipping, discounts, transactions and fulfillments. */
type RowType = "sale" | "refund" | "other";
const ROW_TYPES: Map<string, RowType> = new Map([
  ["", "sale"],
  ["lineitem", "sale"],
  ["refundline", "refund"],
]);

const CANCELLED: OrderDetails = { state: orderState({ cancelled: true }) };

/** Reads one table of orders, in any dialect. */
export class OrderRows implements RowReader {
  readonly columns: OrderColumns;
  private readonly table: Table;
  private readonly book: OrderBook;
  private readonly progress: Progress;
  private readonly orders: OrderFinder;
  private readonly dates: OrderDates;
  private readonly items: CellCache<number>;
  private readonly details: CellCache<OrderDetails>;
  private readonly types: CellCache<RowType>;
  private readonly ledger: RefundLedger | undefined;
  private readonly roundedCodes: Oddity = new Oddity();
  private readonly oddQuantities: Oddity = new Oddity();
  private namesProducts: boolean = false;

  constructor(table: Table, book: OrderBook, progress: Progress) {
    const columns = orderColumns(table);
    this.columns = columns;
    this.table = table;
    this.book = book;
    this.progress = progress;
    this.orders = new OrderFinder(table, columns, book.builder);
    this.dates = new OrderDates(columns.createdAt, book.builder);
    this.items = book.items.readerFor(table, columns, (line) => this.roundedCodes.note(line));
    this.details = new CellCache([columns.status, columns.source], (row) => ({
      state: orderState({ financialStatus: columnKey(row.text(columns.status)) }),
      source: nameIn(row, columns.source, table),
    }));
    this.types = new CellCache(
      [columns.lineType],
      (row) => ROW_TYPES.get(columnKey(row.text(columns.lineType))) ?? "other",
    );
    this.ledger = table.dialect.id === "matrixify" ? new RefundLedger() : undefined;
  }

  read(row: Row): void {
    const { items, builder } = this.book;
    const type = row.isEmpty(this.columns.lineType) ? "sale" : this.types.of(row);
    const item = type === "other" ? -1 : this.items.of(row);
    const namesProduct = item >= 0 && !items.blank[item];
    const order = this.orders.find(row, namesProduct);
    if (order < 0) return;
    this.describe(row, order);
    if (item < 0) return;
    const quantity = row.digits(this.columns.quantity) || this.otherQuantity(row);
    if (this.ledger) {
      const sale = { order, item, lineId: undamagedId(row, this.columns.lineId), units: Math.abs(quantity ?? 1) };
      if (type === "refund" || (quantity ?? 1) < 0) {
        this.ledger.refund(sale);
        return;
      }
      this.ledger.sell(sale);
    }
    items.lines[item]++;
    this.namesProducts ||= namesProduct;
    // Whether the line has a product is settled when the items are matched.
    const chosen = chosenProductId({ productId: "unmatched", quantity, giftCard: items.giftCard[item] });
    if (chosen) builder.addProduct(order, item);
  }

  finish(): void {
    const { table, progress, orders, roundedCodes, oddQuantities } = this;
    orders.finish();
    if (!this.namesProducts) throw new UserError(`No row of ${table.name} names a product.`, EXPORT_AGAIN);
    for (const refunded of this.ledger?.finish() ?? []) this.book.refunded.push(refunded);
    for (const warning of missingColumnWarnings(table, this.columns)) progress.warn(warning);
    this.dates.finish(table.name, progress);
    if (orders.namesakes > 0) {
      progress.warn(
        `${table.name} has ${plural(orders.namesakes, "order")} with the name of another order, but an id of its own. ` +
          "Each counts separately. Check that all the files are from one store.",
      );
    }
    if (roundedCodes.count > 0) {
      progress.warn(
        `A spreadsheet has rounded SKUs or product ids in ${table.name}, as in 8.50003E+11 (first on line ` +
          `${roundedCodes.firstLine}). Those lines were matched by what else they say, such as the name.`,
      );
    }
    if (oddQuantities.count > 0) {
      progress.warn(`${table.name} has quantities that are not numbers (${oddQuantities.where}). Those lines count.`);
    }
  }

  private describe(row: Row, order: number): void {
    const { columns, book } = this;
    this.dates.read(row, order);
    if (!row.isEmpty(columns.status) || !row.isEmpty(columns.source))
      book.builder.describe(order, this.details.of(row));
    if (!row.isEmpty(columns.cancelledAt) && !meansNothing(row.text(columns.cancelledAt))) {
      book.builder.describe(order, CANCELLED);
    }
  }

  private otherQuantity(row: Row): number | undefined {
    const { table, columns } = this;
    if (columns.quantity === ABSENT) return undefined;
    const cell = row.text(columns.quantity);
    const quantity = parseAmount(cell);
    if (quantity !== undefined) return quantity;
    // Every line of Shopify's has a quantity. This is the rest of a row whose note has lost its quotes.
    if (row.width < table.width && table.dialect.id === "shopify") throw table.tooShort(row.line, row.width);
    if (!meansNothing(cell)) this.oddQuantities.note(row.line);
    return undefined;
  }
}
