// What the query in flow/workflow/input-query.ts gives the script.
import type { MetafieldName } from "../../src/core/shared/metafields.ts";

/** A metafield read through an alias. Flow may have parsed its value. */
type Aliased = { value: unknown } | null;

export interface FlowMetafield {
  namespace: string;
  key: string;
  value: string;
  /** Only the guarded workflow reads it. */
  compareDigest?: string;
}

export interface FlowProduct {
  id: string;
  status: string;
  publishedAt: string | null;
  isGiftCard: boolean;
  productType: string | null;
  vendor: string | null;
  tags: string[];
  priceRangeV2: { minVariantPrice: { amount: string | number } };
  metafields: FlowMetafield[];
  /** Only the basic workflow reads it. */
  boughtTogether?: Aliased;
}

export interface FlowLine {
  currentQuantity: number;
  isGiftCard: boolean;
  lineItemGroup: { productId: string | null } | null;
  product: FlowProduct | null;
}

export interface FlowOrder {
  id: string;
  createdAt: string;
  test: boolean;
  cancelledAt: string | null;
  displayFinancialStatus: string | null;
  sourceName: string | null;
  boughtTogetherCounted: Aliased;
  lineItems: FlowLine[];
}

export interface FlowInput {
  shop: { boughtTogetherSettings: Aliased };
  order: FlowOrder;
}

export const metafieldOf = (product: FlowProduct, name: MetafieldName): FlowMetafield | undefined =>
  product.metafields.find(({ namespace, key }) => namespace === name.namespace && key === name.key);

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");
