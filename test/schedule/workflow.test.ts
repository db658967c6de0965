import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { backfill } from "../../src/jobs/backfill.ts";
import { DATA_BRANCH } from "../../src/jobs/schedule/data-branch.ts";
import { writeGithubSchedule } from "../../src/jobs/schedule/github.ts";
import { pushDataFolder } from "../../src/jobs/schedule/push.ts";
import { PACKAGE_FILE, WORKFLOW_FILE, workflowText } from "../../src/jobs/schedule/workflow.ts";
import { temporaryFolder } from "../support/command.ts";
import { gid } from "../support/fake-store/index.ts";
import { jobOptions, outsideWith } from "../support/jobs.ts";
import { KETTLE, smallShop } from "../support/small-shop.ts";
import { bareRepository, GIT_ENV, git } from "./repository.ts";
import { runWorkflow } from "./runner.ts";

const PARTS = { pinnedAt: Date.UTC(2026, 11, 1), settingsFile: undefined, localEmbeddings: false };
const PRIVATE = { repository: { private: true } };

test("the workflow syncs from the repository, and keeps the folder even when a sync fails", async () => {
  const { store, cwd, dataFolder, run, writeSettings } = await smallShop();
  const remote = bareRepository();
  await backfill(jobOptions(store, dataFolder));
  writeSettings({ exclude: { tags: ["Fragile"] } });
  for (const name of [".env", "orders_export_1.zip", "old shop.csv"]) writeFileSync(join(cwd, name), "private");

  const { code, stdout, stderr } = await run(["schedule", "github"]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/SHOPIFY_STORE\s+SHOPIFY_ACCESS_TOKEN/);
  expect(stdout).not.toContain(store.env.SHOPIFY_ACCESS_TOKEN);
  git(cwd, "init", "--initial-branch=main");
  git(cwd, "remote", "add", "origin", remote.url);
  git(cwd, "add", "--all");
  git(cwd, "commit", "--message=Schedule");
  git(cwd, "push", "origin", "HEAD");
  expect(remote.files("main")).toEqual([PACKAGE_FILE, WORKFLOW_FILE, ".gitignore", "bought-together.settings.json"]);
  expect(/git add (.*)/.exec(stdout)[1].split(" ").sort()).toEqual(remote.files("main"));
  expect(execFileSync("tar", ["-tzf", join(cwd, PACKAGE_FILE)], { encoding: "utf8" })).not.toMatch(/\.env$/m);
  await pushDataFolder({ folder: cwd, dataFolder, outside: outsideWith(GIT_ENV) });
  const workflow = remote.show("main", WORKFLOW_FILE);
  const night = () => runWorkflow(workflow, { url: remote.url, event: PRIVATE, secrets: store.env });

  store.addProduct({ id: "106", title: "Grinder" });
  store.setMetafield({ ownerId: gid("Product", "106"), key: "bought_together", value: '{"7":1}' });
  store.addOrder([KETTLE, "106"], { createdAt: store.now() - 5000 });
  store.fail("SetMetafields", 423);
  const failed = await night();
  expect(failed.passed).toBe(false);
  expect(failed.log).toContain("is locked");
  expect(remote.show(DATA_BRANCH, "backup.jsonl")).toContain('{\\"7\\":1}');

  const next = await night();
  expect(next.passed, next.log).toBe(true);
  expect(store.value(KETTLE, "bought_together")).toEqual({ 102: 12, 103: 6, 106: 1 });
  expect(store.value("103", "bought_together")).toEqual({ [KETTLE]: 6 });
  expect(next.summary).toMatch(/^ {4}.*--tag-lines/m);
  expect(JSON.parse(remote.show(DATA_BRANCH, "runs.json")).runs.map(({ outcome }) => outcome)).toEqual([
    "ok",
    "failed",
    "ok",
  ]);
  expect(remote.files(DATA_BRANCH)).toContain("sales.json");
  expect(remote.branches()).toEqual([DATA_BRANCH, "main"]);
  expect(git(remote.path, "rev-list", "--count", DATA_BRANCH)).toBe("1");
});

test("GitHub's own parser accepts the workflow, and would notice a slip", async () => {
  // Node cannot load the package as it is published, so it is bundled first.
  const outfile = join(temporaryFolder(), "parser.cjs");
  await build({ entryPoints: ["@actions/workflow-parser"], bundle: true, platform: "node", outfile });
  const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } = createRequire(import.meta.url)(outfile);
  async function errorsIn(content) {
    const { context, value } = parseWorkflow({ name: WORKFLOW_FILE, content }, new NoOperationTraceWriter());
    await convertWorkflowTemplate(context, value);
    return context.errors.getErrors().map(({ message }) => message);
  }
  expect(await errorsIn(workflowText(PARTS))).toEqual([]);
  expect(await errorsIn(workflowText({ ...PARTS, settingsFile: "a: b.json", localEmbeddings: true }))).toEqual([]);
  expect(await errorsIn(workflowText(PARTS).replace("always()", "allways()"))).toHaveLength(1);
});

