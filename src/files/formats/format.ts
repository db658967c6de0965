import type { OrderState } from "../../core/shared/counting-rule.ts";

export type Contents = "orders" | "products";

/** A kind of file, known by its columns. It is plain data, so that it can be sent to another thread. */
interface Kind {
  /** Completes "The file is …". */
  title: string;
  /** It has a column from each of these groups: first the row's key, then its product, then any that mark the kind. */
  needs: string[][];
  /** Any of these marks a file that was meant to be of this kind, but lacks a needed column. */
  signs?: string[];
}

export const ORDER_FIELDS = [
  "orderName",
  // Shopify's id for the order.
  "orderId",
  "createdAt",
  "processedAt",
  // A date, or a yes.
  "cancelled",
  // Of these two, every column that the file has is read, and not only the best.
  "status",
  // Such as "State", or "Refunded" with a yes. It may hold anything, so only a known word has an effect.
  "possibleStatus",
  "source",
  "rowType",
  "lineId",
  "quantity",
  // What is left after edits and refunds.
  "currentQuantity",
  "returnedQuantity",
  "productId",
  "handle",
  "sku",
  // "Title" or "Title - Variant".
  "name",
  "title",
  "variant",
  "giftCard",
  "needsShipping",
  "vendor",
  "price",
] as const;
export type OrderField = (typeof ORDER_FIELDS)[number];

export const PRODUCT_FIELDS = [
  // Becomes the product's id.
  "id",
  "shopifyId",
  "handle",
  "title",
  "description",
  "type",
  "category",
  "vendor",
  "tags",
  "status",
  "published",
  "giftCard",
  "image",
  "imagePosition",
  "option1",
  "option2",
  "option3",
  "sku",
  "price",
  "compareAtPrice",
  "needsShipping",
  "tracker",
  "stock",
  "policy",
] as const;
export type ProductField = (typeof PRODUCT_FIELDS)[number];

/** The names that each field's column may have, best first. No other column is ever read. */
export type ColumnNames<Field extends string> = Partial<Record<Field, string[]>>;

/** Each field's position in one table, which is `ABSENT` if it has none. */
export type Columns<Field extends string> = Record<Field, number>;

/** How a file with one row an order writes that order's lines. */
export type Packing = "bigcommerce" | "woocommerce" | "counted" | "numbered";

export interface OrderFormat extends Kind {
  holds: "orders";
  /** Who numbered the orders and products. A table's numbers may be anyone's. */
  platform: "shopify" | "woocommerce" | "etsy" | "square" | "bigcommerce" | "unknown";
  columns: ColumnNames<OrderField>;
  /** Its columns are always the same, so there is no need to say which were taken. */
  fixedColumns?: boolean;
  /** The status words, as `columnKey`s, of orders that do not count. */
  statuses: Record<string, OrderState>;
  /** The words of the `rowType` column. A row with another word is a sale, unless the sales' words are listed. */
  rowTypes?: { sale?: string[]; refund?: string[]; other?: string[] };
  /** The columns, by their `columnKey`, that hold the lines. */
  packed?: { columns: RegExp; packing: Packing };
  /** Titles that stand for no product. */
  customLines?: RegExp;
  /** Its dates always have the month before the day. */
  monthFirst?: boolean;
  /** What is lost with a column that it should have. */
  losses?: Partial<Record<OrderField, string>>;
}

export interface ProductFormat extends Kind {
  holds: "products";
  columns: ColumnNames<ProductField>;
  /** Why it serves less well than a products export. */
  shortcoming?: string;
}

/** A file that is easily taken for one of ours. */
export interface OtherFormat extends Kind {
  holds?: undefined;
  /** How to get the right file in its place. */
  cure?: string;
}

export type Format = OrderFormat | ProductFormat | OtherFormat;

/** "Order ID", "order_id" and " ORDER-ID " are one column. */
export const columnKey = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
