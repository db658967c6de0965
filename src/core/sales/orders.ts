// Orders with their amounts, and which of them count and earn credit.
import { isIgnoredSource, type OrderState, productCounts } from "../shared/counting-rule.ts";
import type { Product } from "../shared/product.ts";
import type { ShopRules } from "../shared/rules.ts";
import type { Money } from "./money.ts";

export const PLACEMENTS = ["cart", "product_page"] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** The line property that each placement's button adds. */
const TAGS: Record<Placement, string> = { cart: "_bought_together", product_page: "_bought_together_bundle" };

export const placementOf = (propertyKeys: string[]): Placement | undefined =>
  PLACEMENTS.find((placement) => propertyKeys.includes(TAGS[placement]));

/** A line of goods with units left after refunds. Tips and gift cards are not goods. */
export interface SoldLine {
  /** Missing for a custom item or a deleted product. For a bundle's component, it is the bundle. */
  product?: Product;
  /** As the order shows it. */
  title: string;
  units: number;
  revenue: Money;
  /** Set if the line was added from a suggestion. */
  placement?: Placement;
}

export interface SoldOrder {
  id: string;
  name: string;
  processedAt: number;
  state: OrderState;
  source?: string;
  /** The shop's own currency when the order was placed, whatever the shopper paid in. */
  currency: string;
  lines: SoldLine[];
}

export type SalesSkip = Exclude<OrderState, "valid"> | "ignored_source" | "no_products" | "other_currency";

export function whySkipped(order: SoldOrder, rules: ShopRules, currency: string): SalesSkip | undefined {
  if (order.state !== "valid") return order.state;
  if (isIgnoredSource(order.source, rules)) return "ignored_source";
  // A suggestion that sold keeps its credit, though its product has been deleted or excluded since.
  const counts = ({ product, placement }: SoldLine): boolean =>
    placement !== undefined || (product !== undefined && productCounts(product, rules));
  if (!order.lines.some(counts)) return "no_products";
  return order.currency === currency ? undefined : "other_currency";
}

/** Shopify has named renewals both "subscription_contract" and "subscription_contract_checkout_one". */
export const isRenewal = ({ source }: SoldOrder): boolean =>
  source?.toLowerCase().startsWith("subscription_contract") ?? false;

/** A renewal can repeat the first order's properties, but nobody saw a suggestion. */
export const creditedLines = (order: SoldOrder): SoldLine[] =>
  isRenewal(order) ? [] : order.lines.filter(({ placement }) => placement !== undefined);
