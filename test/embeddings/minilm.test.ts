import { expect, test } from "vitest";
import { neighbourIds, textInput, textNeighbours, usePetShop } from "../similarity/shop.ts";

const BACKFILL = ["backfill", "--orders", "orders.csv", "--products", "products.csv"];
const petShop = usePetShop();

test("MiniLM pairs products that share no word, with the same result from the cache", async () => {
  const pairs = { Couch: "Leather Sofa", "Running Shoes": "Sneakers", "Espresso Beans": "Ground Coffee" };
  const input = textInput(Object.entries(pairs).flat(), { provider: "local" });
  const first = await textNeighbours(input);
  const found = await neighbourIds(input);
  for (const [title, alike] of Object.entries(pairs)) expect(found[title][0]).toBe(alike);
  expect(await textNeighbours(input)).toEqual(first);
});

test("with the local provider, a backfill embeds the catalog once, and search then finds by meaning", async () => {
  const shop = petShop();
  expect((await shop.run(["search", "bathing", "soap", "--json"])).json().results).toEqual([]);
  shop.useSettings({ similarity: { provider: "local" } });
  expect(await shop.run(BACKFILL)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("Embedding 9 product texts"),
  });
  const found = await shop.run(["search", "bathing", "soap", "--json"]);
  expect(found.json().results[0].id).toBe("shampoo");
  expect(found.stderr).toBe("");
});
