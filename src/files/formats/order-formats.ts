import type { OrderFormat } from "./format.ts";
import { COMMON_STATUSES, SHOPIFY_STATUSES } from "./statuses.ts";

const SHOPIFY_LOSSES: OrderFormat["losses"] = {
  cancelled: "cancelled orders are counted too",
  status: "refunded and voided orders are counted too",
  createdAt: "its orders have no dates",
};

const SHOPIFY_EXPORT: OrderFormat = {
  title: "Shopify's orders export",
  holds: "orders",
  platform: "shopify",
  needs: [["Name"], ["Lineitem name", "Lineitem sku"]],
  signs: ["Lineitem name", "Lineitem sku", "Lineitem quantity", "Financial Status"],
  fixedColumns: true,
  columns: {
    orderName: ["Name"],
    orderId: ["Id"],
    createdAt: ["Created at"],
    cancelled: ["Cancelled at"],
    status: ["Financial Status"],
    source: ["Source"],
    quantity: ["Lineitem quantity"],
    sku: ["Lineitem sku"],
    name: ["Lineitem name"],
    needsShipping: ["Lineitem requires shipping"],
    vendor: ["Vendor"],
    price: ["Lineitem price"],
  },
  statuses: SHOPIFY_STATUSES,
  losses: {
    ...SHOPIFY_LOSSES,
    name: "lines with no SKU, or a shared one, fit no product",
    sku: "the lines of a renamed product do not fit it",
  },
};

const MATRIXIFY_PRODUCT = ["Line: Product ID", "Line: Product Handle", "Line: SKU", "Line: Name", "Line: Title"];

const MATRIXIFY: OrderFormat = {
  title: "a Matrixify orders export",
  holds: "orders",
  platform: "shopify",
  needs: [["Name", "ID"], MATRIXIFY_PRODUCT],
  signs: [...MATRIXIFY_PRODUCT, "Line: Type"],
  fixedColumns: true,
  columns: {
    orderName: ["Name"],
    orderId: ["ID"],
    createdAt: ["Created At", "Processed At"],
    processedAt: ["Processed At"],
    cancelled: ["Cancelled At"],
    status: ["Payment: Status"],
    source: ["Source"],
    rowType: ["Line: Type"],
    lineId: ["Line: ID"],
    quantity: ["Line: Quantity"],
    currentQuantity: ["Line: Current Quantity"],
    productId: ["Line: Product ID"],
    handle: ["Line: Product Handle"],
    sku: ["Line: SKU"],
    name: ["Line: Name"],
    title: ["Line: Title"],
    variant: ["Line: Variant Title"],
    giftCard: ["Line: Gift Card"],
    needsShipping: ["Line: Requires Shipping"],
    vendor: ["Line: Vendor"],
    price: ["Line: Price"],
  },
  statuses: SHOPIFY_STATUSES,
  rowTypes: { sale: ["lineitem"], refund: ["refundline"] },
  losses: { ...SHOPIFY_LOSSES, rowType: "refunded lines may be counted too" },
};

const ANALYTICS_TITLE = ["Product title", "Product title at time of sale", "Product"];
const ANALYTICS_SKU = ["Product variant SKU", "Product variant SKU at time of sale", "Variant SKU"];
const ANALYTICS_NET = ["Net items sold", "Net quantity"];
const ANALYTICS_SIGNS = [...ANALYTICS_NET, "Product title at time of sale", "Product variant SKU"];

/** The merchant picks the columns. A return or an edit is a later row with a negative quantity. */
const SHOPIFY_ANALYTICS: OrderFormat = {
  title: "a Shopify Analytics report",
  holds: "orders",
  platform: "shopify",
  needs: [["Order name", "Order", "Order ID"], [...ANALYTICS_TITLE, ...ANALYTICS_SKU, "Product ID"], ANALYTICS_SIGNS],
  signs: ANALYTICS_SIGNS,
  columns: {
    orderName: ["Order name", "Order"],
    orderId: ["Order ID"],
    createdAt: ["Second", "Minute", "Hour", "Date", "Day", "Week", "Month"],
    cancelled: ["Is canceled order", "Cancelled"],
    status: ["Order payment status", "Financial status"],
    rowType: ["Line type", "Sale line type", "Transaction type", "Sale type", "Order or return"],
    quantity: ["Quantity ordered", "Ordered item quantity", "Quantity"],
    currentQuantity: ANALYTICS_NET,
    returnedQuantity: ["Quantity returned", "Returned item quantity"],
    productId: ["Product ID"],
    sku: ANALYTICS_SKU,
    title: ANALYTICS_TITLE,
    variant: ["Product variant title", "Product variant title at time of sale", "Variant title", "Variant"],
    vendor: ["Product vendor", "Product vendor at time of sale"],
  },
  statuses: SHOPIFY_STATUSES,
  rowTypes: { refund: ["return"], other: ["shipping", "giftcard", "tip", "duty", "fee", "adjustment"] },
};

