// A data folder gets copied, lost and left behind. No sync may then publish less than the store knew.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY, gid, machineFor, SHOP_GID, setUpStore } from "../support/fake-store/index.ts";
import { writeTable } from "../support/order-table.ts";
import { BEANS, FILTER, KETTLE, MUG, RECENT_ONLY, SCALE, smallShop } from "../support/small-shop.ts";

async function publishedAndCopied(properties) {
  const laptop = await smallShop(properties);
  await laptop.succeed("backfill");
  const schedule = machineFor(laptop.store);
  schedule.copyFolderFrom(laptop);
  return { store: laptop.store, laptop, schedule };
}

async function expectSyncToStop(machine, message) {
  const before = machine.store.dump();
  const { code, stderr } = await machine.run(["sync", "--yes"]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(machine.store.dump()).toEqual(before);
  expect((await machine.run(["doctor"])).code).toBe(1);
}

describe("a dry run", () => {
  test("with a partial export, --since or --settings changes nothing in a folder that has published", async () => {
    const { store, succeed, run, cwd, folderContents, writeSettings } = await smallShop();
    await succeed("backfill");
    const before = [store.dump(), folderContents()];
    const partial = writeTable(cwd, [...store.orders.values()].slice(0, 15));
    const lastWeek = new Date(store.now() - 20 * DAY).toISOString().slice(0, 10);

    expect((await succeed("backfill", "--dry-run", "--orders", partial, "--publish")).saved).toBe(false);
    expect((await run(["backfill", "--dry-run", "--since", lastWeek])).stdout).toContain("keeps what it published");
    writeSettings({ exclude: { tags: ["fragile"] } });
    await succeed("backfill", "--dry-run");
    rmSync(join(cwd, "bought-together.settings.json"));
    expect(folderContents()).toEqual(before[1]);
    await succeed("sync");
    expect(store.dump()).toEqual(before[0]);
  });

  test("that comes first feeds the report, and no sync builds on it", async () => {
    const { store, succeed, run } = await smallShop();
    await succeed("backfill", "--dry-run", "--since", new Date(store.now() - 20 * DAY).toISOString().slice(0, 10));
    expect((await run(["report"])).code).toBe(0);
    await succeed("sync");
    expect(store.counts()).toEqual(store.recount());
  });
});

describe("an old copy of the folder, on a 60-day shop", () => {
  test("stops when it has missed orders that Shopify no longer shows", async () => {
    const { store, laptop, schedule } = await publishedAndCopied({ scopes: RECENT_ONLY });
    for (let month = 0; month < 3; month++) {
      store.clockAhead += 30 * DAY;
      store.addOrder([MUG, SCALE]);
      await schedule.succeed("sync");
    }
    store.clockAhead += 10 * DAY;
    await expectSyncToStop(laptop, /Another data folder has published a history of 27 orders.*\nUse the newer folder/);
  });

  test("stops when it has missed only a cancellation", async () => {
    const { store, laptop, schedule } = await publishedAndCopied({ scopes: RECENT_ONLY });
    store.changeOrder(store.orders.values().next().value, { cancelled: true });
    await schedule.succeed("sync");
    store.clockAhead = 45 * DAY;
    await expectSyncToStop(laptop, /cannot catch up/);
  });

  test("catches up while all that it missed is still shown", async () => {
    const { store, laptop, schedule } = await publishedAndCopied({ scopes: RECENT_ONLY });
    store.clockAhead = 20 * DAY;
    store.addOrder([MUG, SCALE]);
    await schedule.succeed("sync");
    store.clockAhead = 45 * DAY;
    store.addOrder([MUG, FILTER]);

    expect((await laptop.succeed("doctor")).findings).toContainEqual(
      expect.objectContaining({ check: "history", level: "hint" }),
    );
    await laptop.succeed("sync");
    expect(store.counts()).toEqual(store.recount());
  });
});

describe("after a backfill on a laptop", () => {
  test.each([[RECENT_ONLY], [[...RECENT_ONLY, "read_all_orders"]]])(
    "from a fuller export, the schedule stops: %j",
    async (scopes) => {
      const { store, laptop, schedule } = await publishedAndCopied({ scopes });
      const earlier = { name: "#7", createdAt: store.now() - 400 * DAY, lines: [{ product: MUG }, { product: SCALE }] };
      await laptop.succeed(
        "backfill",
        "--orders",
        writeTable(laptop.cwd, [earlier, ...store.orders.values()]),
        "--publish",
      );
      await laptop.succeed("sync");
      await expectSyncToStop(schedule, /cannot catch up/);

      schedule.copyFolderFrom(laptop);
      await schedule.succeed("sync");
      expect(store.counts()[MUG][SCALE]).toBe(1);
    },
  );

  test("with another --since, the schedule follows it both ways", async () => {
    const { store, laptop, schedule } = await publishedAndCopied();
    await laptop.succeed("backfill", "--since", new Date(store.now() - 24 * DAY).toISOString().slice(0, 10));
    const shorter = store.counts();
    await schedule.succeed("sync");
    expect([store.counts(), shorter]).toEqual([shorter, expect.not.objectContaining(store.recount())]);

    await laptop.succeed("backfill");
    await schedule.succeed("sync");
    expect(store.counts()).toEqual(store.recount());
  });
});

describe("after a restore", () => {
  const ORIGINAL = { ownerId: gid("Product", KETTLE), key: "bought_together", value: `{"${FILTER}":2}` };

  async function restoredShop() {
    const laptop = await smallShop();
    const { store } = laptop;
    store.setMetafield(ORIGINAL);
    const original = store.dump();
    await laptop.succeed("backfill");
    const schedule = machineFor(store);
    schedule.copyFolderFrom(laptop);
    await laptop.succeed("restore", "--yes");
    return { store, laptop, schedule, original };
  }

  test("a forgotten schedule stops, with its folder or without", async () => {
    const { store, schedule } = await restoredShop();
    await expectSyncToStop(schedule, /has been restored/);
    expect((await machineFor(store).run(["sync"])).stderr).toContain("has been restored");
  });

  test("a second restore finds the retired backup, if all was published again", async () => {
    const { store, laptop, schedule, original } = await restoredShop();
    await schedule.succeed("backfill");
    await laptop.succeed("restore", "--yes");
    expect(store.dump()).toEqual(original);
  });

  test("a second restore leaves what the merchant has written since", async () => {
    const { store, laptop } = await restoredShop();
    store.setMetafield({ ...ORIGINAL, value: `{"${BEANS}":5}` });
    const edited = store.dump();
    await laptop.succeed("restore", "--yes");
    expect(store.dump()).toEqual(edited);
  });
});

test("restore warns when the originals are unknown, though a sync has run in that folder", async () => {
  const { store } = await publishedAndCopied();
  const other = machineFor(store);
  store.addOrder([KETTLE, MUG]);
  await other.succeed("sync");
  expect((await other.run(["restore", "--dry-run"])).stderr).toContain("the original values are unknown");
  expect(readdirSync(other.dataFolder)).not.toContain("backup.jsonl");
});

test.each([
  ["exclusions", { exclude: { tags: ["fragile"] } }],
  ["a pin", { pin: { kettle: ["scale"] } }],
  ["Search & Discovery lists", { searchAndDiscovery: { complementary: true } }],
])("a sync in the wrong folder stops when the store holds %s", async (_, settings) => {
  const { store, succeed, writeSettings } = await smallShop();
  writeSettings(settings);
  await succeed("backfill");
  await expectSyncToStop(machineFor(store), /had a settings file/);

  // The first release did not name its history, or say that it had rules.
  const { history, ...unnamed } = JSON.parse(store.stored(SHOP_GID, "bought_together_settings").value);
  store.setMetafield({ ownerId: SHOP_GID, key: "bought_together_settings", value: JSON.stringify(unnamed) });
  expect([history.rules, (await machineFor(store).run(["sync"])).stderr]).toEqual([
    true,
    expect.stringContaining("had a settings file"),
  ]);
});

test("of two runs at once on two machines, the slower writes no counts", async () => {
  const { store, laptop, schedule } = await publishedAndCopied();
  store.addOrder([MUG, SCALE]);
  store.fail("ProductsPage", async () => {
    store.addOrder([MUG, SCALE]);
    await schedule.spawn(["sync"]);
  });
  const { code, stderr } = await laptop.run(["sync"], { SHOPIFY_TIMEOUT_SECONDS: "60" });

  expect([code, stderr]).toEqual([1, expect.stringContaining("Another run published")]);
  expect(store.counts()).toEqual(store.recount());
});

test("after a backfill that found no order, a folder with older ones loses nothing by going on", async () => {
  const { store, laptop, schedule } = await publishedAndCopied({ scopes: RECENT_ONLY });
  const before = store.counts();
  store.clockAhead = 90 * DAY;
  await laptop.succeed("backfill", "--paging", "--yes");
  const emptied = store.counts();
  await schedule.succeed("sync", "--paging");
  expect([emptied, store.counts()]).toEqual([{}, before]);
});

const anEvent = fc.record({
  kind: fc.constantFrom(..."order order order cancel wait wait sync sync sync sync dry copy restore".split(" ")),
  basket: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 3 }),
  machine: fc.nat(1),
  pick: fc.nat(),
});

