// A fake store as its shoppers see it, and as its exports show it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createEngine } from "../../src/theme/preview/liquid-engine.ts";
import { cartLines, storefrontOf } from "../support/drawer.ts";
import { gid, SHOP_GID } from "../support/fake-store/index.ts";

const ENGINES = {
  today: createEngine(undefined, "USD"),
  first: createEngine(fileURLToPath(new URL("../../fixtures/format-1-theme", import.meta.url)), "USD"),
};

/** Gives a function from a cart to the drawer's HTML, by today's snippet or the first release's. */
export function drawerOf(store, release = "today") {
  const valuesOf = (owner) =>
    Object.fromEntries([...(store.metafields.get(owner) ?? [])].map(([name, { value }]) => [name, value]));
  const products = [...store.products.values()].map(({ id, type, vendor, tags, available }) => ({
    ...{ id, type, vendor, tags, soldOut: !available },
    metafields: valuesOf(gid("Product", id)),
  }));
  const storefront = storefrontOf({ products, metafields: valuesOf(SHOP_GID) });
  // Shopify's ids are integers in Liquid, and the first snippet compares them as such.
  if (release === "first") for (const { id } of products) storefront.product(id).id = Number(id);
  return (cart, parameters = {}) =>
    ENGINES[release].renderFileSync("snippets/bought-together", parameters, {
      globals: storefront.globals(cartLines(storefront, cart)),
    });
}

/** The suggestions of `suggest --carts` for each cart. */
export async function suggestionsFor({ cwd, run }, carts, limit = 3) {
  writeFileSync(join(cwd, "carts.jsonl"), carts.map((cart) => JSON.stringify(cart)).join("\n"));
  const { stdout } = await run(["suggest", "--carts", "carts.jsonl", "--limit", `${limit}`, "--json"]);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).suggestions);
}

/** Writes Shopify's two exports, and gives the flags that name them. Only the orders say what needs shipping. */
export function exportFiles({ store, cwd }) {
  const products = [...store.products.values()].map(
    ({ handle, title, type, vendor, tags, id, price }) =>
      `${handle},${title},${type},${vendor},"${tags}",true,SKU-${id},${price},active`,
  );
  const lines = [...store.orders.values()].flatMap(({ name, createdAt, lines }) =>
    lines.map(({ product }) => {
      const { title, price, id, needsShipping } = store.products.get(String(product));
      return `${name},paid,${new Date(createdAt).toISOString()},1,${title},${price},SKU-${id},${needsShipping}`;
    }),
  );
  const write = (file, header, rows) => writeFileSync(join(cwd, file), [header, ...rows].join("\n"));
  write("products.csv", "Handle,Title,Type,Vendor,Tags,Published,Variant SKU,Variant Price,Status", products);
  write(
    "orders.csv",
    "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Lineitem requires shipping",
    lines,
  );
  return ["--orders", "orders.csv", "--products", "products.csv"];
}
