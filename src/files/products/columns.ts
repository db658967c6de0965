import type { Table } from "../tables/table.ts";

/** Each field's names in Shopify's old and new exports, in Matrixify's and in a plain table. */
const COLUMNS = {
  id: ["product_id"],
  shopifyId: ["ID"],
  handle: ["Handle", "URL handle"],
  title: ["Title"],
  description: ["Body (HTML)", "Description"],
  type: ["Type", "product_type"],
  category: ["Product Category", "Category"],
  vendor: ["Vendor"],
  tags: ["Tags"],
  status: ["Status"],
  published: ["Published", "Published on online store"],
  giftCard: ["Gift Card"],
  image: ["Image Src", "Product image URL", "image_url"],
  imagePosition: ["Image Position"],
  option1: ["Option1 Value"],
  option2: ["Option2 Value"],
  option3: ["Option3 Value"],
  sku: ["Variant SKU", "SKU"],
  price: ["Variant Price", "Price"],
  compareAtPrice: ["Variant Compare At Price", "Compare-at price"],
  needsShipping: ["Variant Requires Shipping", "Requires shipping"],
  tracker: ["Variant Inventory Tracker", "Inventory tracker"],
  stock: ["Variant Inventory Qty", "Inventory quantity"],
  policy: ["Variant Inventory Policy", "Continue selling when out of stock"],
};

export type ProductColumns = Record<keyof typeof COLUMNS, number>;

export const productColumns = (table: Table): ProductColumns =>
  Object.fromEntries(
    Object.entries(COLUMNS).map(([field, names]) => [field, table.column(...names)]),
  ) as ProductColumns;
