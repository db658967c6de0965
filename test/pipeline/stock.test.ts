import { expect, test } from "vitest";
import { productIdsIn } from "../support/drawer.ts";
import { DAY, SHOP_GID, setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { drawerOf, suggestionsFor } from "./storefront.ts";

const inStock = (store) => [...store.products.values()].filter(({ available }) => available).map(({ id }) => id);

test("with 80% sold out every drawer has three cards, and what returns shows before the next sync", async () => {
  const setup = await setUpStore();
  const { store, succeed } = setup;
  addSeededOrders(store, addSeededCatalog(store, 120, 1), 400, 50);
  await succeed("backfill");
  const products = [...store.products.values()];
  for (const [at, product] of products.entries()) product.available = at >= 96;
  await succeed("sync");

  const carts = [...products.map(({ id }) => [id]), inStock(store).slice(0, 6)];
  const answers = await suggestionsFor(setup, carts);
  expect(new Set(answers.map((cards) => cards.length))).toEqual(new Set([3]));
  expect(inStock(store)).toEqual(expect.arrayContaining(answers.flat().map(({ id }) => id)));
  const lists = products.map(({ id }) => store.value(id, "bought_together_products"));
  expect(Math.min(...lists.map((list) => list.filter((id) => inStock(store).includes(id)).length))).toBeGreaterThan(5);
  expect(productIdsIn(drawerOf(store)(carts[0]))).toEqual(answers[0].map(({ id }) => id));

  products[1].available = true;
  expect(productIdsIn(drawerOf(store)(carts[0]))[0]).toBe(products[1].id);
});

test.each([true, false])(
  "a shop of one-offs fills its drawers with what is left (coldStart: %s)",
  async (coldStart) => {
    const setup = await setUpStore();
    const { store, succeed, writeSettings } = setup;
    for (let id = 1; id <= 60; id++) store.addProduct({ id, available: id > 48 });
    for (let id = 1; id <= 48; id += 2) store.addOrder([id, id + 1], { createdAt: store.now() - id * DAY });
    writeSettings({ coldStart });
    await succeed("backfill");

    const answers = await suggestionsFor(setup, [...inStock(store).map((id) => [id]), ["made since"]]);
    expect(new Set(answers.map((cards) => cards.length))).toEqual(new Set([3]));
    expect(answers.flat().map(({ reason }) => reason)).not.toContain("a best seller");
    expect(JSON.parse(store.stored(SHOP_GID, "bought_together_best_sellers").value)).toHaveLength(24);
  },
);
