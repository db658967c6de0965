import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { restore } from "../../src/jobs/restore.ts";
import { commitFolder, DATA_BRANCH } from "../../src/jobs/schedule/data-branch.ts";
import { Git } from "../../src/storage/git.ts";
import { readManifest } from "../../src/storage/manifest.ts";
import { gid } from "../support/fake-store/index.ts";
import { jobOptions, outsideWith } from "../support/jobs.ts";
import { KETTLE, MUG, smallShop } from "../support/small-shop.ts";
import { bareRepository, computer, contentsOf, GIT_ENV, git } from "./repository.ts";

/** A shop whose laptop has published and handed its folder over. */
async function scheduled() {
  const { store } = await smallShop();
  const remote = bareRepository();
  const laptop = computer(store, remote.url);
  await laptop.backfill();
  await laptop.push();
  const runner = () => computer(store, remote.url);
  async function night() {
    const job = runner();
    await job.pull();
    await job.sync();
    await job.push({ nightly: true });
    return job;
  }
  return { store, remote, laptop, runner, night, tip: () => git(remote.path, "rev-parse", DATA_BRANCH) };
}

const order = (store, lines) => store.addOrder(lines, { createdAt: store.now() - 5000 });

test("night after night the repository holds one copy, and a pull brings it back byte for byte", async () => {
  const { store, remote, laptop, night } = await scheduled();
  const objects = () => git(remote.path, "rev-list", "--objects", "--all").split("\n").length;
  const [before, held] = [objects(), contentsOf(laptop.dataFolder)];
  let job = laptop;
  for (let nights = 0; nights < 2; nights++) {
    order(store, [KETTLE, MUG]);
    job = await night();
  }
  expect(objects()).toBe(before);
  const { movedTo, info } = await laptop.pull();
  expect(info.orders.read).toBe(26);
  expect(contentsOf(laptop.dataFolder)).toEqual(contentsOf(job.dataFolder));
  expect(contentsOf(movedTo)).toEqual(held);
});

test("large files travel in parts, and files that are not ours do not travel", async () => {
  const { remote, laptop, runner } = await scheduled();
  writeFileSync(join(laptop.dataFolder, "curated.json"), "");
  const ours = contentsOf(laptop.dataFolder);
  mkdirSync(join(laptop.dataFolder, "snapshot-20261221"));
  for (const name of [".env", "orders_export.csv", "orders.json", "snapshot-20261221/orders.bin"]) {
    writeFileSync(join(laptop.dataFolder, name), "private");
  }
  git(laptop.folder, "config", "core.autocrlf", "true");
  const manifest = await readManifest(laptop.dataFolder);
  const commit = await commitFolder(new Git(laptop.folder, outsideWith(GIT_ENV)), laptop.dataFolder, manifest, 100);
  git(laptop.folder, "push", "--force", "origin", `${commit}:refs/heads/${DATA_BRANCH}`);

  const sizes = git(remote.path, "ls-tree", "-r", "--format=%(objectsize)", DATA_BRANCH).split("\n");
  expect(Math.max(...sizes)).toBe(100);
  expect(git(remote.path, "log", "--patch", DATA_BRANCH)).not.toContain("private");
  const job = runner();
  await job.pull();
  expect(contentsOf(job.dataFolder)).toEqual(ours);
});

test("a folder that is damaged or gone never replaces the repository's copy", async () => {
  const { runner, tip } = await scheduled();
  const before = tip();
  const job = runner();
  await job.pull();
  writeFileSync(join(job.dataFolder, "backup.jsonl"), "{");
  await expect(job.push({ nightly: true })).rejects.toThrow("backup.jsonl is damaged");
  writeFileSync(join(job.dataFolder, "snapshot-1/orders.bin"), "");
  await expect(job.push({ nightly: true })).rejects.toThrow("orders.bin is missing or has been changed");
  rmSync(job.dataFolder, { recursive: true });
  await expect(job.push({ nightly: true })).rejects.toThrow("There is no data");
  expect(tip()).toBe(before);
});

test("a damaged copy on the branch replaces nothing, and a push cures it", async () => {
  const { laptop, runner } = await scheduled();
  const editor = runner();
  git(editor.folder, "pull", "origin", DATA_BRANCH);
  git(editor.folder, "rm", "snapshot-1/orders.bin");
  git(editor.folder, "commit", "--message=Tidy up");
  git(editor.folder, "push", "origin", `HEAD:${DATA_BRANCH}`);
  const held = contentsOf(laptop.dataFolder);
  await expect(laptop.pull()).rejects.toThrow("is damaged");
  expect(contentsOf(laptop.dataFolder)).toEqual(held);
  await laptop.push();
  expect((await runner().pull()).info.orders.read).toBe(24);
});

