// Shopify's access requests, and reads that come up short.
import { describe, expect, test } from "vitest";
import { DAY, SHOP_GID, setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { playFlow } from "../support/flow.ts";
import { BEANS, FILTER, KETTLE, MUG, RECENT_ONLY, SCALE, smallShop } from "../support/small-shop.ts";

const SWITCH = /"Protected customer data" under Dev Dashboard > your app > Settings > Access requests/;

test("without protected customer data, sync and doctor name that switch", async () => {
  const { store, run, succeed } = await smallShop();
  await succeed("backfill");
  store.customerData = false;
  const problems = (await run(["doctor", "--json"])).json().findings.filter(({ level }) => level === "problem");

  expect(problems).toMatchObject([{ check: "orders", cure: expect.stringMatching(SWITCH) }]);
  expect(await run(["sync"])).toMatchObject({ code: 1, stderr: expect.stringMatching(SWITCH) });
});

test.each(["denied at the start", "denied at the end"])(
  "with bulk operations %s, we page and say so once",
  async (bulkAccess) => {
    const { store, run } = await smallShop({ bulkAccess });
    const { code, stderr } = await run(["backfill"]);
    expect([code, stderr.match(/Bulk queries/g)?.length]).toEqual([0, 1]);
    expect(store.counts()).toEqual(store.recount());
  },
);

test("a sync of many changed orders sends no sort key, and pages if bulk is denied", async () => {
  const { store, succeed } = await setUpStore();
  addSeededOrders(store, addSeededCatalog(store, 20, 1), 2500, 30);
  await succeed("backfill");
  for (const bulkAccess of [true, "denied at the start"]) {
    store.bulkAccess = bulkAccess;
    for (const order of store.orders.values()) store.changeOrder(order, {});
    expect((await succeed("sync")).fetched).toBe(2500);
  }
  expect(store.bulks.map(({ query }) => /updated_at|sortKey/.exec(query.replace(/.*sortKey/, "sortKey"))[0])).toEqual([
    "sortKey",
    "updated_at",
  ]);
});

describe("a read that comes up short", () => {
  test("in bulk is made again by paging", async () => {
    const { store, run } = await smallShop({ losesOrder: ({ name }, { bulk }) => bulk && name === "#1003" });
    expect((await run(["backfill"])).stderr).toContain("it gave 23 of 24 orders");
    expect(store.counts()).toEqual(store.recount());
  });

  test("does not move the sync point, and deletes nothing", async () => {
    const { store, run, succeed } = await smallShop();
    await succeed("backfill");
    const lost = [store.addOrder([MUG, SCALE]), store.orders.values().next().value];
    Object.assign(store, { clockAhead: DAY, losesOrder: (order) => lost.includes(order) });
    expect((await run(["sync"])).stderr).toContain("Shopify counts 1 order, but sent only 0");
    store.losesOrder = (order) => order === lost[1];
    expect((await succeed("sync")).orders.read).toBe(25);
    expect((await succeed("sync", "--full", "--paging")).orders.read).toBe(25);
    expect(store.counts()).toEqual(store.recount());
  });
});

test("an order and a change that the search lists late are counted once", async () => {
  const { store, succeed } = await smallShop({ searchLag: 5 * 60_000 });
  const late = store.addOrder([MUG, SCALE]);
  await succeed("backfill");
  playFlow(store, late);
  expect(store.counts()).toEqual(store.recount());

  store.changeOrder(store.orders.values().next().value, { cancelled: true });
  await succeed("sync");
  store.clockAhead = DAY;
  await succeed("sync");
  expect(store.counts()).toEqual(store.recount());
});

describe("read_all_orders", () => {
  test("that is granted later brings the older orders unasked, and only once", async () => {
    const { store, succeed, spawn } = await smallShop({ scopes: RECENT_ONLY });
    store.addOrder([MUG, SCALE], { createdAt: store.now() - 200 * DAY });
    await succeed("backfill");
    store.scopes = [...RECENT_ONLY, "read_all_orders"];

    expect((await spawn(["sync", "--json"])).json().orders.read).toBe(25);
    expect(store.counts()).toEqual(store.recount());
    expect((await succeed("sync")).fetched).toBe(0);
  });

  test("fills a gap, which doctor reports until then with where to ask", async () => {
    const { store, run, succeed, spawn } = await smallShop({ scopes: RECENT_ONLY });
    await succeed("backfill");
    store.addOrder([MUG, SCALE], { createdAt: store.now() + DAY });
    store.clockAhead = 90 * DAY;
    expect((await run(["sync"])).stderr).toMatch(/Orders from .* are missing/);
    await succeed("sync");
    const { code, stdout } = await spawn(["doctor"]);
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/PROBLEM +history +Orders from .* are missing.*\n.*Access requests/),
    ]);

    store.scopes = [...RECENT_ONLY, "read_all_orders"];
    await succeed("sync");
    expect([(await succeed("doctor")).healthy, store.counts()]).toEqual([true, store.recount()]);
  });
});

test("an imported order has its own date for --since, but the day of its import for the cut-off", async () => {
  const { store, succeed } = await smallShop({ scopes: RECENT_ONLY, timeZone: "America/Los_Angeles" });
  store.addOrder([MUG, SCALE], { processedAt: Date.parse("2020-06-01T06:59:59Z") });
  const imported = store.addOrder([MUG, FILTER], { processedAt: Date.parse("2020-06-02T06:00:00Z") });
  const { dates } = await succeed("backfill", "--since", "2020-06-01");

  expect([dates.first, store.counts()[MUG]]).toEqual(["2020-06-01", { [BEANS]: 3, [FILTER]: 1 }]);
  const { cutoff } = JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value);
  expect(Date.parse(cutoff)).toBe(imported.createdAt);
});

test("the keys of line properties show which products are personalised", async () => {
  const { store, succeed } = await smallShop();
  const keys = { [KETTLE]: ["_tracking"], [MUG]: ["Name on the mug"] };
  for (const { lines } of store.orders.values()) for (const line of lines) line.properties = keys[line.product];
  store.addOrder(
    [{ product: BEANS, properties: ["Gift note"] }, MUG].map((line) =>
      line === MUG ? { product: MUG, properties: ["_bought_together"] } : line,
    ),
  );
  await succeed("backfill");
  await succeed("sync");

  const chosenOnPage = [...store.products.keys()].filter(
    (id) => store.value(id, "bought_together_model")?.chooseOnPage,
  );
  expect(chosenOnPage).toEqual([MUG]);
});

test("ids of 19 digits in no order stay apart through the API, Flow and a sync", async () => {
  const { store, succeed, savedCounts } = await setUpStore();
  const [a, b, c] = ["9007199254740993123", "9007199254740993121", "9007199254740993122"];
  for (const id of [a, b, c]) store.addProduct({ id });
  const addOrder = (lines, end, daysAgo) =>
    store.addOrder(lines, { id: `922337203685477580${end}`, createdAt: store.now() - daysAgo * DAY });
  const first = addOrder([a, b], 7, 3);
  addOrder([a, b], 1, 2);
  addOrder([a, c], 5, 1);
  await succeed("backfill");
  playFlow(store, addOrder([b, c], 2, 0));
  expect(store.counts()).toEqual(store.recount());

  store.changeOrder(first, { cancelled: true });
  expect((await succeed("sync")).orders.read).toBe(4);
  expect([store.counts(), savedCounts()]).toEqual([store.recount(), store.recount()]);
});
