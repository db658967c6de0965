// A laptop and a scheduled job take turns. Neither may undo the other's work, and neither may stop for no reason.
import { describe, expect, test } from "vitest";
import { DAY, machineFor, SHOP_GID } from "../support/fake-store/index.ts";
import { writeTable } from "../support/order-table.ts";
import { BEANS, FILTER, KETTLE, MUG, RECENT_ONLY, SCALE, smallShop } from "../support/small-shop.ts";

const shopSettings = (store) => JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value);

/** Ten orders of a previous shop. */
const olderOrders = (store) =>
  Array.from({ length: 10 }, (_, at) => ({
    name: `#${5001 + at}`,
    createdAt: Math.floor(store.now() / 1000) * 1000 - (200 - at) * DAY,
    lines: (at % 2 ? [KETTLE, FILTER] : [MUG, SCALE]).map((product) => ({ product, quantity: 1 })),
  }));

const publishExport = ({ store, cwd, succeed }) =>
  succeed("backfill", "--orders", writeTable(cwd, [...olderOrders(store), ...store.orders.values()]), "--publish");

async function laptopAndJob(properties, prepare = () => {}) {
  const laptop = await smallShop(properties);
  prepare(laptop);
  await laptop.succeed("backfill", "--paging");
  const job = machineFor(laptop.store);
  job.copyFolderFrom(laptop);
  return { store: laptop.store, laptop, job };
}