test("neither side's newer folder gives way to an older one", async () => {
  const { laptop, night, tip } = await scheduled();
  await night();
  const before = tip();
  await expect(laptop.push()).rejects.toThrow("The repository's copy is newer");
  expect(tip()).toBe(before);
  await laptop.backfill();
  await expect(laptop.pull()).rejects.toThrow("is newer than the repository's copy");
});

test("a hand-over keeps the copy that it replaces, and the originals that only that copy knew", async () => {
  const { store, remote, runner, night, tip } = await scheduled();
  const owner = gid("Product", store.addProduct({ id: "106" }).id);
  store.setMetafield({ ownerId: owner, key: "bought_together", value: '{"7":1}' });
  order(store, [KETTLE, "106"]);
  await night();
  const before = tip();

  const newLaptop = runner();
  await newLaptop.backfill();
  const { replaced } = await newLaptop.push();
  expect(git(remote.path, "rev-parse", replaced.branch)).toBe(before);
  const leaver = runner();
  await leaver.pull();
  await restore(jobOptions(store, leaver.dataFolder));
  expect(store.stored(owner, "bought_together").value).toBe('{"7":1}');

  store.deleteMetafield({ ownerId: owner, key: "bought_together" });
  await leaver.backfill();
  await leaver.push();
  expect(remote.show(DATA_BRANCH, "backup.jsonl")).not.toContain('\\"7\\"');
});

test("a pull keeps the originals that only the laptop knew", async () => {
  const { store, laptop, night } = await scheduled();
  const owner = gid("Product", store.addProduct({ id: "106" }).id);
  store.setMetafield({ ownerId: owner, key: "bought_together", value: '{"7":1}' });
  order(store, [KETTLE, "106"]);
  await laptop.sync();
  await night();
  await laptop.pull();
  await restore(jobOptions(store, laptop.dataFolder));
  expect(store.stored(owner, "bought_together").value).toBe('{"7":1}');
});

test("a job does not overwrite a folder that was handed over while it ran, and loses nothing itself", async () => {
  const { store, remote, laptop, runner, tip } = await scheduled();
  const job = runner();
  await job.pull();
  order(store, [KETTLE, MUG]);
  await job.sync();
  await laptop.backfill();
  await laptop.push();
  const handedOver = tip();
  const error = await job.push({ nightly: true }).catch((error) => error);
  expect(tip()).toBe(handedOver);
  const branch = /on the branch (\S+)\./.exec(error.message)[1];
  expect(remote.show(branch, "runs.json")).toBe(readFileSync(join(job.dataFolder, "runs.json"), "utf8").trim());
});

test("only a folder that has published, of the same store, is handed over", async () => {
  const { remote, tip } = await scheduled();
  const before = tip();
  const other = computer((await smallShop({ domain: "other.myshopify.com" })).store, remote.url);
  await other.backfill({ dryRun: true });
  await expect(other.push()).rejects.toThrow("only a trial run");
  await other.backfill();
  await expect(other.push()).rejects.toThrow("keeps the data folder of test-shop.myshopify.com");
  expect(tip()).toBe(before);
});

test("a missing branch, or a folder inside another repository, gets a clear error", async () => {
  const job = computer(undefined, bareRepository().url);
  await expect(job.pull()).rejects.toMatchObject({ nextStep: expect.stringContaining("schedule push") });
  expect(existsSync(job.dataFolder)).toBe(false);
  mkdirSync(join(job.folder, "shop/.github/workflows"), { recursive: true });
  writeFileSync(join(job.folder, "shop/.github/workflows/bought-together.yml"), "");
  await expect(job.push({ folder: join(job.folder, "shop") })).rejects.toThrow("is not a git repository");
});

test("nothing is sent to a repository on GitHub unless it is known to be private", async () => {
  const { store } = await smallShop();
  const remote = bareRepository();
  const asked = [];
  let status = 200;
  const fetch = async (url) => {
    asked.push(url);
    return new Response("", { status });
  };
  // A local path that reads like an address on GitHub.
  mkdirSync(join(remote.path, "github.com/shop"), { recursive: true });
  const path = join(remote.path, "github.com/shop/schedule.git");
  git(remote.path, "init", "--bare", path);
  const laptop = computer(store, path, { fetch });
  await laptop.backfill();
  await expect(laptop.push()).rejects.toThrow("github.com/shop/schedule is public");
  status = 503;
  await expect(laptop.push()).rejects.toThrow("did not say whether");
  expect(git(path, "branch")).toBe("");
  status = 401;
  await laptop.push();
  expect(git(path, "branch")).toBe(DATA_BRANCH);
  expect(asked[0]).toBe("https://github.com/shop/schedule.git/info/refs?service=git-upload-pack");
});
