import { doubled } from "../../core/orders/key-index.ts";

/** The units of each item that an order has left after its refunds, as one file tells it. */
export interface RefundedOrder {
  order: number;
  unitsLeft: Map<number, number>;
}

export interface Sale {
  order: number;
  item: number;
  /** 0 if unknown. */
  lineId: number;
  units: number;
}

const FIELDS = 4;

/** Sets a Matrixify file's refund rows against its sold lines, wherever in the file each stands. */
export class RefundLedger {
  private sales: Float64Array = new Float64Array(512 * FIELDS);
  private size: number = 0;
  private readonly refunds: Map<number, Sale[]> = new Map();

  sell({ order, item, lineId, units }: Sale): void {
    if (this.size === this.sales.length) this.sales = doubled(this.sales);
    this.sales[this.size++] = order;
    this.sales[this.size++] = item;
    this.sales[this.size++] = lineId;
    this.sales[this.size++] = units;
  }

  refund(refund: Sale): void {
    const earlier = this.refunds.get(refund.order);
    if (earlier) earlier.push(refund);
    else this.refunds.set(refund.order, [refund]);
  }

  finish(): RefundedOrder[] {
    const sold = new Map<number, Sale[]>([...this.refunds.keys()].map((order) => [order, []]));
    const { sales } = this;
    for (let at = 0; at < this.size; at += FIELDS) {
      sold.get(sales[at])?.push({ order: sales[at], item: sales[at + 1], lineId: sales[at + 2], units: sales[at + 3] });
    }
    return [...sold].map(([order, lines]) => {
      const unitsLeft = new Map<number, number>();
      const itemOfLine = new Map(lines.map(({ lineId, item }) => [lineId, item]));
      for (const { item, units } of lines) addTo(unitsLeft, item, units);
      for (const { item, lineId, units } of this.refunds.get(order) ?? []) {
        addTo(unitsLeft, (lineId ? itemOfLine.get(lineId) : undefined) ?? item, -units);
      }
      return { order, unitsLeft };
    });
  }
}

/** For each order, the products that any file shows as wholly refunded, even if an older export still has them. */
export function refundedProducts(refunded: RefundedOrder[], productOfItem: Int32Array): Map<number, Set<number>> {
  const gone = new Map<number, Set<number>>();
  for (const { order, unitsLeft } of refunded) {
    const byProduct = new Map<number, number>();
    for (const [item, units] of unitsLeft) addTo(byProduct, productOfItem[item], units);
    for (const [product, units] of byProduct) {
      if (units <= 0) gone.set(order, (gone.get(order) ?? new Set<number>()).add(product));
    }
  }
  return gone;
}

function addTo(totals: Map<number, number>, key: number, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}
