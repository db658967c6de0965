import { type History, HistoryBuilder, type LineTally } from "../core/orders/history.ts";
import { orderKey } from "../core/orders/order-key.ts";
import { chosenProductId, orderState } from "../core/shared/counting-rule.ts";
import { idOfGid } from "../core/shared/ids.ts";

// No customer field is ever asked for.
export const ORDER_FIELDS = "id name createdAt cancelledAt test displayFinancialStatus sourceName";
export const LINE_FIELDS = "id currentQuantity isGiftCard product { id } lineItemGroup { productId }";

export interface OrderNode {
  id: string;
  name: string;
  createdAt: string;
  cancelledAt: string | null;
  test: boolean;
  displayFinancialStatus: string | null;
  sourceName: string | null;
}

export interface LineNode {
  currentQuantity: number;
  isGiftCard: boolean;
  product: { id: string } | null;
  lineItemGroup: { productId: string | null } | null;
}

export interface OrderSearch {
  filter: string;
  /** Shopify can time out unless it sorts by the field that is filtered. */
  sortKey: "CREATED_AT" | "UPDATED_AT";
}

export interface StoreOrders {
  history: History;
  lines: LineTally;
}

/** Turns the API's orders and lines, in any sequence, into a history. */
export class OrderCollector {
  private readonly builder: HistoryBuilder = new HistoryBuilder();
  private readonly lines: LineTally = { read: 0, unmatched: 0 };

  get orderCount(): number {
    return this.builder.orderCount;
  }

  addOrder({ id, name, createdAt, cancelledAt, test, displayFinancialStatus, sourceName }: OrderNode): void {
    const key = orderKey(idOfGid(id));
    this.builder.describe(this.builder.order(key), {
      id: key,
      name: orderKey(name),
      createdAt: Date.parse(createdAt),
      state: orderState({ test, cancelled: Boolean(cancelledAt), financialStatus: displayFinancialStatus }),
      source: sourceName ?? undefined,
    });
  }

  addLine(orderGid: string, { currentQuantity, isGiftCard, product, lineItemGroup }: LineNode): void {
    this.lines.read++;
    if (!product && !lineItemGroup?.productId && !isGiftCard) this.lines.unmatched++;
    const gid = chosenProductId({
      productId: product?.id,
      quantity: currentQuantity,
      giftCard: isGiftCard,
      bundle: lineItemGroup ? { productId: lineItemGroup.productId ?? undefined } : undefined,
    });
    if (gid)
      this.builder.addProduct(this.builder.order(orderKey(idOfGid(orderGid))), this.builder.product(idOfGid(gid)));
  }

  finish(): StoreOrders {
    return { history: this.builder.finish(), lines: this.lines };
  }
}
