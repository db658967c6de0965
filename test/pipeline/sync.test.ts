import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DAY, gid } from "../support/fake-store/index.ts";
import { BEANS, FILTER, KETTLE, MUG, RECENT_ONLY, SCALE, smallShop } from "../support/small-shop.ts";

test("a sync reads only what changed, and ends with the counts of a recount", async () => {
  const { store, succeed, savedCounts } = await smallShop();
  await succeed("backfill");
  const [first, second, third] = store.orders.values();
  store.addOrder([MUG, SCALE]);
  store.changeOrder(first, { cancelled: true });
  store.changeOrder(second, { status: "REFUNDED" });
  store.changeOrder(third, { lines: [{ product: KETTLE, quantity: 0 }, FILTER, SCALE] });
  store.setMetafield({ ownerId: gid("Product", BEANS), key: "bought_together", value: `{"${KETTLE}":99}` });
  const { fetched, orders } = await succeed("sync");

  expect([fetched, orders]).toEqual([4, { read: 25, counted: 23, skipped: { cancelled: 1, refunded: 1 } }]);
  expect([store.counts(), savedCounts()]).toEqual([store.recount(), store.recount()]);

  store.writes = [];
  await succeed("sync");
  expect(store.writes).toEqual([]);
});

test("a dry run changes neither the store nor the folder", async () => {
  const { store, succeed, folderContents } = await smallShop();
  await succeed("backfill");
  const before = [store.dump(), folderContents()];
  store.addOrder([MUG, SCALE]);

  expect((await succeed("sync", "--dry-run")).metafields.pending).toBeGreaterThan(0);
  expect([store.dump(), folderContents()]).toEqual(before);
});

test("deleted and unpublished products leave the lists", async () => {
  const { store, succeed } = await smallShop();
  await succeed("backfill");
  store.deleteProduct(FILTER);
  store.products.get(BEANS).published = false;
  await succeed("sync");

  const lists = Object.values(store.dump()).filter(({ type }) => type === "list.product_reference");
  expect(JSON.stringify(lists)).not.toMatch(new RegExp(`/(${FILTER}|${BEANS})`));
  expect(store.counts()).toEqual(store.recount());
});

test("--full notices a deleted order, and keeps those that Shopify no longer shows", async () => {
  const { store, succeed } = await smallShop();
  store.addOrder([MUG, SCALE], { createdAt: store.now() - 200 * DAY });
  await succeed("backfill");
  store.scopes = RECENT_ONLY;
  store.orders.delete(store.orders.keys().next().value);

  expect((await succeed("sync", "--full")).orders.counted).toBe(24);
  expect(store.counts()).toEqual(store.recount());
});

describe("with its folder lost", () => {
  test("a sync does a full backfill if it can see all orders", async () => {
    const { store, succeed, dataFolder } = await smallShop();
    await succeed("backfill");
    rmSync(dataFolder, { recursive: true });
    store.addOrder([MUG, SCALE]);

    expect((await succeed("sync")).orders.counted).toBe(25);
    expect(store.counts()).toEqual(store.recount());
  });

  test("a sync stops if it cannot", async () => {
    const { store, run } = await smallShop({ scopes: RECENT_ONLY });
    expect(await run(["sync"])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/no order history.*read_all_orders/),
    });
    expect(store.writes).toEqual([]);
  });
});

test("an unattended sync stops rather than shrink the counts drastically", async () => {
  const { store, run, succeed } = await smallShop();
  await succeed("backfill");
  const before = store.dump();
  for (const order of [...store.orders.values()].slice(4)) store.changeOrder(order, { cancelled: true });

  expect(await run(["sync"])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/would replace the 24 .*\n.*--yes/),
  });
  expect(store.dump()).toEqual(before);
  await succeed("sync", "--yes");
  expect(store.counts()).toEqual(store.recount());
});

test("it also stops if the store holds far more than a new folder does", async () => {
  const { store, run } = await smallShop();
  for (const id of [KETTLE, FILTER]) {
    store.setMetafield({ ownerId: gid("Product", id), key: "bought_together", value: `{"${MUG}":500}` });
  }
  expect((await run(["sync"])).stderr).toContain("would shrink the store's counts by about 97%");
  expect(store.writes).toEqual([]);
});

test("a sync does not drop the rules because it cannot find the settings file", async () => {
  const { run, succeed, cwd } = await smallShop();
  writeFileSync(join(cwd, "rules.json"), '{"exclude": {"tags": ["fragile"]}}');
  await succeed("backfill", "--settings", "rules.json");
  expect((await run(["sync"])).stderr).toContain("The last run had a settings file");
});
