import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/support/random.ts";
import { productIdsIn } from "../support/drawer.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { playFlow } from "../support/flow.ts";
import { drawerOf, exportFiles, suggestionsFor } from "./storefront.ts";

const GOODS = Array.from({ length: 30 }, (_, at) => `${100 + at}`);
const ADD_ONS = { 901: "Alder", 902: "Birch", 903: "Cedar", 904: "Damson" };
const [ENGRAVING, STRAP, GIFT] = ["801", "802", "803"];
const isAddOn = (id) => id in ADD_ONS;

/** Add-ons are in 8%, 3% and 1% of the orders, and a fourth came lately. No title gives anything away. */
async function clothingShop(orders) {
  const setup = await setUpStore();
  const { store } = setup;
  for (const id of GOODS) store.addProduct({ id, price: 60 });
  for (const [id, title] of Object.entries(ADD_ONS)) store.addProduct({ id, title, price: 2, needsShipping: false });
  store.addProduct({ id: ENGRAVING, title: "Elm", price: 4, needsShipping: false });
  store.addProduct({ id: STRAP, title: "Fir", price: 4 });
  store.addProduct({ id: GIFT, title: "Gorse", price: 15 });
  const random = seededRandom(3);
  const pick = () => GOODS[Math.floor(GOODS.length * random() ** 1.5)];
  for (let at = 0; at < orders; at++) {
    const lines = random() < 0.15 ? [pick(), pick()] : [pick()];
    if (lines[0] === "100" && random() < 0.5) lines.push(ENGRAVING);
    if (lines[0] === "101" && random() < 0.6) lines.push(STRAP);
    if (random() < 0.07) lines.push(GIFT);
    const turn = at % 100;
    const addOn = at >= orders - 40 ? at % 2 && "904" : turn < 8 ? "901" : turn < 11 ? "902" : turn < 12 && "903";
    store.addOrder(addOn ? [...lines, addOn] : lines, { createdAt: store.now() - (2 + (orders - at) / 30) * DAY });
  }
  return setup;
}

const verdicts = ({ addOns }) => Object.fromEntries(addOns.map(({ title, leftOut }) => [title, leftOut]));
const VERDICTS = { Alder: true, Birch: true, Cedar: true, Damson: true, Gorse: false };

test("add-ons are counted but left out, accessories stay, and every command says so", async () => {
  const setup = await clothingShop(1300);
  const { store, run, succeed, savedCounts, writeSettings, dataFolder } = setup;
  const { stdout } = await run(["backfill"]);

  expect([store.counts()[100], savedCounts()]).toEqual([store.recount()[100], store.recount()]);
  const carts = [...GOODS.map((id) => [id]), ["901"], ["105", "902"], []];
  const answers = await suggestionsFor(setup, carts, 40);
  expect(answers.flat().filter(({ id }) => isAddOn(id))).toEqual([]);
  expect([answers[0][0].id, answers[1][0].id]).toEqual([ENGRAVING, STRAP]);
  expect(answers.flat().filter(({ reason }) => /Alder|Birch/.test(reason))).toEqual([]);

  expect(stdout).toMatch(/Left out +Alder needs no shipping, is hardly ever bought alone and goes with everything/);
  expect(stdout).toMatch(/Add-ons\? +Gorse is hardly ever bought alone/);
  const { findings } = await succeed("doctor");
  expect(findings.filter(({ check }) => check === "add-ons").map(({ message }) => message)).toEqual(
    Object.values(ADD_ONS).map((title) => expect.stringMatching(new RegExp(`${title}.*needs no shipping`))),
  );
  await run(["report"]);
  expect(readFileSync(join(dataFolder, "report.html"), "utf8")).toMatch(
    /Left out as add-ons.*Alder.*Birch.*Damson.*Cedar.*notAddOns.*Possible add-ons.*Gorse/s,
  );

  writeSettings({ notAddOns: ["Alder", "Gorse"] });
  expect(verdicts(await succeed("sync"))).toEqual({ Birch: true, Cedar: true, Damson: true });
  for (const release of ["today", "first"]) {
    expect(productIdsIn(drawerOf(store, release)(["105"], { limit: 8 })).filter(isAddOn)).toEqual(["901"]);
  }
});

test("exports give the same verdicts, and they outlast publishing and a sync", async () => {
  const setup = await clothingShop(1300);
  const files = exportFiles(setup);
  expect(verdicts(await setup.succeed("backfill", ...files))).toEqual(VERDICTS);
  expect(verdicts(await setup.succeed("backfill", ...files.slice(0, 2)))).toEqual(VERDICTS);
  setup.store.orders.clear();
  expect(verdicts(await setup.succeed("backfill", ...files, "--publish"))).toEqual(VERDICTS);
  expect(verdicts(await setup.succeed("sync"))).toEqual(VERDICTS);
});

test("no release's Flow brings an add-on back into any release's drawer, even for a brand-new product", async () => {
  const { store, succeed } = await clothingShop(200);
  await succeed("backfill");
  for (const [at, workflow] of ["guarded", "basic", "first guarded", "first basic"].entries()) {
    const [old, fresh] = [GOODS[20 + at], store.addProduct({ id: 700 + at }).id];
    for (const id of [old, fresh, old, fresh]) playFlow(store, store.addOrder([id, "904", "110"]), { workflow });

    expect(store.counts()[fresh], workflow).toEqual({ 904: 2, 110: 2 });
    expect(store.counts()[old], workflow).toEqual(store.recount()[old]);
    expect(store.value(old, "bought_together_products").filter(isAddOn), workflow).toEqual([]);
    for (const release of ["today", "first"]) {
      const shown = [old, fresh].map((id) => productIdsIn(drawerOf(store, release)([id], { limit: 20 })));
      expect(shown.flat(), `${workflow}, ${release}`).not.toContain("904");
      expect(shown[1][0], `${workflow}, ${release}`).toBe("110");
    }
  }
});

test("evaluate earns no hits on an add-on", async () => {
  const setup = await setUpStore();
  const { store, succeed, writeSettings } = setup;
  for (const id of GOODS) store.addProduct({ id });
  store.addProduct({ id: 901, needsShipping: false });
  for (let at = 0; at < 200; at++) {
    store.addOrder([GOODS[at % 29], ...(at % 2 ? [901] : [])], { createdAt: store.now() - (300 - at) * 3_600_000 });
  }
  await succeed("backfill");
  expect(await succeed("evaluate")).toMatchObject({ testOrders: 0, enoughOrders: false });

  writeSettings({ notAddOns: [901] });
  await succeed("sync");
  expect((await succeed("evaluate")).methods[0].hitRate).toBeGreaterThanOrEqual(0.5);
});

test("a pin by name brings an add-on back, but a pin of a wide range that holds it does not", async () => {
  const { store, succeed, writeSettings } = await clothingShop(200);
  for (const product of store.products.values()) product.vendor = "House";
  writeSettings({ pin: { 100: ["vendor:House"], 101: ["Alder"] } });
  const summary = await succeed("backfill");
  expect([verdicts(summary).Alder, verdicts(summary).Damson]).toEqual([undefined, true]);
  expect(productIdsIn(drawerOf(store)(["101"]))[0]).toBe("901");
});
