// Which orders and lines count, for files, the Admin API and Flow alike. Nothing here may be newer than ES2020.
import type { Product } from "./product.ts";
import { isExcluded, isNamedIn, type ShopRules } from "./rules.ts";

/** An order with more distinct products than this is a data error, not a purchase. */
export const LARGEST_ORDER = 2500;

/** Stored by position, so only ever append. When two records of one order disagree, the later state here wins. */
export const ORDER_STATES = ["valid", "refunded", "voided", "cancelled", "test"] as const;
export type OrderState = (typeof ORDER_STATES)[number];

export interface OrderFacts {
  test?: boolean;
  cancelled?: boolean;
  /** In any case: the API writes "REFUNDED" and the export "refunded". */
  financialStatus?: string | null;
}

export interface LineFacts {
  /** Missing for tips, custom items and deleted products. */
  productId?: string;
  /** Units left after edits and refunds. Missing means unknown. */
  quantity?: number;
  giftCard?: boolean;
  /** Set on each component of a bundle. */
  bundle?: { productId?: string };
}

export function orderState({ test, cancelled, financialStatus }: OrderFacts): OrderState {
  if (test) return "test";
  if (cancelled) return "cancelled";
  const status = financialStatus?.toLowerCase();
  return status === "voided" || status === "refunded" ? status : "valid";
}

export const isIgnoredSource = (source: string | undefined, rules: ShopRules): boolean =>
  isNamedIn(rules.ignoreSources, source);

/** The product that the shopper chose with this line. For a bundle's component, that is the bundle. */
export function chosenProductId(line: LineFacts): string | undefined {
  if (line.giftCard || (line.quantity !== undefined && line.quantity <= 0)) return undefined;
  return line.bundle ? line.bundle.productId : line.productId;
}

export const productCounts = (product: Omit<Product, "title">, rules: ShopRules): boolean =>
  !product.giftCard && !isExcluded(product, rules);
