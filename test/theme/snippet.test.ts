import { describe, expect, test } from "vitest";
import { listJson } from "../../src/core/shared/metafield-json.ts";
import { offersIn, productIdsIn, renderDrawer, shownProducts } from "../support/drawer.ts";
import { boughtWith, brokenShops, COUNTS, LIST, PICKS, shopOf } from "./shops.ts";

const headingOf = (html) => /<h3[^>]*>(.*)<\/h3>/.exec(html)[1];
const textOf = (html) => html.replace(/<[^>]+>/g, "").replace(/\s+/g, " ");

describe("ranking", () => {
  test("a product that goes with the whole cart beats one that goes with a single line", () => {
    const shop = shopOf({
      1: { metafields: boughtWith({ 3: 6, 5: 4 }) },
      2: { metafields: boughtWith({ 4: 6, 5: 4 }) },
    });
    expect(shownProducts(shop, ["1", "2"])).toEqual(["5", "3", "4"]);
  });

  test("a product on two lines counts once", () => {
    const shop = shopOf({ 1: { metafields: boughtWith({ 3: 4 }) }, 2: { metafields: boughtWith({ 4: 5 }) } });
    expect(shownProducts(shop, ["1", "1", "2"])).toEqual(["4", "3"]);
  });

  test("the model can put a rarer partner first, and rule one out", () => {
    const metafields = boughtWith({ 2: 9, 3: 2, 4: 5 }, { adjust: { 2: -9000, 3: 4000 } });
    expect(shownProducts(shopOf({ 1: { metafields } }), ["1"])).toEqual(["3", "4"]);
  });

  test("counts with no model are enough", () => {
    const metafields = { [COUNTS]: '{"2":1,"3":4}', [LIST]: listJson(["2", "3"]) };
    expect(shownProducts(shopOf({ 1: { metafields } }), ["1"])).toEqual(["3", "2"]);
  });

  test("pins come first, then the merchant's picks, the ranking, the collection and the best sellers", () => {
    const metafields = { ...boughtWith({ 2: 9 }, { pinned: ["6"] }), [PICKS]: listJson(["5"]) };
    const shop = shopOf({ 1: { metafields } }, { bestSellers: ["2", "3"], collections: { extras: ["1", "4"] } });
    expect(shownProducts(shop, ["1"], { limit: 9, fallback_collection: "extras" })).toEqual(["6", "5", "2", "4", "3"]);
    expect(shownProducts(shop, ["1"], { limit: "2" })).toEqual(["6", "5"]);
    expect(shownProducts(shop, ["1"], { limit: 9, fallback_collection: "gone" })).toEqual(["6", "5", "2", "3"]);
  });

  test("a Search & Discovery list is the merchant's only once it holds a product that we did not write", () => {
    const shown = (picks) => {
      const metafields = { ...boughtWith({ 2: 9, 3: 1 }, { complementary: ["3", "2"] }), [PICKS]: listJson(picks) };
      return shownProducts(shopOf({ 1: { metafields } }), ["1"]);
    };
    expect(shown(["3", "2"])).toEqual(["2", "3"]);
    expect(shown(["3", "7"])).toEqual(["3", "7", "2"]);
  });

  test.each([
    ["sold out", { soldOut: true }, {}],
    ["free", { price: 0 }, {}],
    ["a gift card", { giftCard: true }, {}],
    ["a draft", { hidden: true }, {}],
    ["excluded by id", {}, { products: ["2"] }],
    ["excluded by tag", { tags: ["New", "Add-On"] }, { tags: ["add-on"] }],
    ["excluded by type", { type: "Insurance" }, { types: ["insurance"] }],
    ["excluded by vendor", { vendor: "Route" }, { vendors: ["route"] }],
  ])("no source offers a product that is %s", (_, fields, exclude) => {
    const metafields = { ...boughtWith({ 2: 9, 3: 1 }, { pinned: ["2"] }), [PICKS]: listJson(["2"]) };
    const shop = shopOf(
      { 1: { metafields }, 2: fields },
      { exclude, bestSellers: ["2"], collections: { extras: ["2"] } },
    );
    expect(shownProducts(shop, ["1"], { fallback_collection: "extras" })).toEqual(["3"]);
  });

  test("no source offers an add-on", () => {
    const metafields = { ...boughtWith({ 2: 9, 3: 1 }, { pinned: ["2"] }), [PICKS]: listJson(["2"]) };
    const shop = shopOf({ 1: { metafields } }, { addOns: ["2"], bestSellers: ["2"], collections: { extras: ["2"] } });
    expect(shownProducts(shop, ["1"], { fallback_collection: "extras" })).toEqual(["3"]);
  });

  test("ids of 19 digits that differ only in the last stay apart, and the lower wins a tie", () => {
    const [owner, low, high, best] = [0, 1, 2, 3].map((last) => `900719925474099300${last}`);
    const metafields = boughtWith({ [high]: 2, [low]: 2, [best]: 5 });
    const products = [{ id: owner, metafields }, { id: low }, { id: high }, { id: best }];
    expect(shownProducts({ products }, [owner])).toEqual([best, low, high]);
  });

  test("what one product blocks stays out, whichever source has it", () => {
    const shop = shopOf(
      {
        1: { metafields: boughtWith({}, { blocked: ["3"] }) },
        2: { metafields: boughtWith({ 3: 9 }, { pinned: ["3"] }) },
      },
      { bestSellers: ["3", "4"] },
    );
    expect(shownProducts(shop, ["2", "1"])).toEqual(["4"]);
  });
});

