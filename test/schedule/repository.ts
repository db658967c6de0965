import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { backfill } from "../../src/jobs/backfill.ts";
import { pullDataFolder } from "../../src/jobs/schedule/pull.ts";
import { pushDataFolder } from "../../src/jobs/schedule/push.ts";
import { WORKFLOW_FILE } from "../../src/jobs/schedule/workflow.ts";
import { sync } from "../../src/jobs/sync.ts";
import { temporaryFolder } from "../support/command.ts";
import { jobOptions } from "../support/jobs.ts";

/** The developer's own git settings stay out of the tests. */
export const GIT_ENV = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };

export const git = (cwd, ...words) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...words], {
    cwd,
    env: GIT_ENV,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

/** Stands in for the repository on GitHub. */
export function bareRepository() {
  const path = temporaryFolder();
  git(path, "init", "--bare", "--initial-branch=main");
  return {
    path,
    url: `file://${path}`,
    branches: () => git(path, "branch", "--format=%(refname:short)").split("\n").filter(Boolean),
    files: (branch) => git(path, "ls-tree", "-r", "--name-only", branch).split("\n"),
    show: (branch, file) => git(path, "show", `${branch}:${file}`),
  };
}

/** A laptop or a runner, on which the jobs run in this process. */
export function computer(store, url, { fetch } = {}) {
  const folder = temporaryFolder();
  const dataFolder = join(folder, "bought-together-data");
  git(folder, "init");
  git(folder, "remote", "add", "origin", url);
  mkdirSync(dirname(join(folder, WORKFLOW_FILE)), { recursive: true });
  writeFileSync(join(folder, WORKFLOW_FILE), "");
  const transfer = { folder, dataFolder, outside: { env: GIT_ENV, fetch, now: Date.now } };
  return {
    folder,
    dataFolder,
    backfill: (more) => backfill({ ...jobOptions(store, dataFolder), ...more }),
    sync: () => sync(jobOptions(store, dataFolder)),
    pull: () => pullDataFolder(transfer),
    push: (more) => pushDataFolder({ ...transfer, ...more }),
  };
}

export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );
