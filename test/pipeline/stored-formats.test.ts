// fixtures/format-N is what a release stored. If a change fails here, write a migration: never regenerate a fixture.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { drawerFor } from "../support/drawer.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { playFlow } from "../support/flow.ts";
import { RECENT_ONLY } from "../support/small-shop.ts";

const SETTINGS = "bought-together.settings.json";
/** By the product in the cart: ranked with a block, pinned, and curated. */
const SHOWN = { 101: ["102", "103", "105"], 104: ["105", "103", "101"], 107: ["104", "102", "103"] };

async function storeOfFormat(format, properties) {
  const fixture = fileURLToPath(new URL(`../../fixtures/format-${format}`, import.meta.url));
  const setup = await setUpStore(properties);
  const { store, cwd, dataFolder } = setup;
  const { products, orders, metafields } = JSON.parse(readFileSync(join(fixture, "store.json"), "utf8"));
  for (const product of products) store.addProduct(product);
  for (const order of orders) store.addOrder(order.lines, order);
  for (const metafield of metafields) store.setMetafield(metafield);
  store.clockAhead = orders.at(-1).createdAt + 3 * DAY - Date.now();
  cpSync(join(fixture, "data"), dataFolder, { recursive: true });
  cpSync(join(fixture, SETTINGS), join(cwd, SETTINGS));
  return setup;
}

test("suggest reads the first format's folder, and the drawer its metafields", async () => {
  const { store, succeed } = await storeOfFormat(1);
  for (const [product, shown] of Object.entries(SHOWN)) {
    expect((await succeed("suggest", product)).suggestions.map(({ id }) => id)).toEqual(shown);
    expect(drawerFor(store, [product])).toEqual(shown);
  }
});

test("Flow and sync add to the first format's counts, and keep the orders that only the folder holds", async () => {
  const { store, succeed, savedCounts } = await storeOfFormat(1);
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

test("a first-format folder whose backfill found nothing to write is not taken for a dry run", async () => {
  const { store, succeed, dataFolder } = await storeOfFormat(1);
  const log = join(dataFolder, "runs.json");
  rmSync(join(dataFolder, "backup.jsonl"));
  writeFileSync(log, readFileSync(log, "utf8").replace(/written: \d+/, "written: 0"));
  store.orders.clear();
  expect((await succeed("sync")).orders.read).toBe(27);
});

describe("the second format", () => {
  const ENGRAVED_MUG = "9007199254740993107";
  const secondFormatStore = () => storeOfFormat(2, { scopes: RECENT_ONLY, timeZone: "Europe/Berlin" });

  test("keeps its range rules, its add-on and its Choose links, in suggest and in the drawer", async () => {
    const { store, succeed } = await secondFormatStore();
    for (const [product, shown] of [
      ["101", ["105", "102", "103"]],
      ["103", [ENGRAVED_MUG, "104", "101"]],
    ]) {
      const { suggestions } = await succeed("suggest", product);
      expect(suggestions.map(({ id }) => id)).toEqual(shown);
      expect(suggestions.map(({ chooseOnPage }) => chooseOnPage)).toEqual([true, undefined, undefined]);
      expect(drawerFor(store, [product])).toEqual(shown);
    }
  });

  test("is known to the store as its history, and sync adds to the orders from its export", async () => {
    const { store, run, savedCounts } = await secondFormatStore();
    playFlow(store, store.addOrder(["104", "105", "106"]));
    expect(store.counts()[105]).toEqual({ 104: 4, 106: 4 });

    const { stderr, json } = await run(["sync", "--json"]);
    expect(stderr).not.toContain("Catching up");
    expect(json()).toMatchObject({ orders: { counted: 58 }, addOns: [{ id: "106", leftOut: true }] });
    expect([savedCounts()[105], store.counts()]).toEqual([{ 104: 4, 106: 4 }, savedCounts()]);
  });

  test("gives the report its sales", async () => {
    const { run, dataFolder } = await secondFormatStore();
    expect((await run(["report"])).code).toBe(0);
    expect(readFileSync(join(dataFolder, "report.html"), "utf8")).toMatch(/Sales through suggestions.*\$60\.00/s);
  });
});

test.each([1, 2])("restore goes back from the backup of format %i", async (format) => {
  const { store, succeed } = await storeOfFormat(format);
  await succeed("restore", "--yes");
  expect(store.dump()).toEqual({
    "gid://shopify/Product/101 custom.bought_together": { type: "json", value: '{"102":7}' },
  });
});
