import { chosenProductId, orderState } from "../../core/shared/counting-rule.ts";
import type { Progress } from "../../support/progress.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { rowFault } from "../faults.ts";
import type { OrderFormat } from "../formats/format.ts";
import { MOST_ITEMS } from "../limits.ts";
import type { RowReader } from "../tables/read-table.ts";
import type { Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { SharedWork } from "../tables/threads.ts";
import { FileFindings } from "./file-findings.ts";
import { type ItemFacts, isBlankItem } from "./item-facts.ts";
import { LineReader } from "./line-reader.ts";
import type { LineRecords, RowDetails } from "./line-records.ts";
import * as Field from "./line-records.ts";
import { LineStatuses } from "./line-statuses.ts";
import type { OrderBook } from "./order-book.ts";
import { OrderDates } from "./order-dates.ts";
import { OrderFinder } from "./order-finder.ts";

/** What one thread's records refer to. */
interface Glossary {
  items: ItemFacts[];
  /** Each item's position in the book, or -1 until a row that counts has it. */
  positions: number[];
  details: RowDetails[];
}

const RECORDS_AT_ONCE = 2048;
const CANCELLED = orderState({ cancelled: true });

/** Adds one table of orders, in any format, to the book. */
export class OrderRows implements RowReader {
  readonly reader: LineReader;
  private readonly table: Table<OrderFormat>;
  private readonly book: OrderBook;
  private readonly detailed: boolean;
  private readonly progress: Progress;
  private readonly orders: OrderFinder;
  private readonly dates: OrderDates;
  private readonly findings: FileFindings;
  private readonly statuses: LineStatuses | undefined;
  private readonly glossaries: Glossary[] = [];

  constructor(table: Table<OrderFormat>, book: OrderBook, detailed: boolean, progress: Progress) {
    const { platform, monthFirst } = table.format;
    const origin = { platform, firstOrder: book.builder.orderCount };
    this.table = table;
    this.book = book;
    this.detailed = detailed;
    this.progress = progress;
    this.reader = new LineReader(table, detailed);
    this.orders = new OrderFinder(book.builder, origin, book.origins);
    this.dates = new OrderDates(book.builder, monthFirst ? "monthFirst" : undefined);
    this.findings = new FileFindings(table, this.reader);
    this.statuses = platform === "unknown" ? new LineStatuses() : undefined;
    book.origins.push(origin);
    book.ledger.startFile();
  }

  read(row: Row): void {
    this.reader.read(row);
    if (this.reader.count >= RECORDS_AT_ONCE) this.countWaiting();
  }

  share(): SharedWork<LineRecords> {
    this.countWaiting();
    return {
      script: new URL("./line-thread.ts", import.meta.url),
      setup: { header: this.table.header, detailed: this.detailed },
      table: this.table,
      digester: this.reader,
      receive: (records, thread) => this.receive(records, thread),
    };
  }

  finish(): void {
    const { table, progress, orders, findings } = this;
    this.countWaiting();
    findings.refuseIfNotOrders();
    findings.tell(progress);
    this.statuses?.finish(this.book);
    this.dates.finish(table.name, progress);
    if (orders.namesakes > 0) {
      progress.warn(
        `${table.name} has ${plural(orders.namesakes, "order")} with the name of another order, but an id of its own. ` +
          "Each counts separately. Check that all the files are from one store.",
      );
    }
    if (orders.strangers > 0) {
      progress.note?.(
        `${table.name} has ${plural(orders.strangers, "order")} with a number that another platform's file has too, ` +
          "but not on the same day. Each counts separately.",
      );
    }
  }

  private countWaiting(): void {
    const waiting = this.reader.take();
    this.receive(waiting, 0)(0);
    this.reader.reuse(waiting);
  }

  private receive({ records, items, details }: LineRecords, thread: number): (firstLine: number) => void {
    this.glossaries[thread] ??= { items: [], positions: [], details: [] };
    const glossary = this.glossaries[thread];
    for (const item of items) {
      glossary.items.push(item);
      glossary.positions.push(-1);
    }
    for (const detail of details) glossary.details.push(detail);
    return (firstLine) => {
      for (let at = 0; at < records.length; at += Field.RECORD_SIZE) this.count(records, at, glossary, firstLine);
    };
  }

  private count(records: Float64Array, at: number, glossary: Glossary, firstLine: number): void {
    const { book, findings, dates } = this;
    const line = firstLine + records[at + Field.LINE];
    const flags = records[at + Field.FLAGS];
    if (flags & Field.NO_ORDER) {
      findings.orderless.note(line);
      return;
    }
    findings.rows.note(line);
    findings.commonFlags &= flags;
    if (flags & Field.ODD_QUANTITY) findings.oddQuantities.note(line);
    if (flags & Field.ODD_DATE) dates.unreadable.note(line);

    const created = at + Field.CREATED_AT;
    const processed = at + Field.PROCESSED_AT;
    const placed = records[processed] > 0 ? processed : created;
    const order = this.orders.find(
      records[at + Field.KEY],
      records[at + Field.ORDER_ID],
      records[placed],
      records[placed + 1],
    );
    const { status, source, type } = glossary.details[records[at + Field.DETAILS]];
    book.builder.date(
      order,
      dates.timeOf(order, "createdAt", records[created], records[created + 1], line),
      dates.timeOf(order, "processedAt", records[processed], records[processed + 1], line),
    );
    book.builder.mark(order, flags & Field.CANCELLED ? CANCELLED : this.statuses ? undefined : status?.state, source);

    const own = records[at + Field.ITEM];
    const item =
      own < 0 ? -1 : glossary.positions[own] >= 0 ? glossary.positions[own] : this.enter(glossary, own, line);
    const units = records[at + Field.UNITS];
    if (status) {
      findings.noteStatus(status);
      this.statuses?.note(order, status, item, units);
    }
    if (item < 0) return;
    const lineId = records[at + Field.LINE_ID];
    const gone = records[at + Field.UNITS_GONE];
    if (gone > 0) book.ledger.takeBack({ order, item, lineId, units: gone, ownRow: type === "refund" });
    if (flags & Field.TAKES_BACK) return;
    book.items.lines[item]++;
    // Whether the line has a product is settled when the items are matched.
    const chosen = chosenProductId({ productId: "unmatched", quantity: units, giftCard: book.items.giftCard[item] });
    if (chosen) book.addLine(order, item, units, lineId);
  }

  /** Puts an item in the book when it is first met, so that the book is the same however the file was cut. */
  private enter(glossary: Glossary, own: number, line: number): number {
    const facts = glossary.items[own];
    const item = this.book.items.add(facts);
    if (item === MOST_ITEMS) {
      const problem = `there are more than ${formatNumber(MOST_ITEMS)} different products and variants, which is the limit.`;
      throw rowFault(this.table.name, line, problem, "Check that the product columns hold products, not line numbers.");
    }
    if (facts.rounded) this.findings.roundedCodes.note(line);
    this.findings.namesProducts ||= !isBlankItem(facts);
    glossary.positions[own] = item;
    return item;
  }
}
