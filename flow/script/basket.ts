import { chosenProductId, isIgnoredSource, orderState, productCounts } from "../../src/core/shared/counting-rule.ts";
import { idOfGid } from "../../src/core/shared/ids.ts";
import type { ShopSettings } from "../../src/core/shared/metafields.ts";
import type { Product } from "../../src/core/shared/product.ts";
import { parseJson } from "../../src/support/json.ts";
import type { FlowLine, FlowOrder, FlowProduct } from "./input.ts";
import { Skip } from "./skip.ts";

export const LEFT_FOR_SYNC = '"bought-together sync" will count it';

export interface BasketProduct extends Omit<Product, "title"> {
  read: FlowProduct;
}

/** The distinct products that this order counts for. */
export function basketOf(order: FlowOrder, settings: ShopSettings): BasketProduct[] {
  checkOrder(order, settings);
  const readable = new Map<string, FlowProduct>();
  for (const { product } of order.lineItems) if (product) readable.set(idOfGid(product.id), product);

  const basket: BasketProduct[] = [];
  for (const id of new Set(order.lineItems.map(chosenWith))) {
    if (id === undefined || !productCounts({ id }, settings)) continue;
    const read = readable.get(id);
    // Flow sees a bundle's id but not its counts, and counting one side of a pair would make the two disagree.
    if (!read) throw new Skip(`it holds a bundle, which Flow cannot read. ${LEFT_FOR_SYNC}`);
    const product = describe(id, read, Date.parse(order.createdAt));
    if (productCounts(product, settings)) basket.push(product);
  }
  const most = settings.caps.orderProducts;
  if (basket.length < 2) throw new Skip("it has fewer than 2 products that count");
  if (basket.length > most) throw new Skip(`it has more than ${most} products. ${LEFT_FOR_SYNC}`);
  return basket;
}

function checkOrder(order: FlowOrder, settings: ShopSettings): void {
  if (parseJson(order.boughtTogetherCounted?.value) === true) throw new Skip("it was counted before");
  const state = orderState({
    test: order.test,
    cancelled: Boolean(order.cancelledAt),
    financialStatus: order.displayFinancialStatus,
  });
  if (state !== "valid") throw new Skip(`it is a ${state} order`);
  if (isIgnoredSource(order.sourceName ?? undefined, settings)) throw new Skip("the settings ignore its source");
  if (settings.cutoff !== null && !(Date.parse(order.createdAt) > Date.parse(settings.cutoff))) {
    throw new Skip(`it is no newer than the last backfill or sync, which read up to ${settings.cutoff}`);
  }
}

function chosenWith({ product, currentQuantity, isGiftCard, lineItemGroup: bundle }: FlowLine): string | undefined {
  return chosenProductId({
    productId: product ? idOfGid(product.id) : undefined,
    quantity: currentQuantity ?? undefined,
    giftCard: isGiftCard,
    bundle: bundle ? { productId: bundle.productId ? idOfGid(bundle.productId) : undefined } : undefined,
  });
}

/** Flow has no clock, so the order's time tells whether a scheduled product is published yet. */
function describe(id: string, read: FlowProduct, now: number): BasketProduct {
  return {
    id,
    read,
    type: read.productType ?? undefined,
    vendor: read.vendor ?? undefined,
    tags: read.tags,
    price: Number(read.priceRangeV2.minVariantPrice.amount),
    hidden: read.status !== "ACTIVE" || !read.publishedAt || Date.parse(read.publishedAt) > now,
    giftCard: read.isGiftCard,
  };
}
