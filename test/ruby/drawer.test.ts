import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { listJson } from "../../src/core/shared/metafield-json.ts";
import { offersIn, productIdsIn, storefrontOf } from "../support/drawer.ts";
import { expectedOffers, randomShops } from "../theme/random-shops.ts";
import { BEST_SELLERS, boughtWith, brokenShops, LIST, PICKS, SETTINGS, shopOf } from "../theme/shops.ts";

const SCRIPT = fileURLToPath(new URL("render.rb", import.meta.url));

/** `{ html, executed, reads }` for each trial of each shop. */
function renderInRuby(shops, blanks = false) {
  const input = shops.map(({ shop, trials }) => {
    const storefront = storefrontOf(shop);
    const products = shop.products
      .filter(({ hidden }) => !hidden)
      .map(({ id, metafields = {} }) => ({ ...storefront.product(id), metafields }));
    return { products, metafields: shop.metafields, blanks, trials: trials.map(({ suggestions, ...trial }) => trial) };
  });
  return JSON.parse(execFileSync("ruby", [SCRIPT], { input: JSON.stringify(input), maxBuffer: 2 ** 28 }));
}

test.each([
  ["left out", false],
  ["blank", true],
])(
  "Ruby Liquid shows what suggest gives for random carts and product pages, when hidden products are %s",
  (_, blanks) => {
    const shops = randomShops(30);
    const shown = renderInRuby(shops, blanks).map(({ html }) => offersIn(html));
    expect(shown).toEqual(shops.flatMap(({ trials }) => trials.map(expectedOffers)));
  },
);

test("no broken metafield causes a Liquid error or stops the fallback", () => {
  const shops = brokenShops().map((shop) => ({ shop, trials: [{ cart: ["1"] }, { page: "1", limit: 3 }] }));
  const results = renderInRuby(shops);
  expect(results).toHaveLength(2 * shops.length);
  for (const { html } of results) expect(productIdsIn(html)).toContain("9");
});

test("the language, the first total and the editor's note come out as in liquidjs", () => {
  const variants = [{ title: "S" }, { title: "L", price: 14 }];
  const shop = shopOf({ 1: { metafields: boughtWith({ 2: 9, 3: 1 }) }, 2: { variants }, 3: { price: 2.5 } });
  const trials = [
    { page: "1", locale: "ja" },
    { cart: ["1"], locale: "no" },
    { page: "4" },
    { page: "4", inEditor: true },
  ];
  const [bundle, drawer, empty, note] = renderInRuby([{ shop, trials }]).map(({ html }) => html);
  expect(bundle).toContain("<bdi data-total>$22.50から</bdi>");
  expect(drawer).toContain("Fra <bdi>$10.00</bdi>");
  expect(empty.trim()).toBe("");
  expect(note).toContain("Choose a fallback collection");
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
])("a bundle, and a cart of 1, 5, 20 or 50 lines, stay cheap with %s", async ([, options], { annotate }) => {
  const trials = [{ page: "1" }, ...[1, 5, 20, 50].map((lines) => ({ cart: range(1, lines) }))];
  const results = renderInRuby([{ shop: fullShop(options), trials }]);
  await annotate(`tags and outputs: ${results.map(({ executed }) => executed).join(", ")}`);
  await annotate(`values read: ${results.map(({ reads }) => reads).join(", ")}`);
  for (const [at, { html, executed, reads }] of results.entries()) {
    expect(productIdsIn(html)).toHaveLength(3);
    expect(executed).toBeGreaterThan(100);
    expect(executed).toBeLessThan(10_000);
    expect(reads).toBeGreaterThan(5);
    expect(reads).toBeLessThan([20, 20, 50, 150, 180][at]);
  }
});
