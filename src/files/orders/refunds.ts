import type { HistoryBuilder } from "../../core/orders/history.ts";
import { grown } from "../../core/orders/key-index.ts";

export interface Refund {
  order: number;
  item: number;
  /** The sold line's, or 0 if unknown. */
  lineId: number;
  units: number;
  /** A row of its own. Its file may also give the same units as missing from the sold line. */
  ownRow: boolean;
}

/** Units by product, and then by who reports them. */
type Reports = Map<number, Map<number, number>>;

/** Fractions of a kilo do not add up exactly. */
const NOTHING_LEFT = 1e-4;

/** Sets what was refunded, returned or removed against the lines sold, in whichever file and row each stands. */
export class RefundLedger {
  /** These two follow the builder's lines. Few files have line ids. */
  private units: Float32Array = new Float32Array(512);
  private lineIds: Float64Array | undefined;
  private lines: number = 0;
  private readonly firstLines: number[] = [];
  private readonly refunds: Map<number, (Refund & { file: number })[]> = new Map();

  startFile(): void {
    this.firstLines.push(this.lines);
  }

  /** Goes with each line that the builder is given. */
  sell(units: number, lineId: number): void {
    if (this.lines === this.units.length) {
      this.units = grown(this.units);
      this.lineIds &&= grown(this.lineIds);
    }
    if (lineId !== 0) {
      this.lineIds ??= new Float64Array(this.units.length);
      this.lineIds[this.lines] = lineId;
    }
    this.units[this.lines++] = units;
  }

  takeBack(refund: Refund): void {
    const entry = { ...refund, file: this.firstLines.length - 1 };
    const earlier = this.refunds.get(refund.order);
    if (earlier) earlier.push(entry);
    else this.refunds.set(refund.order, [entry]);
  }

  /** For each order, the products of which nothing is left. Files overlap, so the one that reports most is believed. */
  goneProducts(builder: HistoryBuilder, productOfItem: Int32Array): Map<number, Set<number>> {
    const gone = new Map<number, Set<number>>();
    if (this.refunds.size === 0) return gone;
    const { orders, added } = builder.lines;
    const linesOf = new Map<number, number[]>([...this.refunds.keys()].map((order) => [order, []]));
    for (let line = 0; line < orders.length; line++) linesOf.get(orders[line])?.push(line);
    for (const [order, lines] of linesOf) {
      const sold: Reports = new Map();
      const taken: Reports = new Map();
      const itemOfLine = new Map(lines.map((line) => [this.lineIds?.[line], added[line]]));
      for (const line of lines) {
        const file = this.firstLines.findLastIndex((first) => first <= line);
        report(sold, productOfItem[added[line]], file, this.units[line]);
      }
      for (const { item, lineId, units, file, ownRow } of this.refunds.get(order) ?? []) {
        const product = productOfItem[(lineId ? itemOfLine.get(lineId) : undefined) ?? item];
        report(taken, product, file * 2 + Number(ownRow), units);
      }
      const products = [...taken.keys()].filter((product) => most(sold, product) - most(taken, product) < NOTHING_LEFT);
      if (products.length > 0) gone.set(order, new Set(products));
    }
    return gone;
  }
}

function report(reports: Reports, product: number, reporter: number, units: number): void {
  const totals = reports.get(product) ?? new Map<number, number>();
  reports.set(product, totals.set(reporter, (totals.get(reporter) ?? 0) + units));
}

const most = (reports: Reports, product: number): number => Math.max(0, ...(reports.get(product)?.values() ?? []));
