import { GraphQLError } from "graphql";
import { lineAmounts, orderAmounts } from "./sales.ts";
import { DAY, gid, SHOP_GID } from "./shop.ts";

const iso = (time) => `${new Date(time).toISOString().slice(0, 19)}Z`;
export const denial = (message) => new GraphQLError(message, { extensions: { code: "ACCESS_DENIED" } });
const idOf = (id) => id.split("/").at(-1);

/** A bulk operation ignores paging and returns everything. */
function connection(items, { first, after, reverse }, { bulk }, toNode) {
  if (!bulk && !(first <= 250)) throw new GraphQLError("first must be given, and at most 250");
  const start = Number(after ?? 0);
  const end = bulk ? items.length : start + first;
  const nodes = (reverse ? items.toReversed() : items).slice(start, end).map(toNode);
  const pageInfo = { hasNextPage: end < items.length, endCursor: nodes.length > 0 ? String(end) : null };
  return { nodes, edges: nodes.map((node) => ({ node })), pageInfo };
}

/** The search index may lag: it then lacks the newest orders, and knows the newest changes by their old time. */
function orderFilter(shop, query = "") {
  const indexedUntil = shop.searchLag ? shop.now() - shop.searchLag : Infinity;
  const timeOf = (order, field) => {
    if (field === "updated" && order.updatedAt > indexedUntil) return order.createdAt;
    return order[`${field}At`] ?? order.createdAt;
  };
  const tests = (query ?? "")
    .split(/\s+(?:AND\s+)?/)
    .filter(Boolean)
    .map((term) => {
      const [, field, operator, date] = /^(created|processed|updated)_at:([<>]=?)'(.+)'$/.exec(term) ?? [];
      if (!field) throw new GraphQLError(`The fake store does not know the filter ${term}`);
      const bound = Date.parse(date);
      return (order) => {
        const time = timeOf(order, field);
        return (operator.endsWith("=") && time === bound) || (operator.startsWith("<") ? time < bound : time > bound);
      };
    });
  return (order) => order.createdAt <= indexedUntil && tests.every((test) => test(order));
}

/** Only the fields here exist, so asking for a customer's details cannot go unnoticed. */
export function queries(shop, requireScope, onOrderRead) {
  const withMetafields = (id, fields) => ({
    id,
    ...fields,
    metafield: ({ namespace, key }) => shop.stored(id, key, namespace) ?? null,
    metafields: (page, context) => connection([...(shop.metafields.get(id)?.values() ?? [])], page, context, (m) => m),
  });

  const variantNode = (product, variant) => ({
    ...variant,
    availableForSale: product.available,
    product: () => productNode(product),
  });

  const productNode = (product) => {
    if (!product) return null;
    requireScope("read_products");
    return withMetafields(gid("Product", product.id), {
      handle: product.handle,
      title: product.title,
      description: product.description,
      status: product.status,
      publishedAt: product.published ? "2020-01-01T00:00:00Z" : null,
      onlineStoreUrl: null,
      isGiftCard: product.giftCard,
      productType: product.type,
      vendor: product.vendor,
      tags: product.tags,
      category: null,
      featuredMedia: null,
      priceRangeV2: { minVariantPrice: { amount: product.price.toFixed(2) } },
      variants: (page, context) =>
        connection(product.variants, page, context, (variant) => variantNode(product, variant)),
    });
  };

  const lineNode = (order) => (line, at) => ({
    id: gid("LineItem", `${order.id}${at}`),
    customAttributes: (line.properties ?? []).map((key) => ({ key })),
    requiresShipping: shop.products.get(String(line.product))?.needsShipping ?? false,
    quantity: Math.max(1, line.quantity),
    currentQuantity: line.quantity,
    isGiftCard: shop.products.get(String(line.product))?.giftCard ?? false,
    product: () => productNode(shop.products.get(String(line.product))),
    lineItemGroup: line.bundle
      ? {
          id: gid("LineItemGroup", line.bundle.id),
          productId: line.bundle.product ? gid("Product", line.bundle.product) : null,
          title: shop.products.get(String(line.bundle.product))?.title ?? "Bundle",
          customAttributes: (line.bundle.properties ?? []).map((key) => ({ key })),
        }
      : null,
    ...lineAmounts(line, order, shop),
  });

  const orderNode = (order) => {
    onOrderRead();
    return withMetafields(gid("Order", order.id), {
      ...orderAmounts(order, shop),
      name: order.name,
      processedAt: iso(order.processedAt ?? order.createdAt),
      createdAt: iso(order.createdAt),
      updatedAt: iso(order.updatedAt),
      cancelledAt: order.cancelled ? iso(order.updatedAt) : null,
      test: order.test,
      displayFinancialStatus: order.status,
      sourceName: order.source,
      lineItems: (page, context) => connection(order.lines, page, context, lineNode(order)),
    });
  };

  const visibleOrders = ({ query, sortKey }) => {
    requireScope("read_orders");
    if (!shop.customerData) throw denial("This app is not approved to access the Order object.");
    const oldest = shop.scopes.includes("read_all_orders") ? -Infinity : shop.now() - 60 * DAY;
    const field = sortKey === "UPDATED_AT" ? "updatedAt" : "createdAt";
    const matches = orderFilter(shop, query);
    const orders = [...shop.orders.values()].filter((order) => order.createdAt >= oldest && matches(order));
    return orders.sort((a, b) => a[field] - b[field]);
  };

  return {
    shop: () =>
      withMetafields(SHOP_GID, {
        name: "Test Shop",
        myshopifyDomain: shop.domain,
        currencyCode: shop.currency,
        ianaTimezone: shop.timeZone,
      }),
    currentAppInstallation: () => ({ accessScopes: shop.scopes.map((handle) => ({ handle })) }),
    orders: (search, context) => {
      const orders = visibleOrders(search).filter((order) => !shop.losesOrder(order, context));
      return connection(orders, search, context, orderNode);
    },
    ordersCount: (search) => ({ count: Math.min(search.limit ?? Infinity, visibleOrders(search).length) }),
    order: ({ id }) => (shop.orders.has(idOf(id)) ? orderNode(shop.orders.get(idOf(id))) : null),
    product: ({ id }) => productNode(shop.products.get(idOf(id))),
    products: (search, context) => {
      const statuses = /status:(\S+)/.exec(search.query ?? "")?.[1].split(",") ?? ["active"];
      const products = [...shop.products.values()].filter(({ status }) => statuses.includes(status.toLowerCase()));
      return connection(products, search, context, productNode);
    },
    productVariants: (page, context) => {
      const all = [...shop.products.values()].flatMap((product) =>
        product.variants.map((v) => variantNode(product, v)),
      );
      return connection(all, page, context, (variant) => variant);
    },
    metafieldDefinition: ({ identifier: { ownerType, namespace, key } }) => {
      const definition = shop.definitions.get(`${ownerType}.${namespace}.${key}`);
      return definition ? { type: { name: definition.type } } : null;
    },
  };
}
