import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ordersPerProduct, selectBaskets } from "../../src/core/orders/baskets.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { NEW_PRODUCTS } from "../../src/demo/missions.ts";
import { writeSampleShop } from "../../src/demo/sample-shop.ts";
import { readCatalogFiles, readOrderFiles } from "../../src/files/read-files.ts";
import { temporaryFolder } from "../support/command.ts";

test("the sample shop is the same every time", async () => {
  const [first, second] = [await writeSampleShop(temporaryFolder()), await writeSampleShop(temporaryFolder())];
  expect(readFileSync(second.orders, "utf8")).toBe(readFileSync(first.orders, "utf8"));
});

test("its exports read with no warning, and hold the awkward cases of a real shop", async () => {
  const files = await writeSampleShop(temporaryFolder());
  const warnings = [];
  const progress = { step() {}, update() {}, warn: (message) => warnings.push(message) };
  const catalog = await readCatalogFiles([files.products], progress);
  const { history, unmatched } = await readOrderFiles([files.orders], { catalog, progress });
  const { baskets, orders } = selectBaskets(history, catalog, noRules());
  const sold = ordersPerProduct(baskets);
  const idsOf = (fits) => catalog.products.filter(fits).map(({ id }) => id);

  expect(warnings).toEqual([]);
  expect(unmatched.map(({ name }) => name)).toEqual(["Tip"]);
  expect(orders.read).toBe(4000);
  expect(Object.keys(orders.skipped).sort()).toEqual(["cancelled", "no_products", "refunded"]);
  expect(idsOf(({ soldOut }) => soldOut)).toEqual(["kenya-nyeri"]);
  expect(idsOf(({ hidden }) => hidden)).toEqual(["siphon"]);
  expect(idsOf(({ giftCard }) => giftCard)).toEqual(["gift-card"]);
  expect(idsOf((_, position) => sold[position] === 0)).toEqual([...NEW_PRODUCTS, "gift-card", "siphon"].sort());
});
