// fixtures/format-1 is what the first release stored. If a change fails here, write a migration: never regenerate it.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { drawerFor } from "../support/drawer.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { playFlow } from "../support/flow.ts";

const FIXTURE = fileURLToPath(new URL("../../fixtures/format-1", import.meta.url));
const SETTINGS = "bought-together.settings.json";
/** By the product in the cart: ranked with a block, pinned, and curated. */
const SHOWN = { 101: ["102", "103", "105"], 104: ["105", "103", "101"], 107: ["104", "102", "103"] };

async function firstFormatStore() {
  const setup = await setUpStore();
  const { store, cwd, dataFolder } = setup;
  const { products, orders, metafields } = JSON.parse(readFileSync(join(FIXTURE, "store.json"), "utf8"));
  for (const product of products) store.addProduct(product);
  for (const order of orders) store.addOrder(order.lines, order);
  for (const metafield of metafields) store.setMetafield(metafield);
  store.clockAhead = orders.at(-1).createdAt + 3 * DAY - Date.now();
  cpSync(join(FIXTURE, "data"), dataFolder, { recursive: true });
  cpSync(join(FIXTURE, SETTINGS), join(cwd, SETTINGS));
  return setup;
}

test("suggest reads the first format's folder, and the drawer its metafields", async () => {
  const { store, succeed } = await firstFormatStore();
  for (const [product, shown] of Object.entries(SHOWN)) {
    expect((await succeed("suggest", product)).suggestions.map(({ id }) => id)).toEqual(shown);
    expect(drawerFor(store, [product])).toEqual(shown);
  }
});

test("Flow and sync add to the first format's counts, and keep the orders that only the folder holds", async () => {
  const { store, succeed, savedCounts } = await firstFormatStore();
  store.orders.clear();
  playFlow(store, store.addOrder(["101", "103", "106"]));
  expect(store.counts()[101]).toEqual({ 102: 13, 103: 7 });

  const { orders } = await succeed("sync");
  expect(orders).toEqual({ read: 28, counted: 26, skipped: { cancelled: 1, ignored_source: 1 } });
  expect(savedCounts()).toEqual({
    101: { 102: 13, 103: 7 },
    102: { 101: 13 },
    103: { 101: 7, 104: 3 },
    104: { 103: 3 },
  });
  expect(store.counts()).toEqual(savedCounts());
  expect(drawerFor(store, ["101"])).toEqual(expect.arrayContaining(["102", "103"]));
});

test("restore goes back from the first format's backup", async () => {
  const { store, succeed } = await firstFormatStore();
  await succeed("restore", "--yes");
  expect(store.dump()).toEqual({
    "gid://shopify/Product/101 custom.bought_together": { type: "json", value: '{"102":7}' },
  });
});
