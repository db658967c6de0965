import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { readRuns, recordRun } from "../../src/storage/run-log.ts";
import { BIN, temporaryFolder } from "../support/command.ts";
import { gid, setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

/** Forty products, some with an earlier workflow's counts, in its own spacing. */
async function shopWithOlderCounts() {
  const setting = await setUpStore();
  const { store } = setting;
  const nextBasket = addSeededCatalog(store, 40, 4);
  addSeededOrders(store, nextBasket, 400, 30);
  for (const [id, counts] of Object.entries(store.recount()).slice(0, 25)) {
    store.setMetafield({ ownerId: gid("Product", id), key: "bought_together", value: JSON.stringify(counts, null, 1) });
  }
  return { ...setting, nextBasket, original: store.dump() };
}

/** Kills the command when the store gets this request, which it still carries out. */
async function killAt({ store, start }, words, operation, after = 0) {
  const { child, finished } = start(words);
  store.fail(operation, async () => void (child.kill("SIGKILL") && (await finished)), { after });
  expect((await finished).code).toBe(null);
}

describe("after a kill", () => {
  test("while reading, saving and publishing, the next run finishes the job and restore is exact", async () => {
    const setting = await shopWithOlderCounts();
    const { store, start, succeed, savedCounts, dataFolder, nextBasket, original } = setting;
    await killAt(setting, ["backfill"], "download");
    await killAt(setting, ["backfill"], "SetMetafields", 1);
    expect(store.dump()).not.toEqual(original);

    for (let order = 0; order < 30; order++) store.addOrder(nextBasket());
    const saving = start(["sync"]);
    const watcher = watch(dataFolder, (_, name) => name === "snapshot-2" && saving.child.kill("SIGKILL"));
    expect((await saving.finished).code).toBe(null);
    watcher.close();
    await succeed("suggest");

    await succeed("sync");
    expect([store.counts(), savedCounts()]).toEqual([store.recount(), store.recount()]);
    expect(readdirSync(dataFolder).filter((name) => /^(lock|snapshot)|draft/.test(name))).toHaveLength(1);
    expect((await readRuns(dataFolder)).map(({ outcome }) => outcome)).toEqual(["unfinished", "unfinished", "ok"]);

    await killAt(setting, ["restore", "--yes"], "DeleteMetafields", 1);
    await succeed("restore", "--yes");
    expect(store.dump()).toEqual(original);
  });
});

test("a network that is lost while publishing loses nothing", async () => {
  const { store, run, succeed } = await shopWithOlderCounts();
  store.fail("SetMetafields", "reset", { after: 2, times: 100 });
  expect(await run(["backfill"])).toMatchObject({ code: 1, stderr: expect.stringContaining("keeps failing") });
  store.faults = [];
  await succeed("sync");
  expect((await succeed("doctor")).healthy).toBe(true);
});

test.skipIf(process.platform === "win32")("a disk that takes no more leaves the last snapshot in use", async () => {
  const { store, succeed, cwd, folderContents, nextBasket } = await shopWithOlderCounts();
  await succeed("backfill");
  const state = () => [store.dump(), { ...folderContents(), "runs.json": "" }];
  const before = state();
  store.addOrder([...nextBasket(), ...nextBasket()]);
  const env = { ...process.env, ...store.env, TSX_DISABLE_CACHE: "1" };
  const limited = spawn("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, BIN, "sync"], { cwd, env });
  const [stderr, [code]] = await Promise.all([text(limited.stderr), once(limited, "close")]);

  expect([code, stderr]).toEqual([1, expect.stringMatching(/Error: Cannot write .*\nFree some space/)]);
  expect(state()).toEqual(before);
  await succeed("sync");
  expect(store.counts()).toEqual(store.recount());
});

test("a second run on one folder is told so and does nothing", async () => {
  const { store, run } = await smallShop();
  let second = null;
  store.fail("ProductsPage", async () => {
    const requests = store.requests.length;
    second = { ...(await run(["sync"])), requests: store.requests.length - requests };
  });

  expect((await run(["backfill"], { SHOPIFY_TIMEOUT_SECONDS: "60" })).code).toBe(0);
  expect(second).toMatchObject({ code: 1, requests: 0, stderr: expect.stringContaining("Another run is using") });
});

test("a damaged or newer folder gets a clear message and is left alone", async () => {
  const { store, run, succeed, dataFolder, folderContents } = await smallShop();
  await succeed("backfill");
  const whole = temporaryFolder();
  cpSync(dataFolder, whole, { recursive: true });
  const manifest = join(dataFolder, "manifest.json");
  const edit = (from, to) => writeFileSync(manifest, readFileSync(manifest, "utf8").replace(from, to));
  store.writes = [];

  for (const [spoil, message] of [
    [() => truncateSync(join(dataFolder, "snapshot-1/orders.bin"), 200), "is damaged: orders.bin"],
    [() => edit('"counted": 24', '"counted": 2'), "is damaged: manifest.json"],
    [() => rmSync(manifest), "is damaged: manifest.json"],
    [() => edit('"version": 2', '"version": 3'), "written by a newer version"],
    [() => truncateSync(join(dataFolder, "backup.jsonl"), 90), "backup.jsonl is damaged"],
  ]) {
    cpSync(whole, dataFolder, { recursive: true });
    spoil();
    const before = folderContents();
    expect(await run(["backfill"])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect([folderContents(), store.writes]).toEqual([before, []]);
  }
});

test.skipIf(process.platform !== "linux").each(["2>&-", "2>/dev/full", "2>&1 >/dev/null | true"])(
  "a sync finishes with its stderr as %s",
  async (redirection) => {
    const { store, succeed, cwd } = await smallShop();
    await succeed("backfill");
    store.addOrder([MUG, SCALE]);
    const words = ["-o", "pipefail", "-c", `"$@" ${redirection}`, "bash", process.execPath, BIN, "sync"];
    const [code] = await once(
      spawn("bash", words, { cwd, env: { ...process.env, ...store.env }, stdio: "ignore" }),
      "close",
    );
    expect([code, store.counts()]).toEqual([0, store.recount()]);
  },
);

test("the merchant's own folders are left alone, whatever their names", async () => {
  const { succeed, dataFolder } = await smallShop();
  await succeed("backfill");
  cpSync(join(dataFolder, "snapshot-1"), join(dataFolder, "snapshot-20261221"), { recursive: true });
  cpSync(join(dataFolder, "runs.json"), join(dataFolder, "snapshot-2/notes.txt"));
  await succeed("sync");
  await succeed("sync");
  expect(readdirSync(dataFolder).filter((name) => name.startsWith("snapshot"))).toEqual([
    "snapshot-2",
    "snapshot-20261221",
    "snapshot-4",
  ]);
});

test("a first backfill that is killed before its first write is finished by a sync", async () => {
  const setting = await smallShop();
  await killAt(setting, ["backfill"], "CreateDefinition");
  await setting.succeed("sync");
  expect(setting.store.counts()).toEqual(setting.store.recount());
});

test("the history of runs is bounded", async () => {
  const folder = temporaryFolder();
  for (let run = 0; run < 105; run++)
    await recordRun(folder, { command: "sync", startedAt: new Date(run).toISOString(), outcome: "ok" });
  const runs = await readRuns(folder);
  expect([runs.length, Date.parse(runs[0].startedAt)]).toEqual([100, 5]);
});

describe("restore", () => {
  const counts = (id, value) => ({ ownerId: gid("Product", id), key: "bought_together", value });

  test("asks first, goes back to before the first run, and keeps sync from publishing again", async () => {
    const { store, run, succeed } = await smallShop();
    store.setMetafield(counts(KETTLE, `{"${FILTER}":2}`));
    store.setMetafield(counts(MUG, `{"${BEANS}":3}`));
    const original = store.dump();
    await succeed("backfill");
    store.addOrder([KETTLE, MUG, SCALE]);
    await succeed("sync");
    const published = store.dump();

    expect(await succeed("restore", "--dry-run")).toMatchObject({
      restored: 2,
      removed: Object.keys(published).length - 2,
    });
    expect(await run(["restore"])).toMatchObject({ code: 1, stderr: expect.stringContaining("add --yes") });
    expect(store.dump()).toEqual(published);

    expect((await run(["restore", "--yes"])).stdout).toMatch(/markers stay.*\n.*remove the scheduled sync/);
    expect((await run(["sync"])).stderr).toContain("has been restored");
    expect(await succeed("restore", "--yes")).toMatchObject({ restored: 0, removed: 0 });
    expect(store.dump()).toEqual(original);
  });

  test("never takes our own values for the merchant's after the folder was lost", async () => {
    const { store, succeed, dataFolder } = await smallShop();
    await succeed("backfill");
    rmSync(dataFolder, { recursive: true });
    store.addOrder([KETTLE, MUG]);
    await succeed("sync");
    await succeed("restore", "--yes");
    expect(store.dump()).toEqual({});
  });
});
