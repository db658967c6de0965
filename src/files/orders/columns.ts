import { ABSENT } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";

/** Each field's column in Shopify's export, in Matrixify's and in a plain table. No other column is ever read. */
const COLUMNS = {
  orderName: { shopify: "Name", matrixify: "Name", table: "order_id" },
  orderId: { shopify: "Id", matrixify: "ID" },
  createdAt: { shopify: "Created at", matrixify: "Created At", table: "created_at" },
  cancelledAt: { shopify: "Cancelled at", matrixify: "Cancelled At" },
  status: { shopify: "Financial Status", matrixify: "Payment: Status" },
  source: { shopify: "Source", matrixify: "Source" },
  lineType: { matrixify: "Line: Type" },
  lineId: { matrixify: "Line: ID" },
  quantity: { shopify: "Lineitem quantity", matrixify: "Line: Quantity", table: "quantity" },
  productId: { matrixify: "Line: Product ID", table: "product_id" },
  handle: { matrixify: "Line: Product Handle" },
  sku: { shopify: "Lineitem sku", matrixify: "Line: SKU" },
  name: { shopify: "Lineitem name", matrixify: "Line: Name" },
  title: { matrixify: "Line: Title" },
  variant: { matrixify: "Line: Variant Title" },
  giftCard: { matrixify: "Line: Gift Card" },
  needsShipping: { shopify: "Lineitem requires shipping", matrixify: "Line: Requires Shipping" },
  vendor: { shopify: "Vendor", matrixify: "Line: Vendor" },
  price: { shopify: "Lineitem price", matrixify: "Line: Price" },
};

type Field = keyof typeof COLUMNS;
export type OrderColumns = Record<Field, number>;

/** What is lost with a column that an export should have. */
const LOSSES: [Field, string][] = [
  ["cancelledAt", "cancelled orders are counted too"],
  ["status", "refunded and voided orders are counted too"],
  ["lineType", "refunded lines may be counted too"],
  ["createdAt", "its orders have no dates"],
];
/** Shopify's export has nothing else to tell a product by. */
const MATCHING_LOSSES: [Field, string][] = [
  ["name", "lines with no SKU, or a shared one, fit no product"],
  ["sku", "the lines of a renamed product do not fit it"],
];

const nameOf = (field: Field, table: Table): string | undefined =>
  (COLUMNS[field] as Record<string, string | undefined>)[table.dialect.id];

export function orderColumns(table: Table): OrderColumns {
  const positions = (Object.keys(COLUMNS) as Field[]).map((field) => {
    const name = nameOf(field, table);
    return [field, name ? table.column(name) : ABSENT];
  });
  return Object.fromEntries(positions);
}

export function missingColumnWarnings(table: Table, columns: OrderColumns): string[] {
  if (table.dialect.id === "table") return [];
  const losses = table.dialect.id === "shopify" ? [...LOSSES, ...MATCHING_LOSSES] : LOSSES;
  return losses
    .filter(([field]) => columns[field] === ABSENT && nameOf(field, table))
    .map(([field, loss]) => `${table.name} has no "${nameOf(field, table)}" column, so ${loss}.`);
}