/** The same with amounts of money in place of the net quantity. */
const SHOPIFY_ANALYTICS_OF_SALES: OrderFormat = {
  ...SHOPIFY_ANALYTICS,
  needs: [["Order name"], ["Product title"], ["Total sales", "Net sales", "Gross sales", "Order or return"]],
};

const ETSY: OrderFormat = {
  title: "Etsy's sold order items",
  holds: "orders",
  platform: "etsy",
  needs: [["Order ID"], ["Item Name"], ["Listing ID"]],
  columns: {
    orderName: ["Order ID"],
    createdAt: ["Sale Date", "Date Paid"],
    status: ["Status"],
    quantity: ["Quantity"],
    productId: ["Listing ID"],
    sku: ["SKU"],
    title: ["Item Name"],
  },
  statuses: COMMON_STATUSES,
  monthFirst: true,
};

const SQUARE_CUSTOM_LINES = /^custom amount$|\(voided\)$/i;

const SQUARE: OrderFormat = {
  title: "Square's item details",
  holds: "orders",
  platform: "square",
  needs: [["Transaction ID", "Payment ID"], ["Item"], ["Price Point Name", "Event Type", "Modifiers Applied"]],
  signs: ["Price Point Name"],
  columns: {
    orderName: ["Transaction ID", "Payment ID"],
    createdAt: ["Date"],
    rowType: ["Event Type"],
    quantity: ["Qty"],
    sku: ["SKU"],
    title: ["Item"],
    variant: ["Price Point Name"],
  },
  statuses: {},
  rowTypes: { refund: ["refund"] },
  customLines: SQUARE_CUSTOM_LINES,
};

const ORDER = [
  ...["order_id", "Order number", "Order", "Order no", "Order nr", "Order name", "Order reference", "id_order"],
  ...["Invoice no", "Invoice number", "Invoice id", "Invoice", "Receipt id", "Receipt number", "Receipt no"],
  ...["Bill no", "Basket id", "Transaction id", "Transaction no", "Transaction number", "Transaction"],
  ...["Order code", "Amazon order id", "Increment id", "Receipt", "Basket"],
];
const PRODUCT = [
  ...["product_id", "id_product", "Item product id", "Stock code", "Product code", "Item code", "Product no"],
  "Product number",
];
const SKU = ["SKU", "Product SKU", "Item SKU", "Variant SKU", "Lineitem sku"];
const TITLE = ["Product name", "Product title", "Item name", "Item title", "Order item name", "Product", "Item"];
const DATE = [
  ...["created_at", "Order date", "Date created", "Created", "Created on", "Created date", "Date", "Ordered at"],
  ...["Order created at", "Purchase date", "Sale date", "Invoice date", "Transaction date", "Date time", "Timestamp"],
  ...["processed_at", "Paid at", "Paid date", "Date paid", "Day", "Date ordered", "Date placed", "Placed at"],
  ...["Sold at", "Date sold", "Date added", "Order datetime", "Created time", "post_date", "date_created_gmt"],
];
const QUANTITY = [
  ...["quantity", "Qty", "Product quantity", "Product qty", "Item quantity", "Item qty", "Lineitem quantity"],
  ...["Quantity ordered", "Qty ordered", "Quantity purchased", "Order quantity", "Quantity sold", "Qty sold"],
  ...["Units", "Units sold"],
];
const STATUS = [
  ...["Order status", "Status", "Order state", "post_status", "Financial status", "Payment status"],
  ...["Item status", "Line status", "Fulfillment status", "Fulfilment status"],
];
const POSSIBLE_STATUS = [
  ...["State", "Refunded", "Is refunded", "Refund status", "Returned", "Is returned", "Return status"],
  ...["Voided", "Is voided", "Test", "Is test", "Test order"],
];

