// What a sync makes of the orders that came from a file.
import { expect, test } from "vitest";
import { DAY } from "../support/fake-store/index.ts";
import { writeTable } from "../support/order-table.ts";
import { FILTER, KETTLE, MUG, RECENT_ONLY, SCALE, smallShop } from "../support/small-shop.ts";

const previousShop = (store, firstNumber) =>
  Array.from({ length: 30 }, (_, at) => ({
    name: `#${firstNumber + at}`,
    createdAt: Math.floor(store.now() / 1000) * 1000 - (200 - at) * DAY,
    lines: (at % 2 ? [KETTLE, FILTER] : [MUG, SCALE]).map((product) => ({ product, quantity: 1 })),
  }));

test.each([
  ["names", { keyOf: (order) => order.name.slice(1) }],
  ["ids", { keyOf: (order) => order.id }],
  ["numbers of its own", { keyOf: (order) => `row-${order.id}` }],
  ["names and days", { dateOf: (date) => date.slice(0, 10) }],
  ["names and no dates", { dateOf: () => "" }],
  ["numbers of its own and days", { keyOf: (order) => `row-${order.id}`, dateOf: (date) => date.slice(0, 10) }],
  [
    "numbers of its own and another zone",
    { keyOf: (order) => `row-${order.id}`, dateOf: (date) => date.replace("Z", "+05:30") },
  ],
])("history from a table with %s is kept, and no order counts twice", async (_, form) => {
  const { store, succeed, cwd } = await smallShop({ scopes: RECENT_ONLY });
  store.addOrder([MUG, SCALE], { createdAt: store.now() - 200 * DAY });
  await succeed("backfill", "--orders", writeTable(cwd, [...store.orders.values()], form), "--publish");
  store.addOrder([MUG, FILTER]);
  store.changeOrder(store.orders.values().next().value, { cancelled: true });

  const { orders, fileOrders } = await succeed("sync", "--paging");
  expect(orders).toEqual({ read: 26, counted: 25, skipped: { cancelled: 1 } });
  expect(fileOrders).toEqual({ replaced: 24, dropped: 0, kept: 1 });
  expect(store.counts()).toEqual(store.recount());
});

test("the previous shop's orders outlast one old order in the new store", async () => {
  const { store, succeed, spawn, cwd } = await smallShop();
  const earlier = previousShop(store, 5001);
  store.addOrder([MUG, SCALE], { createdAt: earlier[10].createdAt });
  store.addOrder([KETTLE, FILTER], { createdAt: earlier[3].createdAt, test: true });
  await succeed("backfill", "--orders", writeTable(cwd, earlier), "--publish");

  expect((await spawn(["sync", "--json"])).json().orders.read).toBe(56);
  expect((await succeed("sync", "--full", "--paging")).orders.read).toBe(56);
  expect(store.counts()).toEqual(store.recount([...earlier, ...store.orders.values()]));
});

test.each([
  ["dates", {}],
  ["no dates", { dateOf: () => "" }],
])("order numbers that the new store uses again are no match, with %s", async (_, form) => {
  const { store, succeed, cwd } = await smallShop();
  const earlier = previousShop(store, 1001);
  await succeed("backfill", "--orders", writeTable(cwd, earlier, form), "--publish");
  await succeed("sync", "--paging");
  store.addOrder([MUG, SCALE]);

  expect((await succeed("sync")).orders.read).toBe(55);
  expect(store.counts()).toEqual(store.recount([...earlier, ...store.orders.values()]));
});

test("an exported order is dropped, and said to be, when the store has its neighbours but not it", async () => {
  const { store, succeed, run, cwd } = await smallShop();
  await succeed("backfill", "--orders", writeTable(cwd, [...store.orders.values()]), "--publish");
  store.orders.delete([...store.orders.keys()][5]);

  expect((await run(["sync"])).stdout).toContain(
    "23 orders replaced by the store's version, 1 dropped as deleted there",
  );
  expect(store.counts()).toEqual(store.recount());
});

test("orders that are imported later replace the file's, and keep their dates", async () => {
  const { store, succeed, cwd } = await smallShop();
  const earlier = previousShop(store, 5001);
  const { dates } = await succeed("backfill", "--orders", writeTable(cwd, earlier), "--publish");
  await succeed("sync", "--paging");
  for (const { name, lines, createdAt } of earlier) store.addOrder(lines, { name, processedAt: createdAt });

  expect(await succeed("sync")).toMatchObject({ orders: { read: 54 }, dates: { first: dates.first } });
  expect(store.counts()).toEqual(store.recount());
});

test("--since says so when the file has no dates, and a run says when it found no pair", async () => {
  const { store, run, cwd } = await smallShop();
  const singles = [...store.orders.values()].map((order) => ({ ...order, lines: order.lines.slice(0, 1) }));
  const { stderr } = await run([
    "backfill",
    "--orders",
    writeTable(cwd, singles, { dateOf: () => "" }),
    "--since",
    "2024-01-01",
  ]);
  expect(stderr).toMatch(/--since cannot leave out any order, as none has a date[\s\S]*no pair to learn from/);
});
