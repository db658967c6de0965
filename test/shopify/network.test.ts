import { expect, test } from "vitest";
import { Bucket } from "../support/fake-store/cost.ts";
import { setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { smallShop } from "../support/small-shop.ts";

const sent = (store, name) =>
  store.requests.filter(({ operation, throttled }) => operation === name && !throttled).length;

test("every kind of transient error is retried", async () => {
  const { store, run } = await smallShop();
  for (const fault of [503, "reset", "hang"]) store.fail("Preflight", fault);
  for (const fault of [429, "THROTTLED", "html"]) store.fail("PollBulkOperation", fault);
  for (const fault of ["cut", "short", "hang", 500]) store.fail("download", fault);
  for (const fault of ["INTERNAL_SERVER_ERROR", "cut"]) store.fail("ProductsPage", fault);
  for (const fault of ["lost reply", 502]) store.fail("SetMetafields", fault);
  store.fail("CreateDefinition", "lost reply");
  store.fail("StartBulkQuery", "lost reply");
  const { code, stderr, json } = await run(["backfill", "--json"], { SHOPIFY_TIMEOUT_SECONDS: "3" });

  expect(code, stderr).toBe(0);
  expect(store.faults.every(({ times }) => times === 0)).toBe(true);
  expect(json().orders.read).toBe(24);
  expect(store.counts()).toEqual(store.recount());
  expect([store.bulks.length, sent(store, "OrdersPage")]).toEqual([1, 0]);
});

test.each([
  ["cannot start", (store) => Object.assign(store, { bulkOutcome: "BUSY" })],
  ["times out", (store) => Object.assign(store, { bulkOutcome: "TIMEOUT" })],
  ["never downloads whole", (store) => store.fail("download", "short", { times: 100 })],
])("a bulk operation that %s falls back on paging", async (_, spoil) => {
  const { store, run } = await smallShop();
  spoil(store);
  const { stderr } = await run(["backfill"], { SHOPIFY_TIMEOUT_SECONDS: "3" });

  expect(stderr).toContain("Reading page by page instead");
  expect(store.counts()).toEqual(store.recount());
});

test("paging reads 250 at a time and every line of a long order, and waits its turn", async () => {
  const { store, succeed, savedCounts } = await setUpStore();
  addSeededOrders(store, addSeededCatalog(store, 320, 2), 1100, 30);
  store.addOrder([...store.products.keys()]);
  store.bucket = new Bucket(400, 400);
  await succeed("backfill", "--paging", "--dry-run");

  expect(savedCounts()).toEqual(store.recount());
  expect([sent(store, "OrdersPage"), sent(store, "OrderLinesPage"), sent(store, "StartBulkQuery")]).toEqual([5, 2, 0]);
  // Only a query whose cost is not yet known can be turned away.
  expect(store.requests.filter(({ throttled }) => throttled).length).toBeLessThanOrEqual(2);
});

test("pages shrink when they cost too much", async () => {
  const { store, succeed } = await smallShop({ maxCost: 220 });
  await succeed("backfill", "--paging");
  expect(sent(store, "OrdersPage")).toBeGreaterThan(1);
  expect(store.counts()).toEqual(store.recount());
});
