import { expect, test } from "vitest";
import { productIdsIn } from "../support/drawer.ts";
import { playFlow } from "../support/flow.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";
import { drawerOf, exportFiles } from "./storefront.ts";

const shown = (store, id, release) => productIdsIn(drawerOf(store, release)([id], { limit: 30 }));

test("a tag, type or vendor works on either side, and is published as plain ids", async () => {
  const { store, succeed, writeSettings } = await smallShop();
  writeSettings({
    pin: { "vendor: ACME": ["tag:fragile"], Kettle: ["Scale"] },
    block: { "type:Coffee": ["vendor:Acme"], Scale: ["Mug"] },
  });
  await succeed("backfill");
  playFlow(store, store.addOrder([BEANS, SCALE]), { workflow: "first guarded" });

  expect(store.value(KETTLE, "bought_together_model").pinned).toEqual([SCALE, MUG]);
  expect(store.value(BEANS, "bought_together_model").blocked).toEqual([KETTLE, FILTER, SCALE]);
  for (const release of ["today", "first"]) {
    expect(shown(store, FILTER, release)[0]).toBe(MUG);
    expect(shown(store, BEANS, release)).toEqual([MUG]);
    expect(shown(store, SCALE, release)).not.toContain(MUG);
  }

  store.addProduct({ id: 106, vendor: "Acme" });
  await succeed("sync");
  expect([shown(store, "106")[0], shown(store, BEANS)]).toEqual([MUG, [MUG]]);
});

test("ranges work on exports, and one that fits nothing only warns", async () => {
  const setup = await smallShop();
  setup.writeSettings({ pin: { "type:Gear": ["tag:Fragile", "tag:nothing"] } });
  const { code, stderr } = await setup.run(["backfill", ...exportFiles(setup)]);
  expect([code, stderr]).toEqual([0, expect.stringContaining('"tag:nothing" under "pin.type:Gear" fits no product')]);
  expect((await setup.succeed("suggest", "Kettle")).suggestions[0]).toMatchObject({ id: "mug", source: "pinned" });
});

test("a range too large to store pins what sold with the product and is in stock, and blocks all of it", async () => {
  const { store, run, writeSettings } = await smallShop();
  for (let id = 200; id < 320; id++) store.addProduct({ id, type: "Tea", available: id !== 310 });
  for (const id of [310, 310, 315]) store.addOrder([KETTLE, BEANS, id]);
  writeSettings({ pin: { Kettle: ["type:Tea"] }, block: { "House Beans": ["type:Tea"] } });
  expect((await run(["backfill"])).stderr).toContain("covers 120 products, and a product can store 100 blocks");

  const { pinned } = store.value(KETTLE, "bought_together_model");
  expect([pinned.length, pinned[0], pinned.includes("310")]).toEqual([10, "315", false]);
  expect(shown(store, BEANS).filter((id) => id >= 200)).toEqual([]);
});

test("a product whose title looks like a range stays that product", async () => {
  const { store, succeed, writeSettings } = await smallShop();
  store.addProduct({ id: 106, title: "Type: Coffee" });
  writeSettings({ pin: { Kettle: ["Type: Coffee"] } });
  await succeed("backfill");
  expect(store.value(KETTLE, "bought_together_model").pinned).toEqual(["106"]);
});