/** The steps' own logic, with a command that only does what the script says. */
function runSteps(event, script = "", parts = {}) {
  const url = temporaryFolder();
  git(url, "init");
  const programs = { npm: "", "bought-together": `(IFS='|'; echo "$*") >> "$CALLS"\n${script}` };
  return runWorkflow(workflowText({ ...PARTS, ...parts }), { url, event, programs });
}

test.each([[{ repository: { private: false } }], [{ repository: {} }]])(
  "a repository not known as private is refused",
  async (event) => {
    const { passed, log, calls } = await runSteps(event);
    expect({ passed, calls }).toEqual({ passed: false, calls: [] });
    expect(log).toContain("Make it private");
  },
);

test("one of the workflow's seven nights is a full sync", async () => {
  const syncs = {};
  for (const { cron } of parse(workflowText(PARTS)).on.schedule) {
    syncs[cron.split(" ")[4]] = (await runSteps({ ...PRIVATE, schedule: cron })).calls[1];
  }
  expect(syncs).toEqual({ "1-6": "sync", 0: "sync|--full" });
});

test("nothing is synced or saved if the folder could not be fetched", async () => {
  expect(await runSteps(PRIVATE, "exit 1")).toMatchObject({ passed: false, calls: ["schedule|pull"] });
});

test("a failure of sales fails neither the job nor the saving", async () => {
  const { passed, calls, summary } = await runSteps(PRIVATE, '[ "$1" != sales ]');
  expect(passed).toBe(true);
  expect(calls).toEqual(["schedule|pull", "sync", "sales", "schedule|push|--nightly"]);
  expect(summary).toContain("could not be read");
});

test("titles stay text in the summary, and a settings path stays text in the shell", async () => {
  const settingsFile = `rules: "new" $(date) it's.json`;
  const titles = "[ $1 != sales ] || printf '```\\n<img src=x>\\r# Big\\n\\n[a](b)\\n'";
  const { summary, calls } = await runSteps(PRIVATE, titles, { settingsFile });
  expect(summary).toBe("### Sales through suggestions\n\n    ```\n    <img src=x> # Big\n    \n    [a](b)\n");
  expect(calls[1]).toBe(`sync|--settings|${settingsFile}`);
});

test("the install pins dependencies, and adds the local model's package only where it is used", () => {
  const install = (parts) => parse(workflowText(parts)).jobs.sync.steps.find(({ run }) => run?.startsWith("npm")).run;
  expect(install(PARTS)).toMatch(/--ignore-scripts --before 2026-12-01T00:00:00.000Z \S+\.tgz$/);
  expect(install({ ...PARTS, localEmbeddings: true })).toMatch(/\.tgz @huggingface\/transformers@4$/);
});

function write(folder, path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

/** With an npm that packs nothing, which saves two seconds. The first test has the real one. */
function scheduleIn(folder, more) {
  const tools = temporaryFolder();
  writeFileSync(join(tools, "npm"), "#!/bin/sh\n: > package.tgz\n", { mode: 0o755 });
  const env = { ...GIT_ENV, PATH: tools + delimiter + GIT_ENV.PATH };
  return writeGithubSchedule({ ...jobOptions({ env }, join(folder, "data")), folder, ...more });
}

test("a workflow that the merchant wrote is left alone", async () => {
  const folder = temporaryFolder();
  write(folder, WORKFLOW_FILE, "name: mine");
  await expect(scheduleIn(folder)).rejects.toThrow("was not written by this command");
  expect(readFileSync(join(folder, WORKFLOW_FILE), "utf8")).toBe("name: mine");
  expect(readdirSync(folder)).toEqual([".github"]);
});

test("what would spoil the schedule is pointed out", async () => {
  const [folder, elsewhere] = [temporaryFolder(), temporaryFolder()];
  write(folder, ".env", "SHOPIFY_CLIENT_SECRET=committed");
  write(folder, ".gitignore", "dist");
  write(folder, ".github/workflows/old.yml", "run: bought-together sync");
  write(elsewhere, "rules.json", "{}");
  git(folder, "init");
  git(folder, "add", ".env");
  const { warnings } = await scheduleIn(folder, {
    settings: { ...defaultSettings(), file: join(elsewhere, "rules.json") },
  });
  expect(warnings).toEqual([
    expect.stringContaining("There is no data"),
    expect.stringContaining("a copy of"),
    expect.stringContaining("Git already tracks .env"),
    expect.stringContaining("old.yml runs a sync too"),
  ]);
  expect(readFileSync(join(folder, "bought-together.settings.json"), "utf8")).toBe("{}");
  expect(readFileSync(join(folder, ".gitignore"), "utf8")).toMatch(/^dist\n/);
});
