import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backfill } from "../../src/jobs/backfill.ts";
import { Stopped } from "../../src/jobs/init/guide.ts";
import { init, initUnattended } from "../../src/jobs/init/init.ts";
import { restore } from "../../src/jobs/restore.ts";
import { readEnvFile } from "../../src/storage/env-file.ts";
import { GIT_ENV, git } from "../schedule/repository.ts";
import { DAY } from "../support/fake-store/index.ts";
import { ACCESS_TOKEN, CLIENT } from "../support/fake-store/server.ts";
import { jobOptions, outsideWith } from "../support/jobs.ts";
import { KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

const CLIENT_SECRET = { clientId: CLIENT.SHOPIFY_CLIENT_ID, clientSecret: CLIENT.SHOPIFY_CLIENT_SECRET };
const RECENT_ONLY = ["read_orders", "write_products"];
const THE_REST_LATER = [["askTheme"], ["askSchedule", "later"]];

/** A merchant who expects exactly these questions, in this order. An answer that is a function is called. */
async function converse({ store, cwd, dataFolder }, script, env = store.env, job = init) {
  const left = [...script];
  const told = { problems: [], warnings: [], news: [] };
  const listener = {
    step() {},
    update() {},
    warn: (message) => told.warnings.push(message),
    tell: (news) => (news.kind === "problem" ? told.problems.push(news.error.message) : told.news.push(news)),
  };
  const answering = (question) => async (asked) => {
    const [expected, answer] = left.shift() ?? [];
    expect(question, told.problems.join()).toBe(expected);
    return typeof answer === "function" ? answer(asked) : answer;
  };
  const guide = new Proxy(listener, {
    get: (_, name) => listener[name] ?? (name === "note" ? undefined : answering(name)),
  });
  const result = await job({ folder: cwd, dataFolder, outside: outsideWith({ ...GIT_ENV, ...env }) }, guide);
  expect(left).toEqual([]);
  return { ...told, result };
}

const after = (change, answer) => () => {
  change();
  return answer;
};

test("it waits for a missing scope and for read_all_orders, and saves no credentials that came from the shell", async () => {
  const shop = await smallShop({ scopes: ["read_orders"] });
  shop.store.addOrder([KETTLE, MUG], { createdAt: Date.now() - 200 * DAY });
  const { problems } = await converse(shop, [
    ["askAfterRefusal", after(() => shop.store.scopes.push("write_products"), "check again")],
    ["askOrderSource", "check again"],
    ["askOrderSource", after(() => shop.store.scopes.push("read_all_orders"), "check again")],
    ["askToPublish", true],
    ...THE_REST_LATER,
  ]);
  expect(problems).toEqual(["The app lacks the write_products scope."]);
  expect(shop.store.counts()).toEqual(shop.store.recount());
  expect(existsSync(join(shop.cwd, ".env"))).toBe(false);
});

test("without read_all_orders it publishes from exports, and asks again after a wrong file", async () => {
  const shop = await smallShop({ scopes: RECENT_ONLY });
  const files = (name, text) => {
    writeFileSync(join(shop.cwd, name), text);
    return { orders: [join(shop.cwd, name)], products: [] };
  };
  const rows = ["Kettle", "Scale"].map((title) => `#1,2020-01-05 10:00:00 +0000,paid,1,${title}`);
  const csv = ["Name,Created at,Financial Status,Lineitem quantity,Lineitem name", ...rows].join("\n");
  const { problems } = await converse(shop, [
    ["askOrderSource", "exports"],
    ["askExports", files("notes.txt", "Dear diary")],
    ["askToTryAgain", true],
    ["askOrderSource", "exports"],
    ["askExports", files("all [old].csv", csv)],
    ["askToPublish", true],
    ...THE_REST_LATER,
  ]);
  expect(problems).toEqual([expect.stringContaining("notes.txt")]);
  expect(shop.store.value(KETTLE, "bought_together")).toMatchObject({ [SCALE]: 1 });
  git(shop.cwd, "init");
  expect(git(shop.cwd, "status", "--short")).toBe("?? .gitignore");
});

test("a history that has been published is replaced only after two answers", async () => {
  const shop = await smallShop();
  await backfill(jobOptions(shop.store, shop.dataFolder));
  shop.store.addOrder([KETTLE, MUG], { createdAt: Date.now() - 5000 });
  const state = () => [shop.folderContents(), shop.store.dump()];
  const before = state();
  await converse(shop, [["askAboutPublished", "keep"], ...THE_REST_LATER]);
  await converse(shop, [["askAboutPublished", "replace"], ["askToPublish", false], ...THE_REST_LATER]);
  expect((await converse(shop, [], shop.store.env, initUnattended)).result.held.orders.read).toBe(24);
  expect(state()).toEqual(before);
  await converse(shop, [["askAboutPublished", "replace"], ["askToPublish", true], ...THE_REST_LATER]);
  expect(shop.store.counts()).toEqual(shop.store.recount());
});

test("a restored store's history is not replaced unasked either", async () => {
  const shop = await smallShop();
  await backfill(jobOptions(shop.store, shop.dataFolder));
  await restore(jobOptions(shop.store, shop.dataFolder));
  const { result } = await converse(shop, [["askAboutPublished", "keep"]]);
  expect([result.history, shop.store.dump()]).toEqual(["not published", {}]);
});

test("a store that another folder has published to is pointed out, and gets no second schedule", async () => {
  const shop = await smallShop();
  await backfill(jobOptions(shop.store, join(shop.cwd, "elsewhere")));
  const { result } = await converse(shop, [["askAboutPublished", "keep"], ["askTheme"]]);
  expect(result.history).toBe("kept elsewhere");
  expect(existsSync(shop.dataFolder)).toBe(false);
});

test("publishing that breaks off is finished by the next run", async () => {
  const shop = await smallShop();
  shop.store.fail("SetMetafields", 423);
  await expect(
    converse(shop, [
      ["askToPublish", true],
      ["askToTryAgain", false],
    ]),
  ).rejects.toEqual(new Stopped(true));
  await converse(shop, [
    ["askAboutPublished", ({ state }) => (state === "unfinished" ? "sync" : "keep")],
    ...THE_REST_LATER,
  ]);
  expect(shop.store.counts()).toEqual(shop.store.recount());
});

test("a theme that cannot be read is asked for again", async () => {
  const shop = await smallShop();
  mkdirSync(join(shop.cwd, "empty"));
  const script = [["askToPublish", true], ["askTheme", join(shop.cwd, "empty")], ...THE_REST_LATER];
  expect((await converse(shop, script)).problems).toEqual([expect.stringContaining("empty")]);
});

test("new credentials switch off a dead token, and a shell that would override them is named", async () => {
  const shop = await smallShop();
  writeFileSync(join(shop.cwd, ".env"), "SHOPIFY_ACCESS_TOKEN=shpat_dead\n");
  const env = { SHOPIFY_STORE: shop.store.origin, SHOPIFY_ACCESS_TOKEN: "shpat_dead", SHOPIFY_CLIENT_ID: "old" };
  const script = [
    ["askAfterRefusal", (likelyMistyped) => likelyMistyped && "type again"],
    ["askStore", (known) => known],
    ["askSecret", CLIENT_SECRET],
    ["askToPublish", false],
  ];
  const { warnings, result } = await converse(shop, script, env);
  expect(await readEnvFile(shop.cwd)).toEqual({ SHOPIFY_STORE: shop.store.origin, ...CLIENT });
  expect(warnings).toEqual([expect.stringContaining("Your shell sets SHOPIFY_CLIENT_ID,")]);
  expect([result.history, shop.store.dump()]).toEqual(["not published", {}]);
});

test("no secret is written to a .env that git tracks", async () => {
  const shop = await smallShop();
  const path = join(shop.cwd, ".env");
  writeFileSync(path, "A=1\n");
  git(shop.cwd, "init");
  git(shop.cwd, "add", ".env");
  const untrack = () => {
    expect(readFileSync(path, "utf8")).toBe("A=1\n");
    git(shop.cwd, "rm", "--cached", ".env");
  };
  const script = [
    ["askStore", shop.store.origin],
    ["askSecret", { accessToken: ACCESS_TOKEN }],
    ["askAfterRefusal", after(untrack, "check again")],
    ["askToPublish", false],
  ];
  expect((await converse(shop, script, {})).problems).toEqual([expect.stringContaining("Git tracks .env")]);
  expect(await readEnvFile(shop.cwd)).toEqual({ A: "1", ...shop.store.env });
});

test("a .env that was filled in by hand is made private", async () => {
  const shop = await smallShop();
  writeFileSync(join(shop.cwd, ".env"), `SHOPIFY_ACCESS_TOKEN=${ACCESS_TOKEN}`, { mode: 0o644 });
  await converse(shop, [["askToPublish", false]]);
  expect(statSync(join(shop.cwd, ".env")).mode & 0o777).toBe(0o600);
});
