import { createHash } from "node:crypto";

export const DAY = 24 * 60 * 60 * 1000;
export const SHOP_GID = "gid://shopify/Shop/1";
export const gid = (kind, id) => `gid://shopify/${kind}/${id}`;

/** What a store holds, and what its merchant and shoppers can do to it. */
export class Shop {
  domain = "test-shop.myshopify.com";
  currency = "USD";
  timeZone = "UTC";
  scopes = ["read_orders", "read_all_orders", "write_products"];
  /** The app's access request for protected customer data. */
  customerData = true;
  /** Its request for bulk queries. Without it, one is "denied at the start" or "denied at the end". */
  bulkAccess = true;
  /** How far the search for orders trails the orders, in milliseconds. */
  searchLag = 0;
  /** `(order, { bulk }) => boolean`: leaves an order out of a result, though it is still counted. */
  losesOrder = () => false;
  products = new Map();
  orders = new Map();
  /** By owner's gid, then by "namespace.key". */
  metafields = new Map();
  /** By "OWNER_TYPE.namespace.key". */
  definitions = new Map();
  /** `(entry) => message | undefined`: makes `metafieldsSet` refuse an entry. */
  refuse = () => undefined;
  /** Moves the store's clock, in milliseconds. */
  clockAhead = 0;
  lastOrderNumber = 1000;

  now() {
    return Date.now() + this.clockAhead;
  }

  addProduct({ id, title = `Product ${id}`, ...rest }) {
    const product = {
      id: String(id),
      title,
      handle: title.toLowerCase().replace(/\W+/g, "-"),
      description: "",
      status: "ACTIVE",
      published: true,
      giftCard: false,
      needsShipping: true,
      available: true,
      type: "",
      vendor: "",
      tags: [],
      price: 10,
      variants: [{ sku: `SKU-${id}`, title: "Default Title" }],
      ...rest,
    };
    this.products.set(product.id, product);
    return product;
  }

  deleteProduct(id) {
    this.products.delete(String(id));
    this.metafields.delete(gid("Product", id));
  }

  /** A line is a product id, null for a tip, or `{ product, quantity, properties: [key], bundle: { id, product } }`. */
  addOrder(lines, { createdAt = this.now(), ...rest } = {}) {
    const number = ++this.lastOrderNumber;
    const time = Math.floor(new Date(createdAt).getTime() / 1000) * 1000;
    const order = {
      id: String(5_000_000_000_000 + number),
      name: `#${number}`,
      createdAt: time,
      updatedAt: time,
      test: false,
      cancelled: false,
      status: "PAID",
      source: "web",
      lines: lines.map(toLine),
      ...rest,
    };
    this.orders.set(order.id, order);
    return order;
  }

  changeOrder(order, { lines, ...changes }) {
    Object.assign(order, changes, lines && { lines: lines.map(toLine) }, { updatedAt: this.now() });
  }

  stored(ownerId, key, namespace = "custom") {
    return this.metafields.get(ownerId)?.get(`${namespace}.${key}`);
  }

  setMetafield({ ownerId, namespace = "custom", key, type = "json", value }) {
    if (!this.metafields.has(ownerId)) this.metafields.set(ownerId, new Map());
    const compareDigest = createHash("sha256").update(`${ownerId} ${value}`).digest("hex");
    const metafield = { namespace, key, type, value, compareDigest };
    this.metafields.get(ownerId).set(`${namespace}.${key}`, metafield);
    return metafield;
  }

  deleteMetafield({ ownerId, namespace = "custom", key }) {
    return this.metafields.get(ownerId)?.delete(`${namespace}.${key}`) ?? false;
  }

  /** A product's metafield, parsed, with a reference list as plain ids. */
  value(productId, key, namespace = "custom") {
    const text = this.stored(gid("Product", productId), key, namespace)?.value;
    return text && JSON.parse(text.replaceAll(gid("Product", ""), ""));
  }

  /** Every metafield, for comparing a store with its earlier self. */
  dump() {
    const entries = [...this.metafields].flatMap(([owner, values]) =>
      [...values].map(([name, { type, value }]) => [`${owner} ${name}`, { type, value }]),
    );
    return Object.fromEntries(entries);
  }

  /** `{ productId: { partnerId: count } }`, as the metafields have it. */
  counts() {
    const entries = [...this.products.keys()].map((id) => [id, this.value(id, "bought_together")]);
    return Object.fromEntries(entries.filter(([, counts]) => counts));
  }

  /** The same, counted from the orders in the slow and obvious way, with none of the product's code. */
  recount(orders = this.orders.values()) {
    const counts = {};
    for (const { test, cancelled, status, lines } of orders) {
      if (test || cancelled || status === "REFUNDED" || status === "VOIDED") continue;
      const chosen = lines.filter((line) => line.quantity > 0).map((line) => (line.bundle ?? line).product);
      const ids = new Set(chosen.map(String).filter((id) => this.products.has(id) && !this.products.get(id).giftCard));
      for (const a of ids) {
        for (const b of ids) {
          if (a === b) continue;
          counts[a] ??= {};
          counts[a][b] = (counts[a][b] ?? 0) + 1;
        }
      }
    }
    return counts;
  }
}

const toLine = (line) => ({ quantity: 1, ...(line !== null && typeof line === "object" ? line : { product: line }) });
