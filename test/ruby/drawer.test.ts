import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { listJson } from "../../src/core/shared/metafield-json.ts";
import { productIdsIn, storefrontOf } from "../support/drawer.ts";
import { randomShops, suggestedIds } from "../theme/random-shops.ts";
import { BEST_SELLERS, boughtWith, brokenShops, LIST, PICKS, SETTINGS } from "../theme/shops.ts";

const SCRIPT = fileURLToPath(new URL("render.rb", import.meta.url));

/** `{ html, executed }` for each cart of each shop. */
function renderInRuby(shops, blanks = false) {
  const input = shops.map(({ shop, carts }) => {
    const storefront = storefrontOf(shop);
    const products = shop.products
      .filter(({ hidden }) => !hidden)
      .map(({ id, metafields = {} }) => ({ ...storefront.product(id), metafields }));
    return { products, metafields: shop.metafields, blanks, carts: carts.map(({ cart, limit }) => ({ cart, limit })) };
  });
  return JSON.parse(execFileSync("ruby", [SCRIPT], { input: JSON.stringify(input), maxBuffer: 2 ** 28 }));
}

test.each([
  ["left out", false],
  ["blank", true],
])("Ruby Liquid shows what suggest gives for random carts, when hidden products are %s", (_, blanks) => {
  const shops = randomShops(30);
  const shown = renderInRuby(shops, blanks).map(({ html }) => productIdsIn(html));
  expect(shown).toEqual(shops.flatMap(({ carts }) => carts.map(suggestedIds)));
});

test("no broken metafield causes a Liquid error or stops the fallback", () => {
  const shops = brokenShops().map((shop) => ({ shop, carts: [{ cart: ["1"] }] }));
  const results = renderInRuby(shops);
  expect(results).toHaveLength(shops.length);
  for (const { html } of results) expect(productIdsIn(html)).toContain("9");
});

const range = (from, count) => Array.from({ length: count }, (_, at) => String(from + at));

/** 50 products for the cart, each with full metafields and partners of its own. */
function fullShop({ partnerFields, picks }) {
  const owners = range(1, 50).map((id) => {
    const partners = range(id * 100, 50);
    const counts = Object.fromEntries(partners.map((partner, at) => [partner, 50 - at]));
    const model = picks ? { pinned: partners.slice(0, 10), blocked: ["99"] } : {};
    const lists = {
      [LIST]: listJson(partners.slice(0, 12)),
      [PICKS]: picks ? listJson(partners.slice(12, 22)) : undefined,
    };
    return { id, metafields: { ...boughtWith(counts, model), ...lists } };
  });
  const variants = range(1, 20).map((title) => ({ title, price: Number(title) }));
  const partners = owners.flatMap(({ id }) => range(id * 100, 22)).map((id) => ({ id, ...partnerFields }));
  return {
    products: [...owners, ...partners, ...range(60, 3).map((id) => ({ id, variants }))],
    metafields: {
      [BEST_SELLERS]: listJson([...range(100, 21), ...range(60, 3)]),
      [SETTINGS]: JSON.stringify({ exclude: { tags: ["excluded"] } }),
    },
  };
}

test.for([
  ["full metafields", { partnerFields: {} }],
  ["every pin, pick and candidate sold out", { partnerFields: { soldOut: true }, picks: true }],
  ["every candidate excluded since the last sync", { partnerFields: { tags: ["excluded"] } }],
])("a cart of 1, 5 or 50 lines runs under 10,000 tags and outputs, with %s", async ([, options], { annotate }) => {
  const carts = [1, 5, 50].map((lines) => ({ cart: range(1, lines) }));
  const results = renderInRuby([{ shop: fullShop(options), carts }]);
  await annotate(results.map(({ executed }) => executed).join(", "));
  for (const { html, executed } of results) {
    expect(productIdsIn(html)).toHaveLength(3);
    expect(executed).toBeGreaterThan(100);
    expect(executed).toBeLessThan(10_000);
  }
});
