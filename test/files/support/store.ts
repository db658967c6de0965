// A seeded store, and its rows in each dialect.
import { seededRandom } from "../../../src/support/random.ts";

const TITLES = [
  "Café Mug",
  "Café Mug - Travel",
  'Pot, 12" wide',
  "Crème Brûlée Set™",
  "Tea; loose",
  "Grandma’s €5 Tin",
  "Kettle",
  "Kettle Stand",
];
const VARIANTS = [["Default Title"], ["Small", "Large"], ["Red / S", "Red / M", "Blue / S"]];
const STATES = ["valid", "valid", "valid", "valid", "refunded", "voided", "cancelled"];

export function seededStore(seed) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const products = TITLES.map((title, at) => ({
    id: String(7_000_000_000_123 + at),
    handle: `product-${at}`,
    title,
    price: pick([0.5, 12.95, 1249.9]),
    variants: pick(VARIANTS).map((variant, place) => ({
      title: variant,
      sku: pick(["", `00${at + 1}${place}`, `SKU-${at}-${place}`, `85000317${at}${place}71`, "SHARED"]),
    })),
  }));
  const orders = Array.from({ length: 3 + Math.floor(random() * 20) }, (_, at) => ({
    number: 1001 + at,
    id: 5_277_620_000_017 + at * 32_768,
    // The first is on the 20th, which shows a reader where the day stands.
    createdAt: Date.UTC(2024, 0, 20 + at * 9, Math.floor(random() * 24), Math.floor(random() * 60)),
    state: pick(STATES),
    note: pick(["", "", 'Ring "twice",\r\nthen; wait\t\n', "Spaß"]),
    lines: Array.from({ length: 1 + Math.floor(random() * 4) }, () => {
      const product = pick(products);
      return { product, variant: pick(product.variants) };
    }),
  }));
  return { products, orders };
}

const lineName = ({ product, variant }) =>
  variant.title === "Default Title" ? product.title : `${product.title} - ${variant.title}`;
const statusOf = ({ state }) => (state === "refunded" || state === "voided" ? state : "paid");

/** Each gives an order's rows as objects. `spell` says how dates, long ids, SKUs and prices are written. */
export const ORDER_DIALECTS = {
  shopify: (order, spell) =>
    order.lines.map((line, at) => ({
      Name: spell.orderName(order.number),
      Email: "customer@example.com",
      "Financial Status": at === 0 ? statusOf(order) : "",
      "Created at": spell.date(order.createdAt),
      "Lineitem quantity": "2",
      "Lineitem name": lineName(line),
      "Lineitem price": spell.price(line.product.price),
      "Lineitem sku": spell.code(line.variant.sku),
      Notes: at === 0 ? order.note : "",
      "Cancelled at": at === 0 && order.state === "cancelled" ? spell.date(order.createdAt) : "",
      Id: at === 0 ? spell.code(String(order.id)) : "",
    })),
  matrixify: (order, spell) =>
    [...order.lines, undefined].map((line, at) => ({
      ID: spell.code(String(order.id)),
      Name: spell.orderName(order.number),
      Note: order.note,
      "Created At": spell.date(order.createdAt),
      "Cancelled At": order.state === "cancelled" ? spell.date(order.createdAt) : "",
      "Payment: Status": statusOf(order),
      "Top Row": at === 0 ? "TRUE" : "",
      "Line: Type": line ? "Line Item" : "Shipping Line",
      "Line: Product ID": spell.code(line?.product.id ?? ""),
      "Line: Product Handle": line?.product.handle ?? "",
      "Line: Title": line?.product.title ?? "Kettle",
      "Line: SKU": spell.code(line?.variant.sku ?? ""),
      "Line: Quantity": line ? "1" : "",
    })),
  table: (order, spell) =>
    (order.state === "valid" ? order.lines : []).map((line) => ({
      order_id: String(order.number),
      product_id: line.product.handle,
      created_at: spell.date(order.createdAt),
      quantity: "1",
    })),
};

const exportedProduct = (names) => (product, spell) =>
  product.variants.map((variant, at) => {
    const [option1, option2 = ""] = variant.title.split(" / ");
    const own = at === 0 ? [product.title, "<p>One,\ntwo</p>", "TRUE"] : ["", "", ""];
    const sku = /^\d+$/.test(variant.sku) ? `'${variant.sku}` : variant.sku;
    const cells = [product.handle, ...own, option1, option2, sku, spell.price(product.price), product.id];
    return Object.fromEntries(names.split(",").map((name, column) => [name, cells[column]]));
  });

export const PRODUCT_DIALECTS = {
  old: exportedProduct("Handle,Title,Body (HTML),Published,Option1 Value,Option2 Value,Variant SKU,Variant Price"),
  new: exportedProduct("URL handle,Title,Description,Published on online store,Option1 value,Option2 value,SKU,Price"),
  matrixify: exportedProduct(
    "Handle,Title,Body HTML,Published,Option1 Value,Option2 Value,Variant SKU,Variant Price,ID",
  ),
  table: (product, spell) => [{ product_id: product.handle, title: product.title, price: spell.price(product.price) }],
};
