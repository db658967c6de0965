import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { DAY } from "../support/fake-store/index.ts";
import { CART, FILTER, KETTLE, NOW, salesShop } from "./shop.ts";

test("the command prints its JSON with no data folder, and writes only the file that was asked for", async () => {
  const { store, succeed, cwd } = await salesShop({ currency: "EUR" });
  store.addOrder([KETTLE, { product: FILTER, properties: CART }], { createdAt: NOW - 40 * DAY });
  expect(await succeed("sales", "--since", "2025-10-01", "--csv", "sales.csv")).toMatchObject({
    orders: { counted: 1, withSuggestion: 1 },
    revenue: { total: 45.5, throughSuggestions: 5.5, currency: "EUR" },
  });
  expect(readdirSync(cwd)).toEqual(["sales.csv"]);
});
