import { execFile } from "node:child_process";
import { copyFile, mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Settings } from "../../core/catalog/settings.ts";
import { ENV_FILE } from "../../storage/env-file.ts";
import { Git } from "../../storage/git.ts";
import { addToGitignore, pathInside, patternsFor, trackedFiles } from "../../storage/git-ignore.ts";
import { readManifest } from "../../storage/manifest.ts";
import { readIfPresent } from "../../storage/read-file.ts";
import { SETTINGS_FILE } from "../../storage/settings-file.ts";
import { replaceFile } from "../../storage/write-file.ts";
import { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { makeFolder } from "../../support/safe-writes.ts";
import { unfitForSchedule } from "./readiness.ts";
import { secretsInUse } from "./secrets.ts";
import { PACKAGE_FILE, WORKFLOW_FILE, WORKFLOW_SIGNATURE, workflowText } from "./workflow.ts";

const PACKAGE_ROOT = fileURLToPath(new URL("../../..", import.meta.url));
/** The credentials, and every kind of file in which orders are exported. */
const PRIVATE_FILES = [ENV_FILE, "orders_export*", "*.csv", "*.tsv", "*.xlsx", "*.zip", "*.gz"];
const MOST_FILES_NAMED = 5;

export interface GithubOptions {
  /** The repository's folder. It need not exist, or be a repository, yet. */
  folder: string;
  dataFolder: string;
  settings: Settings;
  progress: Progress;
  outside: Outside;
}

export interface GithubSchedule {
  folder: string;
  dataFolder: string;
  /** What is to be committed, from the repository's folder. */
  files: string[];
  secrets: string[];
  isRepository: boolean;
  hasRemote: boolean;
  warnings: string[];
}

/** Writes what the repository needs. It commits and sends nothing. */
export async function writeGithubSchedule(options: GithubOptions): Promise<GithubSchedule> {
  const { folder, dataFolder, settings, progress, outside } = options;
  if (relative(folder, PACKAGE_ROOT) === "") {
    throw new UserError(
      "This is the folder of bought-together's own source, and the schedule needs a private repository.",
      "Name a folder for it, as in `bought-together schedule github ../shop-schedule`.",
    );
  }
  const workflow = join(folder, WORKFLOW_FILE);
  if ((await readIfPresent(workflow))?.includes(WORKFLOW_SIGNATURE) === false) {
    throw new UserError(
      `${workflow} was not written by this command, so nothing was changed.`,
      'Move that file away first. If it runs an earlier schedule, see "Moving from another schedule" in docs/schedule.md.',
    );
  }
  const unfit = unfitForSchedule(dataFolder, (await readManifest(dataFolder))?.info);
  const warnings = unfit ? [`${unfit.message} ${unfit.nextStep}`] : [];

  progress.step("Packing this version of the command");
  await makeFolder(dirname(workflow));
  const settingsFile = settings.file && (await placeSettings(settings.file, folder, warnings));
  await packInto(join(folder, PACKAGE_FILE), outside);
  const git = new Git(folder, outside);
  warnings.push(...(await keepPrivateFilesOut(git, dataFolder)));
  const localEmbeddings = settings.similarity.provider === "local";
  await replaceFile(workflow, [workflowText({ pinnedAt: outside.now(), settingsFile, localEmbeddings })]);

  const isRepository = await git.isRepositoryRoot();
  return {
    folder,
    dataFolder,
    files: [".gitignore", WORKFLOW_FILE, PACKAGE_FILE, ...(settingsFile ? [settingsFile] : [])],
    secrets: secretsInUse(outside.env, settings),
    isRepository,
    hasRemote: isRepository && (await git.ask(["remote", "get-url", "origin"])) !== undefined,
    warnings: [...warnings, ...(await rivalWorkflows(dirname(workflow)))],
  };
}

/** The job sees only the repository, so a settings file from elsewhere is copied there. Gives its path in it. */
async function placeSettings(file: string, folder: string, warnings: string[]): Promise<string> {
  const inside = pathInside(folder, file);
  if (inside) return inside;
  const copy = join(folder, SETTINGS_FILE);
  const existing = await readIfPresent(copy);
  if (!existing) await copyFile(file, copy);
  const differs = existing?.equals(await readFile(file)) === false;
  warnings.push(`The job reads ${copy}, ${differs ? "which differs from" : "a copy of"} ${file}. Make changes there.`);
  return SETTINGS_FILE;
}

async function keepPrivateFilesOut(git: Git, dataFolder: string): Promise<string[]> {
  // `schedule pull` leaves the folder that it replaced beside the new one.
  const data = patternsFor(git.folder, [dataFolder]).flatMap((pattern) => [pattern, `${pattern}.*/`]);
  await addToGitignore(git.folder, [...PRIVATE_FILES, ...data, `!/${PACKAGE_FILE}`]);
  const tracked = await trackedFiles(git, PRIVATE_FILES);
  if (tracked.length === 0) return [];
  return [
    `Git already tracks ${tracked.slice(0, MOST_FILES_NAMED).join(", ")}${tracked.length > MOST_FILES_NAMED ? " and more" : ""}. ` +
      "Earlier commits keep a file for good, so if one holds a secret or orders, give the schedule a new repository.",
  ];
}

/** The command is not on npm, so the repository carries the very version that its owner has tried. */
async function packInto(path: string, { env }: Outside): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), "bought-together-pack-"));
  // On Windows, npm is a script that only a shell can start.
  const shell = process.platform === "win32";
  const words = ["pack", "--ignore-scripts", "--loglevel=error", shell ? `"${PACKAGE_ROOT}."` : PACKAGE_ROOT];
  try {
    await promisify(execFile)("npm", words, { cwd: scratch, env, shell }).catch((cause: Error): never => {
      throw new UserError(`npm could not pack the command: ${cause.message}`, "Check that `npm --version` works here.");
    });
    await copyFile(join(scratch, (await readdir(scratch))[0]), path);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function rivalWorkflows(workflows: string): Promise<string[]> {
  const warnings: string[] = [];
  for (const name of (await readdir(workflows)).filter((name) => /\.ya?ml$/.test(name))) {
    const text = await readFile(join(workflows, name), "utf8");
    if (text.includes("bought-together sync") && !text.includes(WORKFLOW_SIGNATURE)) {
      warnings.push(`${join(workflows, name)} runs a sync too. Remove it: a store needs exactly one schedule.`);
    }
  }
  return warnings;
}