async function expectStop({ store, run }, words, message) {
  const before = store.dump();
  expect(await run(words)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(store.dump()).toEqual(before);
}

describe("on a store whose values name no history, as the first release left them", () => {
  function forgetHistory(store) {
    const { history, ...unnamed } = shopSettings(store);
    store.setMetafield({ ownerId: SHOP_GID, key: "bought_together_settings", value: JSON.stringify(unnamed) });
  }

  test("a thinner folder, or none, may not lower the counts", async () => {
    const { store, laptop, job } = await laptopAndJob();
    await publishExport(laptop);
    forgetHistory(store);
    for (const machine of [job, machineFor(store)]) await expectStop(machine, ["sync", "--paging"], "would lower them");
    await laptop.succeed("sync", "--paging");
  });

  test("the folder that published them may, after many cancellations", async () => {
    const { store, laptop } = await laptopAndJob();
    forgetHistory(store);
    for (const order of [...store.orders.values()].slice(0, 8)) store.changeOrder(order, { cancelled: true });
    await laptop.succeed("sync");
    expect(store.counts()).toEqual(store.recount());
  });
});

describe("when the laptop changes the settings", () => {
  const PIN = { pin: { Kettle: ["Scale"] } };

  test("the job's older file does not undo that, and its next change goes through", async () => {
    const { store, laptop, job } = await laptopAndJob({}, ({ writeSettings }) => writeSettings(PIN));
    job.writeSettings(PIN);
    laptop.writeSettings({ ...PIN, exclude: { products: ["Mug"] } });
    await laptop.succeed("sync");
    await expectStop(job, ["sync"], "has published newer settings");

    job.writeSettings({ exclude: { products: ["Mug", "Scale"] } });
    await job.succeed("sync");
    expect(shopSettings(store).exclude.products).toEqual([MUG, SCALE]);
  });

  test("the job keeps an exclusion whose product is renamed before it has seen the rule", async () => {
    const { store, laptop, job } = await laptopAndJob();
    for (const machine of [laptop, job]) machine.writeSettings({ exclude: { products: ["Paper Filters"] } });
    await laptop.succeed("sync");
    store.products.get(FILTER).title = "Cone Filters";
    await job.succeed("sync");
    expect(shopSettings(store).exclude.products).toEqual([FILTER]);
  });
});

test.each(["--since", "ignoreSources"])("the job follows a much shorter history that was agreed by %s", async (way) => {
  const { store, laptop, job } = await laptopAndJob({}, ({ store }) => {
    for (let at = 0; at < 60; at++) store.addOrder([MUG, SCALE], { createdAt: store.now() - 400 * DAY, source: "pos" });
  });
  const since = new Date(store.now() - 100 * DAY).toISOString().slice(0, 10);
  if (way === "ignoreSources") for (const machine of [laptop, job]) machine.writeSettings({ ignoreSources: ["pos"] });
  await laptop.succeed("backfill", "--paging", "--yes", ...(way === "--since" ? [way, since] : []));
  expect((await job.succeed("sync", "--paging")).orders.counted).toBe(24);
});

test("after the job's first sync, doctor finds no problem on the laptop that published the export", async () => {
  const laptop = await smallShop({ scopes: RECENT_ONLY });
  const job = machineFor(laptop.store);
  await publishExport(laptop);
  job.copyFolderFrom(laptop);
  await job.succeed("sync", "--paging");
  expect((await laptop.succeed("doctor")).healthy).toBe(true);
  await laptop.succeed("sync", "--paging");
});

test.each([
  [[30, 62], true],
  [[70], false],
])("a folder that catches up with syncs on days %j has the same gaps", async (days, healthy) => {
  const { store, laptop, job } = await laptopAndJob({ scopes: RECENT_ONLY });
  for (const day of days) {
    store.clockAhead = day * DAY;
    store.addOrder([MUG, SCALE]);
    await job.succeed("sync");
  }
  await laptop.succeed("sync", "--paging");
  expect((await laptop.run(["doctor", "--json"])).json().healthy).toBe(healthy);
});

test("a read that comes up short replaces no fuller history unasked, and doctor reports it", async () => {
  const { store, laptop } = await laptopAndJob();
  store.losesOrder = ({ name }) => name.endsWith("3");
  await expectStop(machineFor(store), ["sync", "--paging"], "again later");
  await expectStop(laptop, ["backfill", "--paging"], "again later");
  await laptop.succeed("backfill", "--paging", "--yes");
  expect((await laptop.run(["doctor"])).stdout).toContain("left some orders out");
});

test("init with no terminal fails in a folder whose sync would", async () => {
  const { laptop, job } = await laptopAndJob();
  await publishExport(laptop);
  await expectStop(job, ["init"], "cannot catch up");
});

describe("an export's orders", () => {
  const undated = { dateOf: () => "" };

  test.each([
    ["under new numbers", {}, false],
    ["under their own numbers, though the file has no dates", undated, true],
  ])("count once if they are imported later, %s", async (_, form, keepsName) => {
    const { store, cwd, succeed } = await smallShop();
    const imported = olderOrders(store);
    await succeed("backfill", "--orders", writeTable(cwd, imported, form), "--publish");
    await succeed("sync", "--paging");
    for (const { name, lines, createdAt } of imported)
      store.addOrder(lines, { ...(keepsName && { name }), processedAt: createdAt });
    await succeed("sync");
    expect(store.counts()).toEqual(store.recount());
  });

  test("with no dates bring a warning if none can be matched, and a gap after a long pause", async () => {
    const { store, cwd, succeed, run } = await smallShop({ scopes: RECENT_ONLY });
    await succeed("backfill", "--orders", writeTable(cwd, olderOrders(store), undated), "--publish");
    store.clockAhead = 90 * DAY;
    store.addOrder([BEANS, MUG]);
    expect((await run(["sync", "--paging"])).stderr).toMatch(/are missing.*count twice/s);
  });
});

test("a quiet season looks like a gap, and doctor's cure for it works", async () => {
  const shop = await smallShop({ scopes: RECENT_ONLY });
  const doctor = () => shop.run(["doctor"]);
  shop.store.clockAhead = 90 * DAY;
  await publishExport(shop);
  expect(await doctor()).toMatchObject({ code: 1, stdout: expect.stringMatching(/its\s+next\s+order/) });
  shop.store.addOrder([MUG, SCALE]);
  await publishExport(shop);
  expect(await doctor()).toMatchObject({ code: 0 });
});

test("a change that was made while read_all_orders was withdrawn is read once it is granted again", async () => {
  const { store, laptop } = await laptopAndJob({}, ({ store }) =>
    store.addOrder([MUG, SCALE], { createdAt: store.now() - 100 * DAY }),
  );
  const { scopes } = store;
  store.scopes = RECENT_ONLY;
  store.changeOrder([...store.orders.values()].at(-1), { cancelled: true });
  store.clockAhead += DAY;
  await laptop.succeed("sync");
  store.scopes = scopes;
  await laptop.succeed("sync", "--paging");
  expect(store.counts()).toEqual(store.recount());
});
