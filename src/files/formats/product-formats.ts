import type { ProductFormat } from "./format.ts";

const HANDLE = ["Handle", "URL handle"];

/** Each field's names in Shopify's old and new exports, in Matrixify's and in a plain table. */
const COLUMNS: ProductFormat["columns"] = {
  shopifyId: ["ID"],
  handle: HANDLE,
  title: ["Title"],
  description: ["Body (HTML)", "Description"],
  type: ["Type", "product_type"],
  category: ["Product Category", "Category"],
  vendor: ["Vendor", "Brand"],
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

const TABLE_TITLE = ["title", "Product name", "Product title", "Name"];

const TABLE: ProductFormat = {
  title: "a table of products",
  holds: "products",
  needs: [["product_id"], TABLE_TITLE],
  signs: ["product_id"],
  columns: { ...COLUMNS, id: ["product_id"], title: TABLE_TITLE },
};

const EXPORT: ProductFormat = {
  title: "a products export",
  holds: "products",
  needs: [HANDLE, ["Title", "Variant SKU", "SKU"]],
  signs: [...HANDLE, "Variant SKU", "Option1 Value", "Title"],
  columns: { ...COLUMNS, id: HANDLE },
};

const INVENTORY: ProductFormat = {
  ...EXPORT,
  title: "Shopify's inventory export",
  needs: [...EXPORT.needs, ["COO", "On hand", "On hand (current)", "Available (not editable)", "Committed"]],
  signs: [],
  shortcoming:
    "It has no prices, descriptions or statuses, so drafts can be suggested, and it may lack products whose stock " +
    "is not tracked. For the products export, choose Products, Export.",
};

/** The first that fits wins. */
export const PRODUCT_FORMATS: ProductFormat[] = [TABLE, INVENTORY, EXPORT];
