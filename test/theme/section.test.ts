import { cpSync, mkdirSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { LIQUID_FOLDER } from "../../src/theme/paths.ts";
import { temporaryFolder } from "../support/command.ts";
import { offersIn, productIdsIn, renderSection } from "../support/drawer.ts";
import { boughtWith, shopOf } from "./shops.ts";
import { edit } from "./themes.ts";

const SIZES = [{ title: "S" }, { title: "L", price: 14 }];
const shopWith = (fields = {}, rest = {}) =>
  shopOf({ ...fields, 1: { metafields: boughtWith({ 2: 9, 3: 8, 4: 7 }), ...fields[1] } }, rest);
const totalOf = (html) => /data-total>(.*)<\/bdi>/.exec(html)[1];
const headingOf = (html) => /<h[23][^>]*>(.*)<\/h[23]>/.exec(html)[1];

describe.each(["section", "block"])("the %s", (kind) => {
  test("shows a product and its best two partners, whatever is in the cart", () => {
    const html = renderSection(shopWith(), { kind, page: "1", cart: ["2"] });
    expect(productIdsIn(html)).toEqual(["1", "2", "3"]);
    expect(html).toContain("bought-together-bundle.js");
    expect(html).not.toMatch(/data-tag-lines|<form|\sname=/);
  });

  test("shows the cart's suggestions on the cart page, without the bundle's script", () => {
    const shop = shopWith({}, { request: { page_type: "cart" } });
    const html = renderSection(shop, { kind, cart: ["1", "2"], heading: "Add these", tag_lines: true });
    expect(productIdsIn(html)).toEqual(["3", "4"]);
    expect(headingOf(html)).toBe("Add these");
    expect(html).toMatch(/bought-together\.js.*data-tag-lines/s);
    expect(html).not.toContain("bundle.js");
  });

  test("prints nothing for a sold-out product, or with nothing to suggest", () => {
    expect(renderSection(shopWith({ 1: { soldOut: true } }), { kind, page: "1" }).trim()).toBe("");
    expect(renderSection(shopWith(), { kind, page: "5" }).trim()).toBe("");
  });
});

test("the editor's settings apply", () => {
  const shop = shopWith({}, { bestSellers: ["9"], collections: { extras: ["8"] } });
  const settings = { fallback_heading: "More <3", button_label: "Buy all", image_shape: "circle", padding_top: 0 };
  const html = renderSection(shop, { page: "1", limit: 4, fallback_collection: "extras", ...settings });
  expect(productIdsIn(html)).toEqual(["1", "2", "3", "4", "8"]);
  expect(headingOf(html)).toBe("More &lt;3");
  expect(html).toMatch(/area--circle.*top: 0px.*bottom: 36px.*>Buy all</s);
  expect(headingOf(renderSection(shop, { page: "1", heading: "" }))).toBe("Frequently bought together");
});

test.each([
  ["plain products", {}, "$30.00"],
  ["a minimum quantity", { 2: { variants: [{ title: "Default Title", minimum: 3 }] } }, "$50.00"],
  ["a partner whose price depends on its size", { 2: { variants: SIZES } }, "From $30.00"],
  ["a page whose first size is sold out", { 1: { variants: [{ title: "S", soldOut: true }, SIZES[1]] } }, "$34.00"],
  ["a partner that is only a link", { 2: { variants: [{ title: "Monthly", subscriptionOnly: true }] } }, "$20.00"],
  ["a title that looks like our markup", { 2: { title: 'data-share="500" <>' } }, "$30.00"],
])("the first total is right with %s", (_, fields, total) => {
  expect(totalOf(renderSection(shopWith(fields), { page: "1" }))).toBe(total);
});

test("a partner that is chosen on its page has a link and no checkbox, but the page's own product keeps its own", () => {
  const html = renderSection(shopWith({}, { chooseOnPage: { products: ["1", "2"] } }), { page: "1" });
  expect(offersIn(html)).toEqual(["1", "2 on its page", "3"]);
  expect(html.match(/type="checkbox"/g)).toHaveLength(2);
});

test.each([
  ["nothing is published", { products: [{ id: "1" }] }, { page: "1" }, "bought-together init"],
  ["the product is sold out", shopWith({ 1: { soldOut: true } }), { page: "1" }, "This product is sold out"],
  ["there is no partner", shopWith(), { page: "5" }, "Choose a fallback collection"],
  ["the page has no product", shopWith(), { kind: "block" }, "There is no product here"],
  ["the cart is empty", shopWith({}, { request: { page_type: "cart" } }), {}, "The cart is empty"],
])("when %s, the editor says so and shoppers see nothing", (_, shop, place, note) => {
  expect(renderSection({ ...shop, request: { ...shop.request, design_mode: true } }, place)).toContain(note);
  expect(renderSection(shop, place).replace(/<[^>]+>|\s/g, "")).toBe("");
});

test("Theme Check accepts the section, the block and their schemas, though it finds a planted fault", async () => {
  // With empty folders here it uses its bundled copy of Shopify's schemas, and stays offline.
  vi.stubEnv("SHOPIFY_TLD_ROOT", temporaryFolder());
  vi.stubEnv("XDG_CACHE_HOME", temporaryFolder());
  const { check } = await import("@shopify/theme-check-node");
  const theme = temporaryFolder();
  cpSync(LIQUID_FOLDER, theme, { recursive: true });
  mkdirSync(`${theme}/locales`);
  for (const folder of ["sections", "blocks"]) {
    cpSync(`${theme}/${folder}/bought-together.liquid`, `${theme}/${folder}/planted.liquid`);
    edit(theme, `${folder}/planted.liquid`, (text) => text.replace('"type": "range"', '"type": "slider"'));
  }

  const offences = (await check(theme)).map(({ uri, check: name }) => `${uri.split("/").slice(-2).join("/")}: ${name}`);
  expect([...new Set(offences)].sort()).toEqual([
    "blocks/planted.liquid: ValidSchema",
    "sections/planted.liquid: ValidSchema",
  ]);
});
