// Turns the API's orders and lines into orders with amounts.
import { decimalsOf, keptPart, type Money, parseMoney } from "../core/sales/money.ts";
import { placementOf, type SoldLine, type SoldOrder } from "../core/sales/orders.ts";
import type { SalesPeriod } from "../core/sales/period.ts";
import { orderState } from "../core/shared/counting-rule.ts";
import { idOfGid } from "../core/shared/ids.ts";
import type { Product } from "../core/shared/product.ts";
import type { Progress } from "../support/progress.ts";
import type { Store } from "./connect.ts";
import type { Collector, OrderReader } from "./order-reader.ts";
import { type OrdersRead, placedIn, readOrdersWith } from "./read-orders.ts";

// No customer field is asked for, and of properties only the keys: a value can be a name or a message.
const ORDER_FIELDS = "id name processedAt cancelledAt test displayFinancialStatus sourceName currencyCode";
// Shopify's own discounted prices are rounded for each unit, or leave out discounts on the whole order.
const LINE_FIELDS = `id title quantity currentQuantity isGiftCard requiresShipping customAttributes { key }
  originalUnitPriceSet { shopMoney { amount } } discountAllocations { allocatedAmountSet { shopMoney { amount } } }
  product { id handle title productType vendor tags } lineItemGroup { productId title customAttributes { key } }`;

interface OrderNode {
  id: string;
  name: string;
  processedAt: string;
  cancelledAt: string | null;
  test: boolean;
  displayFinancialStatus: string | null;
  sourceName: string | null;
  currencyCode: string;
}

interface MoneyBag {
  shopMoney: { amount: string };
}

interface LineNode {
  title: string;
  quantity: number;
  currentQuantity: number;
  isGiftCard: boolean;
  requiresShipping: boolean;
  customAttributes: { key: string }[];
  originalUnitPriceSet: MoneyBag;
  discountAllocations: { allocatedAmountSet: MoneyBag }[];
  product: { id: string; handle: string; title: string; productType: string; vendor: string; tags: string[] } | null;
  lineItemGroup: { productId: string | null; title: string; customAttributes: { key: string }[] } | null;
}

export interface SoldInStore {
  orders: SoldOrder[];
  /** Each product in those orders, once. */
  products: Product[];
}

export function readSoldOrders(
  store: Store,
  period: SalesPeriod,
  progress: Progress,
): Promise<OrdersRead<SoldInStore>> {
  const reader: OrderReader<OrderNode, LineNode, SoldInStore> = {
    orderFields: ORDER_FIELDS,
    lineFields: LINE_FIELDS,
    start: (): SalesCollector => new SalesCollector(decimalsOf(store.currency)),
  };
  return readOrdersWith(store, placedIn({ since: period.start, cutoff: period.end }), reader, { progress });
}

class SalesCollector implements Collector<OrderNode, LineNode, SoldInStore> {
  private readonly decimals: number;
  private readonly orders: SoldOrder[] = [];
  private readonly lines: Map<string, SoldLine[]> = new Map();
  private readonly products: Map<string, Product> = new Map();

  constructor(decimals: number) {
    this.decimals = decimals;
  }

  addOrder(order: OrderNode): void {
    const { test, cancelledAt, displayFinancialStatus } = order;
    this.orders.push({
      id: idOfGid(order.id),
      name: order.name,
      processedAt: Date.parse(order.processedAt),
      state: orderState({ test, cancelled: Boolean(cancelledAt), financialStatus: displayFinancialStatus }),
      source: order.sourceName ?? undefined,
      currency: order.currencyCode,
      lines: this.linesOf(order.id),
    });
  }

  addLine(orderGid: string, line: LineNode): void {
    if (line.isGiftCard || line.currentQuantity <= 0) return;
    // A bundle reaches the order as its components, and its properties may stay with the group.
    const properties = [...line.customAttributes, ...(line.lineItemGroup?.customAttributes ?? [])];
    const placement = placementOf(properties.map(({ key }) => key));
    const product = this.productOf(line);
    const isTipOrFee = !product && !placement && !line.requiresShipping;
    if (isTipOrFee) return;
    const revenue = keptPart(discountedTotal(line), line.currentQuantity, line.quantity, this.decimals);
    this.linesOf(orderGid).push({ product, title: line.title, units: line.currentQuantity, revenue, placement });
  }

  finish(): SoldInStore {
    return { orders: this.orders, products: [...this.products.values()] };
  }

  private linesOf(orderGid: string): SoldLine[] {
    const lines = this.lines.get(orderGid) ?? [];
    this.lines.set(orderGid, lines);
    return lines;
  }

  private productOf({ product, lineItemGroup: bundle }: LineNode): Product | undefined {
    if (bundle?.productId) return this.shared({ id: idOfGid(bundle.productId), title: bundle.title });
    if (!product) return undefined;
    const { id, productType, ...rest } = product;
    return this.shared({ ...rest, id: idOfGid(id), type: productType });
  }

  /** All lines of a product share one copy of it. */
  private shared(product: Product): Product {
    if (!this.products.has(product.id)) this.products.set(product.id, product);
    return this.products.get(product.id) as Product;
  }
}

const moneyIn = ({ shopMoney }: MoneyBag): Money => parseMoney(shopMoney.amount);

/** For all units that were ordered, because the discounts are spread over refunded units too. */
function discountedTotal({ originalUnitPriceSet, quantity, discountAllocations }: LineNode): Money {
  const discounts = discountAllocations.reduce((sum, { allocatedAmountSet }) => sum + moneyIn(allocatedAmountSet), 0n);
  const total = moneyIn(originalUnitPriceSet) * BigInt(quantity) - discounts;
  return total > 0n ? total : 0n;
}
