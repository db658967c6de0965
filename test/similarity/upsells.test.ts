import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { findUpsells } from "../../src/similarity/find-upsells.ts";
import { temporaryFolder } from "../support/command.ts";
import { quietProgress } from "./shop.ts";

const bed = (id, price, more = {}) => ({ id, title: "Foam Dog Bed", type: "Beds", price, ...more });

const finder = (products, { rules = noRules(), progress = quietProgress() } = {}) =>
  findUpsells({
    catalog: createCatalog(products),
    rules,
    settings: defaultSettings(),
    dataFolder: temporaryFolder(),
    progress,
  });

const idsFor = async (id, products, options) => (await finder(products, options))(id).map(({ product }) => product.id);

test("an upsell costs somewhat more, and a smaller step comes first", async () => {
  const prices = { cheaper: 30, same: 40, penny: 40.01, double: 80, more: 50, triple: 120, unknown: undefined };
  const products = [bed("own", 40), ...Object.entries(prices).map(([id, price]) => bed(id, price))];
  const upsells = (await finder(products))("own");
  expect(upsells.map(({ product }) => product.id)).toEqual(["more", "double"]);
  expect(upsells[0].reason).toBe("A similar product of the same type (Beds), for 25% more: 50.00 against 40.00");
});

test("an upsell can be bought, and is not excluded", async () => {
  const barred = [{ soldOut: true }, { hidden: true }, { giftCard: true }, { tags: ["Clearance"] }];
  const products = [bed("own", 40), bed("fine", 50), ...barred.map((more, at) => bed(`barred-${at}`, 50, more))];
  const rules = noRules();
  rules.exclude.tags = ["clearance"];
  expect(await idsFor("own", products, { rules })).toEqual(["fine"]);
});

test("a product of another kind is no upsell, even if its text is close or it has no type", async () => {
  const products = [
    { id: "own", title: "Paris Family Portrait Mug", type: "Mugs", price: 20 },
    { id: "typed", title: "Paris Family Portrait Print", type: "Prints", price: 25 },
    { id: "untyped", title: "Paris Family Portrait Blanket", price: 25 },
    { id: "distant", title: "Insulated Steel Travel Flask", type: "Mugs", price: 25 },
    { id: "mug", title: "Paris Family Portrait Large Mug", price: 25 },
  ];
  expect(await idsFor("own", products)).toEqual(["mug"]);
});

test("a crowd of twins at the same price hides no upsell, and at most ten are given", async () => {
  const twins = Array.from({ length: 200 }, (_, at) => bed(`twin-${at}`, 40));
  const dearer = Array.from({ length: 12 }, (_, at) => bed(`xl-${at}`, 45 + at, { title: "Foam Dog Bed XL" }));
  expect(await idsFor("twin-0", [...twins, ...dearer])).toEqual(dearer.slice(0, 10).map(({ id }) => id));
});

test("an unknown product has no upsells, and a catalog with no prices says why it has none", async () => {
  expect(await idsFor("gone", [bed("a", 40), bed("b", 50)])).toEqual([]);
  const progress = quietProgress();
  expect(await idsFor("a", [bed("a"), bed("b")], { progress })).toEqual([]);
  expect(progress.warnings).toEqual([expect.stringContaining("no prices")]);
});
