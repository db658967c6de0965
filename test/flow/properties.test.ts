import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { backfill } from "../../src/jobs/backfill.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { playFlow, startFlow } from "../support/flow.ts";
import { WORKFLOW_NAMES } from "../support/flow-file.ts";
import { outsideWith } from "../support/jobs.ts";
import { FlowShop, idsFrom, isMarked } from "./shop.ts";

const PRODUCTS = [
  ...idsFrom(1, 3).map((id) => ({ id })),
  ...idsFrom(8_000_000_000_001, 3).map((id) => ({ id })),
  { id: "20", status: "DRAFT" },
  { id: "21", giftCard: true },
  { id: "22", tags: ["Free gift"] },
];
const SETTINGS = {
  ...defaultSettings(),
  exclude: { products: [], tags: ["free gift"], types: [], vendors: [] },
  ignoreSources: ["pos"],
};

const anyLine = fc.record({
  product: fc.constantFrom(...PRODUCTS.map(({ id }) => id), null, "404"),
  quantity: fc.constantFrom(1, 1, 2, 0),
});
const oddOrder = fc.constantFrom({ test: true }, { cancelled: true }, { status: "REFUNDED" }, { source: "pos" });
const anyOrder = fc.record({
  lines: fc.array(anyLine, { minLength: 1, maxLength: 6 }),
  details: fc.oneof({ arbitrary: fc.constant({}), weight: 4 }, oddOrder),
});

/** An empty store, and the backfill job to run on it in this process. */
async function storeWithBackfill() {
  const { store, cwd } = await setUpStore();
  for (const product of PRODUCTS) store.addProduct(product);
  const progress = { step() {}, update() {}, warn() {} };
  const runBackfill = () => {
    return backfill({
      dataFolder: join(cwd, "data"),
      settings: SETTINGS,
      paging: true,
      progress,
      outside: outsideWith(store.env),
    });
  };
  return { store, runBackfill };
}

test("a backfill of the early orders plus Flow on the rest equals a backfill of all", async () => {
  const scenario = fc.record({
    early: fc.array(anyOrder, { maxLength: 6 }),
    late: fc.array(anyOrder, { minLength: 4, maxLength: 8 }),
    workflow: fc.constantFrom(...WORKFLOW_NAMES),
  });
  const property = fc.asyncProperty(scenario, async ({ early, late, workflow }) => {
    const start = Date.now() - DAY;
    const orders = [...early, ...late].map(({ lines, details }, at) => [
      lines,
      { ...details, createdAt: start + at * 1000 },
    ]);

    const whole = await storeWithBackfill();
    for (const order of orders) whole.store.addOrder(...order);
    await whole.runBackfill();

    const { store, runBackfill } = await storeWithBackfill();
    for (const order of orders.slice(0, early.length)) store.addOrder(...order);
    await runBackfill();
    for (const order of orders.slice(early.length)) store.addOrder(...order);
    // The early orders too, as staff can run a workflow on any order.
    for (const order of store.orders.values()) expect(playFlow(store, order, { workflow }).refusals).toEqual([]);
    expect(store.counts()).toEqual(whole.store.counts());
  });
  await fc.assert(property, { numRuns: 8, endOnFailure: true });
});

test("with retries and interleaved runs, no order counts twice and no write erases another", () => {
  const scenario = fc.record({
    baskets: fc.array(fc.subarray(idsFrom(1, 5), { minLength: 2, maxLength: 3 }), { minLength: 2, maxLength: 5 }),
    events: fc.array(fc.tuple(fc.constantFrom("start", "next", "next", "resend"), fc.nat()), {
      minLength: 15,
      maxLength: 30,
    }),
    goOnAfterRefusal: fc.boolean(),
  });
  let refusals = 0;
  const property = fc.property(scenario, ({ baskets, events, goOnAfterRefusal }) => {
    const store = new FlowShop();
    const orders = baskets.map((basket) => store.addOrder(basket));
    const start = (order) => ({ order, run: startFlow(store, order, { goOnAfterRefusal }) });
    const runs = orders.map(start);
    const counted = new Set();
    const listed = () => idsFrom(1, 5).flatMap((id) => (store.list(id) ?? []).map((partner) => `${id} ${partner}`));

    function write({ order, run }, action) {
      const before = { counts: JSON.stringify(store.counts()), listed: listed() };
      run[action]();
      if (JSON.stringify(store.counts()) !== before.counts) counted.add(order);
      expect(store.counts()).toEqual(store.recount(counted));
      // A run that goes on after its counts were refused lists uncounted products, which the next run rightly drops.
      if (!goOnAfterRefusal) expect(listed()).toEqual(expect.arrayContaining(before.listed));
    }

    for (const [action, pick] of events) {
      if (action === "start") runs.push(start(orders[pick % orders.length]));
      else write(runs[pick % runs.length], action);
    }
    for (const order of orders) write(start(order), "finish");
    expect(orders.filter((order) => !isMarked(store, order))).toEqual([]);
    for (const { run } of runs) refusals += run.refusals.length;
  });
  fc.assert(property, { numRuns: 20, endOnFailure: true });
  expect(refusals).toBeGreaterThan(20);
});
