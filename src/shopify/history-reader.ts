// Turns the API's orders and lines into a history.
import { type HeldHistory, LINE_FACTS } from "../core/orders/held-history.ts";
import { type History, HistoryBuilder, type LineTally } from "../core/orders/history.ts";
import { orderKey } from "../core/orders/order-key.ts";
import { chosenProductId, orderState } from "../core/shared/counting-rule.ts";
import { idOfGid } from "../core/shared/ids.ts";
import type { Collector, OrderReader } from "./order-reader.ts";

interface OrderNode {
  id: string;
  name: string;
  createdAt: string;
  processedAt: string;
  cancelledAt: string | null;
  test: boolean;
  displayFinancialStatus: string | null;
  sourceName: string | null;
}

interface LineNode {
  currentQuantity: number;
  isGiftCard: boolean;
  requiresShipping: boolean;
  customAttributes: { key: string }[];
  product: { id: string } | null;
  lineItemGroup: { productId: string | null } | null;
}

export interface StoreOrders {
  history: HeldHistory;
  lines: LineTally;
}

// No customer field is ever asked for, and of a line's properties only the keys.
export const HISTORY_READER: OrderReader<OrderNode, LineNode, StoreOrders> = {
  orderFields: "id name createdAt processedAt cancelledAt test displayFinancialStatus sourceName",
  lineFields:
    "id currentQuantity isGiftCard requiresShipping customAttributes { key } product { id } lineItemGroup { productId }",
  start: (): HistoryCollector => new HistoryCollector(),
};

class HistoryCollector implements Collector<OrderNode, LineNode, StoreOrders> {
  private readonly builder: HistoryBuilder = new HistoryBuilder();
  private readonly lines: LineTally = { read: 0, unmatched: 0 };

  addOrder(order: OrderNode): void {
    const { test, cancelledAt, displayFinancialStatus } = order;
    const key = orderKey(idOfGid(order.id));
    this.builder.describe(this.builder.order(key), {
      id: key,
      name: orderKey(order.name),
      createdAt: Date.parse(order.createdAt),
      processedAt: Date.parse(order.processedAt),
      state: orderState({ test, cancelled: Boolean(cancelledAt), financialStatus: displayFinancialStatus }),
      source: order.sourceName ?? undefined,
    });
  }

  addLine(orderGid: string, line: LineNode): void {
    const { currentQuantity, isGiftCard, product, lineItemGroup } = line;
    this.lines.read++;
    if (!product && !lineItemGroup?.productId && !isGiftCard) this.lines.unmatched++;
    const gid = chosenProductId({
      productId: product?.id,
      quantity: currentQuantity,
      giftCard: isGiftCard,
      bundle: lineItemGroup ? { productId: lineItemGroup.productId ?? undefined } : undefined,
    });
    if (!gid) return;
    // The facts travel through the builder as part of the id, and `withFactsApart` takes them off again.
    const productWithFacts = this.builder.product(`${idOfGid(gid)} ${factsOf(line)}`);
    this.builder.addProduct(this.builder.order(orderKey(idOfGid(orderGid))), productWithFacts);
  }

  finish(): StoreOrders {
    return { history: withFactsApart(this.builder.finish()), lines: this.lines };
  }
}

function factsOf({ requiresShipping, customAttributes }: LineNode): number {
  const shipping = requiresShipping ? LINE_FACTS.shipped : LINE_FACTS.notShipped;
  const keys = (customAttributes ?? []).map(({ key }) => key);
  // Our own Add button asks for nothing, so its lines do not show what the product's page asks for.
  if (keys.some((key) => key.startsWith("_bought_together"))) return shipping;
  return shipping | (keys.some((key) => !key.startsWith("_")) ? LINE_FACTS.withProperty : LINE_FACTS.withoutProperty);
}

function withFactsApart(history: History): HeldHistory {
  const { starts, items } = history;
  const positions = new Map<string, number>();
  const entries = history.productIds.map((text) => {
    const [id, facts] = text.split(" ");
    if (!positions.has(id)) positions.set(id, positions.size);
    return { product: positions.get(id) as number, facts: Number(facts) };
  });
  const lineFacts = new Uint8Array(items.length);
  const lastKeptAt = new Int32Array(positions.size).fill(-1);
  let kept = 0;
  for (let order = 0, line = 0; order < starts.length - 1; order++) {
    const first = kept;
    for (const end = starts[order + 1]; line < end; line++) {
      const { product, facts } = entries[items[line]];
      if (lastKeptAt[product] < first) {
        lastKeptAt[product] = kept;
        items[kept++] = product;
      }
      lineFacts[lastKeptAt[product]] |= facts;
    }
    starts[order + 1] = kept;
  }
  return {
    ...history,
    productIds: [...positions.keys()],
    items: items.subarray(0, kept),
    lineFacts: lineFacts.subarray(0, kept),
    inStore: new Uint8Array(history.ids.length).fill(1),
  };
}
