import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSettings } from "../../src/storage/settings-file.ts";
import { temporaryFolder } from "../support/command.ts";
import { SHOP_GID } from "../support/fake-store/index.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

test("exclusions and ignored sources hold in the counts and the lists, and are published for Flow", async () => {
  const { store, succeed, writeSettings } = await smallShop();
  store.addProduct({ id: 106, title: "Sticker" });
  store.addOrder([KETTLE, 106, SCALE]);
  store.addOrder([KETTLE, FILTER], { source: "subscription_contract" });
  const exclude = { products: ["sticker"], tags: ["FRAGILE"], types: [" tools "], vendors: ["Roastery"] };
  writeSettings({ exclude, ignoreSources: ["Subscription_Contract"] });

  expect((await succeed("backfill")).orders.skipped).toEqual({ ignored_source: 1, no_products: 6 });
  expect(store.counts()).toEqual({ [KETTLE]: { [FILTER]: 12 }, [FILTER]: { [KETTLE]: 12 } });
  expect((await succeed("suggest", KETTLE)).suggestions.map(({ id }) => id)).toEqual([FILTER]);
  expect(JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value)).toMatchObject({
    exclude: { products: ["106"], tags: ["fragile"], types: ["tools"], vendors: ["roastery"] },
    ignoreSources: ["subscription_contract"],
  });

  writeSettings({});
  await succeed("sync");
  expect(store.counts()).toEqual(store.recount());
});

test("pins come first and blocks never show, from the next sync on", async () => {
  const { store, run, succeed, writeSettings } = await smallShop();
  await succeed("backfill");
  writeSettings({ pin: { kettle: ["Scale", "Teapot"] }, block: { [KETTLE]: [Number(FILTER)] } });

  expect((await run(["sync"])).stderr).toContain('"Teapot" under "pin.kettle" is no product');
  expect(store.value(KETTLE, "bought_together_model")).toMatchObject({ pinned: [SCALE], blocked: [FILTER] });
  const { suggestions } = await succeed("suggest", KETTLE, "--limit", "9");
  expect(suggestions.map(({ id }) => id)).toEqual([SCALE, BEANS, MUG]);
  expect(suggestions[0].reason).toBe("pinned for Kettle");
});

test("shipping protection is pointed out with a rule that works, and a best seller is not", async () => {
  const { store, run, succeed, writeSettings } = await smallShop();
  store.addProduct({ id: 106, title: "Shipping Protection" });
  for (let order = 0; order < 20; order++) store.addOrder([KETTLE]);
  for (const order of [...store.orders.values()].slice(0, 34)) order.lines.push({ product: 106, quantity: 1 });
  const { stdout } = await run(["backfill"]);

  expect(stdout).toContain("Shipping Protection is in 77% of orders");
  expect(stdout).not.toContain("Kettle is in");
  writeSettings(JSON.parse(/\{ "exclude".*/.exec(stdout)[0]));
  await succeed("sync");
  expect(store.counts()[KETTLE]).toEqual({ [FILTER]: 12, [BEANS]: 6 });
});

describe("the settings file", () => {
  const load = (contents) => {
    const path = join(temporaryFolder(), "settings.json");
    writeFileSync(path, contents);
    return loadSettings(path);
  };
  const typed = '{\r\n  "exclude": { "tags": [" café "] }\r\n}\r\n';

  test.each([
    ["a BOM", `\uFEFF${typed}`],
    ["UTF-16", Buffer.from(`\uFEFF${typed}`, "utf16le")],
    ["Windows-1252", Buffer.from(typed, "latin1")],
    ["separate accents", typed.normalize("NFD")],
  ])("may be saved with %s", async (_, contents) => {
    expect((await load(contents)).exclude).toEqual({ products: [], tags: ["café"], types: [], vendors: [] });
  });

  test.each([
    ['{"exclude": {"tag": []}}', 'unknown key, "exclude.tag"', "products, tags, types, vendors"],
    ['{"exclude": {"tags": "sale"}}', 'wrong value at "exclude.tags"', "Give a list"],
    ['{"pin": {"kettle": [true]}}', 'wrong value at "pin.kettle[0]"', "id, handle or title"],
    ['{"coldStart": "no"}', 'wrong value at "coldStart"', "true or false"],
    ['{"similarity": {"provider": "bert"}}', 'wrong value at "similarity.provider"', "tfidf, local, openai"],
    ['{"version": 2}', 'wrong value at "version"', "upgrade"],
    ['{\n"coldStart": true\n// Mine\n}', "not valid JSON at line 3", "no comments"],
    ["", "is empty", "write {} in it"],
    ["\uFEFF \r\n", "is empty", "write {} in it"],
  ])("%s is refused with the key and the cure", async (contents, message, nextStep) => {
    await expect(load(contents)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      nextStep: expect.stringContaining(nextStep),
    });
  });
});

test("rules outlast a draft with the same title, a new name and a re-created product", async () => {
  const { store, succeed, run, writeSettings } = await smallShop();
  for (let order = 0; order < 40; order++) store.addOrder([KETTLE]);
  writeSettings({ pin: { "House Beans": ["Scale"], Kettle: ["Scale"] }, exclude: { products: ["Mug"] } });
  await succeed("backfill");
  store.addProduct({ id: 106, title: "Scale", handle: "scale-copy", status: "DRAFT" });
  Object.assign(store.products.get(SCALE), { handle: "coffee-scale" });
  Object.assign(store.products.get(MUG), { title: "Stoneware Cup", handle: "stoneware-cup" });
  store.deleteProduct(KETTLE);
  store.addProduct({ id: 107, title: "Kettle" });
  const { code, stderr } = await run(["sync"]);

  expect([code, stderr]).toEqual([0, expect.stringContaining('is now called "Stoneware Cup"')]);
  expect([BEANS, "107"].map((id) => store.value(id, "bought_together_model").pinned)).toEqual([[SCALE], [SCALE]]);
  expect(JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value).exclude.products).toEqual([MUG]);
});

test("a title goes to the successor of an archived product that keeps the handle, with a warning", async () => {
  const { store, succeed, run, writeSettings } = await smallShop();
  writeSettings({ pin: { Kettle: ["Paper Filters"] }, exclude: { products: ["Mug"] } });
  await succeed("backfill");
  store.products.get(MUG).status = "ARCHIVED";
  store.addProduct({ id: 107, title: "Mug", handle: "mug-1" });
  store.deleteProduct(FILTER);
  for (const id of [108, 109]) store.addProduct({ id, title: "Paper Filters", handle: `draft-${id}`, status: "DRAFT" });
  const { code, stderr } = await run(["sync"]);

  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/now means product 107.*only products that are not on sale/s),
  ]);
  expect(JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value).exclude.products).toEqual(["107"]);
});