test.each([[RECENT_ONLY], [[...RECENT_ONLY, "read_all_orders"]]])(
  "over two folders, a sync stops or publishes a recount of all that the store has been told: %j",
  async (scopes) => {
    const { store } = await setUpStore({ scopes });
    for (let id = 1; id <= 5; id++) store.addProduct({ id });
    const outcomes = new Set();
    const property = fc.asyncProperty(
      fc.array(anEvent, { minLength: 30, maxLength: 40, size: "max" }),
      async (events) => {
        for (const table of [store.orders, store.metafields]) table.clear();
        const machines = [machineFor(store), machineFor(store)];
        const isVisible = ({ createdAt }) => scopes.includes("read_all_orders") || createdAt > store.now() - 60 * DAY;
        const told = new Map();
        const tell = () => {
          for (const order of store.orders.values()) if (isVisible(order)) told.set(order.id, { ...order });
          expect(store.counts()).toEqual(store.recount(told.values()));
        };
        const backfill = async (machine) => {
          await machine.succeed("backfill", "--paging", "--yes");
          told.clear();
          tell();
        };
        await backfill(machines[0]);
        machines[1].copyFolderFrom(machines[0]);

        for (const { kind, basket, machine: at, pick } of events) {
          const [machine, other] = [machines[at], machines[1 - at]];
          const order = [...store.orders.values()][pick % store.orders.size];
          store.clockAhead += kind === "wait" ? 23 * DAY : 60_000;
          if (kind === "order") store.addOrder(basket);
          if (kind === "cancel" && order) store.changeOrder(order, { cancelled: true });
          if (kind === "copy") machine.copyFolderFrom(other);
          if (kind === "dry") await machine.succeed("backfill", "--dry-run", "--paging", "--since", "2024-01-01");
          if (kind === "restore") {
            await machine.succeed("restore", "--yes");
            expect([(await other.run(["sync", "--yes"])).code, store.dump()]).toEqual([1, {}]);
            // A backfill of no orders does not shut out the other folder's, which the test above covers.
            if (![...store.orders.values()].some(isVisible)) store.addOrder(basket);
            await backfill(machine);
          }
          if (kind !== "sync") continue;
          const before = store.dump();
          const { code, stderr } = await machine.run(["sync", "--paging", "--yes"]);
          outcomes.add(code === 0 ? (stderr.includes("Catching up") ? "caught up" : "went on") : "stopped");
          if (code === 0) tell();
          else expect([stderr, store.dump()]).toEqual([expect.stringMatching(/cannot catch up|been restored/), before]);
        }
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 5) });
    expect([...outcomes]).toEqual(
      expect.arrayContaining(["went on", "caught up", ...(scopes === RECENT_ONLY ? ["stopped"] : [])]),
    );
  },
);