describe("with little or bad data", () => {
  test("an empty cart, or a shop with no metafields, prints nothing", () => {
    expect(renderDrawer(shopOf({}, { bestSellers: ["2"] }), []).trim()).toBe("");
    expect(renderDrawer({ products: [{ id: "1" }] }, ["1"]).trim()).toBe("");
  });

  test("a model from a newer version falls back to the best sellers", () => {
    const shop = shopOf({ 1: { metafields: boughtWith({ 2: 9 }, { version: 2 }) } }, { bestSellers: ["5"] });
    expect(shownProducts(shop, ["1"])).toEqual(["5"]);
  });

  test("a broken value never stops the fallback", () => {
    for (const shop of brokenShops()) expect(shownProducts(shop, ["1"])).toContain("9");
  });
});

describe("words", () => {
  const shop = shopOf({ 1: { metafields: boughtWith({ 2: 9 }) } }, { bestSellers: ["4"] });

  test("only products that were bought with the cart are called frequently bought together", () => {
    expect(headingOf(renderDrawer(shop, ["1"], { limit: 1 }))).toBe("Frequently bought together");
    expect(headingOf(renderDrawer(shop, ["1"]))).toBe("You may also like");
    expect(headingOf(renderDrawer(shop, ["5"]))).toBe("You may also like");
    const coldStart = { ...boughtWith({}, { adjust: { 3: 500 } }), [LIST]: listJson(["3"]) };
    expect(headingOf(renderDrawer(shopOf({ 1: { metafields: coldStart } }), ["1"]))).toBe("You may also like");
  });

  test("having been bought with an add-on in the cart does not earn that heading", () => {
    const fields = { 1: { metafields: boughtWith({ 2: 9 }) } };
    expect(headingOf(renderDrawer(shopOf(fields, { addOns: ["1"] }), ["1"]))).toBe("You may also like");
  });

  test("every word can be replaced, and a translation is not escaped twice", () => {
    const variants = [{ title: "S" }, { title: "L", price: 20 }];
    const fields = { 2: { variants, compareAtPrice: 30 }, 3: { variants: [{ title: "M", subscriptionOnly: true }] } };
    const names = ["heading", "add_label", "choose_label", "from_label", "was_label", "added_message", "error_message"];
    const words = Object.fromEntries(names.map((name) => [name, `l&#39;${name}`]));
    const html = renderDrawer(shopOf({ 1: { metafields: boughtWith({ 2: 2, 3: 1 }) }, ...fields }), ["1"], words);
    for (const word of Object.values(words)) expect(html).toContain(word);
    expect(html.replaceAll("Choose an option", "")).not.toMatch(/Frequently|Add|Choose|From|Was|try again/);
    expect(headingOf(renderDrawer(shop, ["5"], { fallback_heading: "Beliebt <3" }))).toBe("Beliebt &lt;3");
  });
});

describe("cards", () => {
  const card = (fields, rest) => renderDrawer(shopOf({ 2: fields }, { bestSellers: ["2"], ...rest }), ["1"]);

  test("a compare-at price shows only when it is higher", () => {
    expect(textOf(card({ price: 8, compareAtPrice: 12 }))).toContain("$8.00 Was $12.00");
    expect(card({ price: 8, compareAtPrice: 8 })).not.toContain("<s>");
  });

  test("the currency code follows Horizon's setting for cart lines", () => {
    expect(card({}, { settings: { currency_code_enabled_cart_items: true } })).toContain("$10.00 USD");
  });

  test("a minimum quantity is shown and added", () => {
    const html = card({ variants: [{ title: "Default Title", minimum: 6 }] });
    expect(textOf(html)).toContain("$10.00 × 6");
    expect(html).toContain('data-quantity="6"');
  });

  test("variants get a picker with nothing chosen, and their prices", () => {
    const html = card({ variants: [{ title: "S" }, { title: "L", price: 14, soldOut: true }] });
    expect(html).toMatch(/<select[^>]*><option value="">/);
    expect(html).toMatch(/disabled\s*>L – \$14.00/);
    expect(textOf(html)).toContain("From $10.00");
    expect(html).not.toContain("data-variant-id");
  });

  test.each([
    ["needs a subscription", [{ title: "Default Title", subscriptionOnly: true }]],
    ["has a variant that needs a subscription", [{ title: "Once" }, { title: "Monthly", subscriptionOnly: true }]],
    ["has too many variants for a picker", Array.from({ length: 21 }, (_, size) => ({ title: String(size) }))],
  ])("a product that %s links to its page", (_, variants) => {
    const html = card({ variants });
    expect(productIdsIn(html)).toEqual(["2"]);
    expect(html).toMatch(/href="\/products\/2"[^>]*>Choose</);
    expect(html).not.toMatch(/<button|<select/);
  });

  test.each([
    ["was learned to be personalised", { metafields: boughtWith({}, { chooseOnPage: true }) }, undefined],
    ["is named in chooseOnPage", {}, { products: ["2"] }],
    ["has a tag in chooseOnPage", { tags: ["Engraved"] }, { tags: ["engraved"] }],
  ])("a product that %s gets the Choose link", (_, fields, chooseOnPage) => {
    expect(offersIn(card(fields, { chooseOnPage }))).toEqual(["2 on its page"]);
  });

  test("product text stays text, and nothing can disturb the cart's form", () => {
    const markup = `<i>"A" & 'B'`;
    const html = card({ title: markup, variants: [{ title: markup }, { title: "L" }] });
    expect(html).not.toMatch(/<i>|"A"|<form|\sname=|\srequired/);
    expect(html).toContain("&lt;i&gt;");
  });
});
