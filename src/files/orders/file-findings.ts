import { UserError } from "../../support/errors.ts";
import type { Progress } from "../../support/progress.ts";
import { Oddity } from "../cells/oddity.ts";
import { EXPORT_AGAIN, roundedIds } from "../faults.ts";
import { COLUMN_ROLES, type ColumnRole, fieldsOf } from "../formats/chosen-columns.ts";
import type { OrderField, OrderFormat } from "../formats/format.ts";
import { ABSENT } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { LineReader } from "./line-reader.ts";
import { DRAFT_KEY, LONG_KEY, ROUND_KEY, type RowStatus } from "./line-records.ts";

const MOST_STATUSES_SHOWN = 8;
const PLAIN_NAMES = ["order_id", "product_id", "created_at", "quantity"];
const EXPORT_ORDERS = 'In Shopify, open Orders itself, and choose Export, "Export orders".';

/** What one file of orders turns out to be as a whole, and what the user should hear of it. */
export class FileFindings {
  readonly roundedCodes: Oddity = new Oddity();
  readonly oddQuantities: Oddity = new Oddity();
  readonly orderless: Oddity = new Oddity();
  readonly rows: Oddity = new Oddity();
  /** The flags that every row has. */
  commonFlags: number = -1;
  namesProducts: boolean = false;
  private hasStatuses: boolean = false;
  /** A bit for each status column that has left something out. */
  private badIn: number = 0;
  private readonly unknownStatuses: Set<string> = new Set();
  private readonly table: Table<OrderFormat>;
  private readonly reader: LineReader;

  constructor(table: Table<OrderFormat>, reader: LineReader) {
    this.table = table;
    this.reader = reader;
  }

  noteStatus({ badIn, unknownWord }: RowStatus): void {
    this.hasStatuses = true;
    this.badIn |= badIn;
    if (unknownWord) this.unknownStatuses.add(unknownWord);
  }

  refuseIfNotOrders(): void {
    const { name, format } = this.table;
    const [packedColumn] = this.reader.packedColumns;
    if (!this.namesProducts && packedColumn !== undefined) {
      throw new UserError(
        `The column "${this.table.columnName(packedColumn)}" of ${name} does not list products as ${format.title} does.`,
        "Export the orders again, with a row for each line of an order.",
      );
    }
    if (!this.namesProducts) throw new UserError(`No row of ${name} names a product.`, EXPORT_AGAIN);
    // Keys that end in zeros prove nothing alone. They are rounded ids when no key of the file is otherwise.
    if (this.commonFlags & ROUND_KEY && this.rows.count > 1) throw roundedIds(name, this.rows.firstLine, "order");
    // These two exports have the columns of the orders export. Every real order has a financial status.
    if (!format.fixedColumns || this.hasStatuses) return;
    const { status, orderName } = this.reader.columns;
    if (this.commonFlags & LONG_KEY && status !== ABSENT && orderName !== ABSENT) {
      throw new UserError(`${name} is an export of abandoned checkouts, which nobody has paid for.`, EXPORT_ORDERS);
    }
    if (this.commonFlags & DRAFT_KEY) {
      throw new UserError(
        `${name} is an export of draft orders. Those that were paid are among the orders.`,
        EXPORT_ORDERS,
      );
    }
  }

  tell(progress: Progress): void {
    const { table, roundedCodes, oddQuantities, orderless } = this;
    const { name, format } = table;
    const { columns } = this.reader;
    this.tellColumns(progress);
    for (const [field, loss] of Object.entries(format.losses ?? {}) as [OrderField, string][]) {
      const column = format.columns[field]?.[0];
      if (column && columns[field] === ABSENT) progress.warn(`${name} has no "${column}" column, so ${loss}.`);
    }
    if (format.fixedColumns && columns.status !== ABSENT && !this.hasStatuses) {
      progress.warn(
        `No row of ${name} has a financial status. Check that it holds orders, and not abandoned checkouts.`,
      );
    }
    if (this.unknownStatuses.size > 0) {
      // A column that was taken by mistake may hold anything.
      const words = [...this.unknownStatuses].filter((word) => /^[\p{L}\p{M} _-]+$|^\d\d?$/u.test(word));
      const listed =
        words.length > 0 && this.unknownStatuses.size <= MOST_STATUSES_SHOWN ? ` (${words.join(", ")})` : "";
      progress.warn(
        `${name} has statuses of unknown meaning${listed}. Their orders count: delete any that should not.`,
      );
    }
    if (orderless.count > 0) progress.warn(`${name} has lines with no order (${orderless.where}). They are left out.`);
    if (roundedCodes.count > 0) {
      progress.warn(
        `A spreadsheet has rounded SKUs or product ids in ${name}, as in 8.50003E+11 (first on line ` +
          `${roundedCodes.firstLine}). Those lines were matched by what else they say, such as the name.`,
      );
    }
    if (oddQuantities.count > 0) {
      progress.warn(`${name} has quantities that are not numbers (${oddQuantities.where}). Those lines count.`);
    }
  }

  private tellColumns(progress: Progress): void {
    const { table } = this;
    const taken = COLUMN_ROLES.flatMap((role) => {
      const found = this.columnsTaken(role).filter((column) => column !== ABSENT);
      return found.length > 0 ? [{ role, names: [...new Set(found)].map((column) => table.columnName(column)) }] : [];
    });
    if (table.format.fixedColumns || taken.every(({ names }) => PLAIN_NAMES.includes(names.join()))) return;
    const listed = taken.map(({ role, names }) => `${role} from "${names.join('" and "')}"`).join(", ");
    progress.note?.(`Read ${table.name} as ${table.format.title}: ${listed}. To take others, use --columns.`);
  }

  private columnsTaken(role: ColumnRole): number[] {
    const { columns, packedColumns, statusCells } = this.reader;
    if (role === "status") {
      return statusCells.columns.filter((_, place) => place < statusCells.sure || this.badIn & (1 << place));
    }
    if (role === "order" && columns.orderName === ABSENT) return [columns.orderId];
    return [...(role === "product" ? packedColumns.slice(0, 1) : []), ...fieldsOf(role).map((field) => columns[field])];
  }
}