/** The usual names, whichever program wrote the table. */
const TABLE_COLUMNS = {
  orderName: ORDER,
  createdAt: DATE,
  cancelled: ["Cancelled at", "Canceled at", "Cancelled", "Canceled", "Is cancelled", "Is canceled"],
  status: STATUS,
  possibleStatus: POSSIBLE_STATUS,
  rowType: ["Order item type", "Line type", "Item type", "Transaction type", "Type"],
  quantity: QUANTITY,
  currentQuantity: ["Quantity (- Refund)", "Current quantity"],
  returnedQuantity: [
    "Quantity refunded",
    "Qty refunded",
    "Refunded quantity",
    "Quantity returned",
    "Item refunded qty",
  ],
  productId: PRODUCT,
  sku: SKU,
  name: ["Lineitem name"],
  title: [...TITLE, "Title", "Item description", "Product description", "Description"],
} satisfies OrderFormat["columns"];

export const TABLE: OrderFormat = {
  title: "a table of orders",
  holds: "orders",
  platform: "unknown",
  needs: [ORDER, [...PRODUCT, ...SKU, ...TITLE, "Lineitem name"]],
  signs: [...ORDER, ...PRODUCT, ...SKU, ...TITLE],
  columns: TABLE_COLUMNS,
  statuses: COMMON_STATUSES,
  rowTypes: { refund: ["refund", "return"], other: ["shipping", "fee", "tax", "coupon", "discount"] },
  // Square's export is a plain table once some of its columns are deleted.
  customLines: SQUARE_CUSTOM_LINES,
};

/** A table whose only product column is this. Beside a product's id or name, it is more likely the line's own id. */
const TABLE_OF_ITEM_IDS: OrderFormat = {
  ...TABLE,
  needs: [ORDER, ["item_id"]],
  columns: { ...TABLE_COLUMNS, productId: ["item_id"] },
};

const WOOCOMMERCE = {
  ...TABLE,
  title: "a WooCommerce orders export",
  platform: "woocommerce",
  signs: [],
  // Here "pending" means that the shopper never paid.
  statuses: { ...COMMON_STATUSES, pending: "voided" },
} satisfies OrderFormat;

/** Written by the plugin Advanced Order Export. Its `Name` is the product's. */
const WOOCOMMERCE_LINES: OrderFormat = {
  ...WOOCOMMERCE,
  needs: [ORDER, ["Item Name", "Product Name", "Name", "SKU"], ["Quantity (- Refund)", "Item Cost"]],
  columns: { ...TABLE_COLUMNS, name: ["Item Name", "Product Name", "Name"], title: [] },
};

const ORDER_COLUMNS = { orderName: ORDER, createdAt: DATE, cancelled: TABLE_COLUMNS.cancelled, status: STATUS };

/** Written by WebToffee's and SkyVerge's plugins. */
const WOOCOMMERCE_ORDERS: OrderFormat = {
  ...WOOCOMMERCE,
  needs: [ORDER, ["line_item_1", "line_items"]],
  columns: ORDER_COLUMNS,
  packed: { columns: /^lineitem(\d+|s)$/, packing: "woocommerce" },
};

/** WebToffee's other layout. */
const WOOCOMMERCE_NUMBERED: OrderFormat = {
  ...WOOCOMMERCE_ORDERS,
  needs: [ORDER, ["Product Item 1 Name", "Product Item 1 SKU", "Product Item 1 id", "Item 1 Name"]],
  packed: { columns: /^(product)?item\d+(id|sku|name|quantity)$/, packing: "numbered" },
};

const WOOCOMMERCE_ANALYTICS: OrderFormat = {
  ...WOOCOMMERCE,
  title: "WooCommerce's orders report",
  needs: [["Order #"], ["Product(s)"], ["Items sold"]],
  columns: ORDER_COLUMNS,
  packed: { columns: /^products$/, packing: "counted" },
};

const BIGCOMMERCE: OrderFormat = {
  title: "BigCommerce's orders export",
  holds: "orders",
  platform: "bigcommerce",
  needs: [["Order ID"], ["Product Details"]],
  columns: ORDER_COLUMNS,
  // Here "pending" means that the shopper left during checkout.
  statuses: { ...COMMON_STATUSES, pending: "voided" },
  packed: { columns: /^productdetails$/, packing: "bigcommerce" },
};

/** The first that fits wins, so the general ones come last. */
export const ORDER_FORMATS: OrderFormat[] = [
  SHOPIFY_EXPORT,
  MATRIXIFY,
  SHOPIFY_ANALYTICS,
  SHOPIFY_ANALYTICS_OF_SALES,
  ETSY,
  SQUARE,
  BIGCOMMERCE,
  WOOCOMMERCE_NUMBERED,
  WOOCOMMERCE_ORDERS,
  WOOCOMMERCE_ANALYTICS,
  WOOCOMMERCE_LINES,
  TABLE,
  TABLE_OF_ITEM_IDS,
];
