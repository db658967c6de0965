import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DAY, gid, SHOP_GID, setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { ACCESS_TOKEN, CLIENT } from "../support/fake-store/server.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

const SMALL_SHOP_COUNTS = {
  [KETTLE]: { [FILTER]: 12, [BEANS]: 6 },
  [FILTER]: { [KETTLE]: 12 },
  [BEANS]: { [KETTLE]: 6, [MUG]: 3 },
  [MUG]: { [BEANS]: 3 },
};

test("a backfill saves the counts, defines the metafields and writes them", async () => {
  const { store, run, savedCounts } = await smallShop();
  const { code, stdout } = await run(["backfill"]);

  expect(code).toBe(0);
  expect(stdout).toMatch(/24 read, 24 counted, from \d{4}-\d\d-\d\d to/);
  expect(stdout).toContain("12 × Kettle + Paper Filters");
  expect(savedCounts()).toEqual(SMALL_SHOP_COUNTS);
  expect(store.counts()).toEqual(SMALL_SHOP_COUNTS);
  expect(store.stored(gid("Product", KETTLE), "bought_together").value).toBe(`{"${FILTER}":12,"${BEANS}":6}`);
  expect(store.value(KETTLE, "bought_together_products").slice(0, 2)).toEqual([FILTER, BEANS]);
  expect(store.value(KETTLE, "bought_together_model")).toMatchObject({ version: 1, base: 50 });
  expect(store.definitions.get("PRODUCT.custom.bought_together_products").type).toBe("list.product_reference");
  expect(store.definitions.get("SHOP.custom.bought_together_settings").type).toBe("json");
});

test("the settings go out first, with the newest order as Flow's cut-off", async () => {
  const { store, succeed } = await smallShop({ scopes: ["read_all_orders", "write_orders", "write_products"] });
  const newest = store.addOrder([MUG]);
  store.addOrder([MUG, SCALE], { createdAt: store.now() + DAY });
  await succeed("backfill");

  expect(store.writes[0].map(({ key }) => key)).toEqual(["bought_together_settings", "bought_together_best_sellers"]);
  expect(Date.parse(JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value).cutoff)).toBe(
    newest.createdAt,
  );
  expect(store.counts()).toEqual(SMALL_SHOP_COUNTS);
  expect(store.definitions.get("ORDER.custom.bought_together_counted").type).toBe("boolean");
});

test("only orders and lines that a shopper chose and kept are counted", async () => {
  const { store, succeed } = await smallShop();
  store.orders.clear();
  store.addProduct({ id: 106, title: "Gift Card", giftCard: true });
  store.addProduct({ id: 107, title: "Starter Kit" });
  const bundle = { id: 1, product: 107 };
  store.addOrder([KETTLE, FILTER, FILTER, null, 106, { product: MUG, quantity: 0 }], { status: "PARTIALLY_REFUNDED" });
  store.addOrder([{ product: KETTLE, bundle }, { product: SCALE, bundle }, BEANS], { status: null, source: null });
  store.addOrder([null]);
  for (const facts of [{ test: true }, { cancelled: true }, { status: "VOIDED" }, { status: "REFUNDED" }]) {
    store.addOrder([KETTLE, MUG], facts);
  }
  const { orders, lines } = await succeed("backfill");

  expect(orders).toEqual({
    read: 7,
    counted: 2,
    skipped: { no_products: 1, test: 1, cancelled: 1, voided: 1, refunded: 1 },
  });
  expect(lines).toEqual({ read: 18, unmatched: 2 });
  expect(store.counts()).toEqual({
    [KETTLE]: { [FILTER]: 1 },
    [FILTER]: { [KETTLE]: 1 },
    [BEANS]: { 107: 1 },
    107: { [BEANS]: 1 },
  });
});

test("lists hold only products that shoppers can find, while the counts stay true", async () => {
  const { store, succeed } = await smallShop();
  const hidden = [
    { status: "DRAFT" },
    { status: "ARCHIVED" },
    { status: "UNLISTED" },
    { published: false },
    { price: 0 },
  ];
  for (const [at, facts] of hidden.entries()) store.addProduct({ id: 200 + at, ...facts });
  for (let order = 0; order < 20; order++) store.addOrder([KETTLE, 200, 201, 202, 203, 204]);
  await succeed("backfill");

  expect(store.counts()).toEqual(store.recount());
  const lists = Object.values(store.dump()).filter(({ type }) => type === "list.product_reference");
  expect(JSON.stringify(lists)).toContain(gid("Product", FILTER));
  expect(JSON.stringify(lists)).not.toMatch(/Product\/20\d/);
});

test("a second backfill writes nothing, even if Shopify has respaced the JSON", async () => {
  const { store, succeed } = await smallShop();
  const first = await succeed("backfill");
  store.setMetafield({
    ownerId: gid("Product", KETTLE),
    key: "bought_together",
    value: `{ "${BEANS}": 6, "${FILTER}": 12 }`,
  });
  store.writes = [];

  expect((await succeed("backfill")).metafields).toMatchObject({ written: 0, unchanged: first.metafields.written });
  expect(store.writes).toEqual([]);
});

