// The way of the tutorial at github.com/saadsaif97/bought_together: orders 250 at a time, nested objects, then one
// metafield a product, 25 at a time.
import { writeFileSync } from "node:fs";

const ORDERS_PAGE = `query OrdersPage($after: String) {
  orders(first: 250, after: $after) {
    nodes { lineItems(first: 50) { nodes { product { id } } } }
    pageInfo { hasNextPage endCursor }
  }
}`;
const SET_METAFIELDS = `mutation SetMetafields($metafields: [MetafieldsSetInput!]!) {
  metafieldsSet(metafields: $metafields) { userErrors { message } }
}`;

const [endpoint, out] = process.argv.slice(2);

async function request(query, variables) {
  const response = await fetch(endpoint, {
    method: "POST",
    headers: { "X-Shopify-Access-Token": process.env.SHOPIFY_ACCESS_TOKEN },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

const counts: Record<string, Record<string, number>> = {};
for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
  const { orders } = await request(ORDERS_PAGE, { after: page.endCursor });
  for (const { lineItems } of orders.nodes) {
    const products = new Set<string>(lineItems.nodes.map(({ product }) => product.id.split("/").pop()));
    for (const product of products) {
      for (const partner of products) {
        if (partner === product) continue;
        counts[product] ??= {};
        counts[product][partner] = (counts[product][partner] ?? 0) + 1;
      }
    }
  }
  page = orders.pageInfo;
}
writeFileSync(out, JSON.stringify(counts));

const entries = Object.entries(counts).map(([id, partners]) => ({
  ownerId: `gid://shopify/Product/${id}`,
  namespace: "custom",
  key: "bought_together",
  type: "json",
  value: JSON.stringify(partners),
}));
while (entries.length > 0) await request(SET_METAFIELDS, { metafields: entries.splice(0, 25) });