test("values that have become empty are deleted", async () => {
  const { store, succeed, writeSettings } = await smallShop();
  writeSettings({ coldStart: false });
  await succeed("backfill");
  for (const order of store.orders.values()) order.cancelled = order.lines.some(({ product }) => product === MUG);

  expect((await succeed("backfill")).metafields.deleted).toBe(3);
  expect(store.metafields.get(gid("Product", MUG)).size).toBe(0);
});

test("a dry run changes nothing in the store, and suggest can try its result", async () => {
  const { store, succeed } = await smallShop({ scopes: ["read_orders", "read_all_orders", "read_products"] });
  const { metafields } = await succeed("backfill", "--dry-run");

  expect(metafields.written).toBe(0);
  expect(metafields.pending).toBeGreaterThan(10);
  expect([store.writes, [...store.definitions]]).toEqual([[], []]);
  expect((await succeed("suggest", "kettle")).suggestions[0].id).toBe(FILTER);
});

test("--since leaves out older orders", async () => {
  const { store, succeed } = await smallShop();
  store.addOrder([MUG, SCALE], { createdAt: "2020-05-31T23:59:59Z" });
  store.addOrder([MUG, FILTER], { createdAt: "2020-06-01T00:00:00Z" });
  await succeed("backfill", "--since", "2020-06-01");

  expect(store.counts()[MUG]).toEqual({ [BEANS]: 3, [FILTER]: 1 });
});

test.each([
  ["is named", "Value is not welcome."],
  ["is not named", { unplaced: "Value is not welcome." }],
])("a refused entry that %s sinks neither its batch nor the run", async (_, refusal) => {
  const { store, run } = await setUpStore();
  addSeededOrders(store, addSeededCatalog(store, 30, 1), 300, 30);
  const [, spoiled] = store.products.keys();
  store.refuse = ({ ownerId, key }) => ownerId.endsWith(spoiled) && key === "bought_together_products" && refusal;
  const { code, stderr, json } = await run(["backfill", "--json"]);

  expect(code).toBe(0);
  expect(stderr).toContain('refused bought_together_products on "Range0 style1 item": Value is not welcome.');
  expect(json().metafields).toMatchObject({ refused: 1, written: Object.keys(store.dump()).length });
  expect(store.counts()).toEqual(store.recount());
  expect(Math.max(...store.writes.map((entries) => entries.length))).toBeGreaterThanOrEqual(23);
});

test("a store that refuses everything fails the run", async () => {
  const { run } = await smallShop({ refuse: () => "No." });
  const { code, stderr } = await run(["backfill"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/refused \d+ metafields and took only 0/);
});

test("files are matched to the live products only with --publish", async () => {
  const { store, succeed, cwd } = await smallShop({ scopes: ["write_products"] });
  const rows = [
    "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem sku",
    `#1,paid,2023-05-31 23:06:04 -0700,1,Old Kettle Name,SKU-${KETTLE}`,
    "#1,,2023-05-31 23:06:04 -0700,1,Mug,",
    "#1,,2023-05-31 23:06:04 -0700,1,Long Gone Teapot,SKU-9",
  ];
  writeFileSync(join(cwd, "orders.csv"), `${rows.join("\n")}\n`);
  await succeed("backfill", "--orders", "orders.csv");
  expect(store.requests).toEqual([]);

  const { unmatched } = await succeed("backfill", "--orders", "orders.csv", "--publish");
  expect(unmatched).toEqual([{ name: "Long Gone Teapot", lines: 1 }]);
  expect(store.counts()).toEqual({ [KETTLE]: { [MUG]: 1 }, [MUG]: { [KETTLE]: 1 } });
  expect(JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value).cutoff).toBe("2023-06-01T06:06:04.000Z");
});

test("a store with no orders gets suggestions from its products' text", async () => {
  const { store, run, succeed } = await smallShop();
  store.orders.clear();
  store.addProduct({ id: 106, title: "Travel Kettle", type: "Gear" });

  expect((await run(["backfill"])).stderr).toContain("There are no orders.");
  expect((await succeed("suggest", KETTLE)).suggestions[0]).toMatchObject({ id: "106", source: "similar_products" });
  expect(store.counts()).toEqual({});
});

test("client credentials from a Notepad .env are renewed, and no secret reaches a log, a file or the download", async () => {
  const { store, run, cwd, folderContents } = await smallShop();
  const lines = [
    `SHOPIFY_STORE = "${store.origin}/" `,
    ...Object.entries(CLIENT).map(([name, value]) => ` ${name}='${value}'`),
  ];
  writeFileSync(join(cwd, ".env"), Buffer.from(`\uFEFF${lines.join("\r\n")}\r\n`, "utf16le"));
  store.fail("ProductsPage", () => store.tokens.clear());
  const { code, stdout, stderr } = await run(["backfill"], { SHOPIFY_STORE: "", SHOPIFY_ACCESS_TOKEN: "" });

  expect(code, stderr).toBe(0);
  expect(store.requests.filter(({ operation }) => operation === "token")).toHaveLength(2);
  expect(JSON.stringify([stdout, stderr, folderContents()])).not.toMatch(/shpat_|shpss_|signed-secret/);
  const download = store.requests.find(({ operation }) => operation === "download");
  expect(JSON.stringify(download.headers)).not.toMatch(new RegExp(`shpat_|${ACCESS_TOKEN}`));
});
