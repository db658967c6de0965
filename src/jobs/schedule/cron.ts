import { existsSync, realpathSync } from "node:fs";
import { basename, delimiter, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Settings } from "../../core/catalog/settings.ts";
import { readEnvFile } from "../../storage/env-file.ts";
import { readManifest } from "../../storage/manifest.ts";
import { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import { shellWord } from "../../support/shell.ts";
import { unfitForSchedule } from "./readiness.ts";
import { secretsInUse } from "./secrets.ts";
import { DAILY, WEEKLY } from "./times.ts";

const SCRIPT = fileURLToPath(new URL("../../../bin/bought-together.js", import.meta.url));
const LOG_FILE = "bought-together.log";

export interface CronOptions {
  /** Where .env is. The runs start there. */
  folder: string;
  dataFolder: string;
  settings: Settings;
  outside: Outside;
}

export interface Crontab {
  lines: string[];
  warnings: string[];
}

/** Cron knows neither the user's PATH nor their folder, so every path is absolute. */
export async function crontab(options: CronOptions): Promise<Crontab> {
  const { folder, dataFolder, settings, outside } = options;
  const words = [nodePath(outside), SCRIPT, "sync", "--data", resolve(dataFolder)];
  if (settings.file) words.push("--settings", resolve(settings.file));
  const start = `cd ${shellWord(resolve(folder))} && ${words.map(shellWord).join(" ")}`;
  if (/[\r\n]|\\%/.test(start)) {
    throw new UserError("Cron cannot take a path that holds a line break or \\%.", "Rename that folder or file.");
  }
  // Cron mails what a job prints, and ends a command at a % that is not escaped.
  const onFailure = `echo ${shellWord(`bought-together sync failed. See ${resolve(folder, LOG_FILE)}`)}`;
  const line = (time: string, flags: string): string =>
    `${time} ${start}${flags} >> ${LOG_FILE} 2>&1 || ${onFailure}`.replaceAll("%", "\\%");
  return { lines: [line(DAILY, ""), line(WEEKLY, " --full")], warnings: await warnings(options) };
}

/** A link on the PATH, such as Homebrew's, outlives an upgrade of Node. The file that it points to does not. */
function nodePath({ env }: Outside): string {
  const links = (env.PATH ?? "").split(delimiter).map((folder) => join(folder, basename(process.execPath)));
  // fnm makes a link for each shell, and removes it later.
  const lasting = links.filter((link) => isAbsolute(link) && !link.includes("multishells") && existsSync(link));
  return lasting.find((link) => realpathSync(link) === process.execPath) ?? process.execPath;
}

async function warnings({ folder, dataFolder, settings, outside }: CronOptions): Promise<string[]> {
  const unfit = unfitForSchedule(dataFolder, (await readManifest(dataFolder))?.info);
  const saved = await readEnvFile(folder);
  const unsaved = secretsInUse(outside.env, settings).filter((name) => !saved[name]);
  return [
    unfit && `${unfit.message} ${unfit.nextStep}`,
    unsaved.length > 0 &&
      `Cron does not see your shell's variables. Put ${unsaved.join(", ")} in ${resolve(folder, ".env")}.`,
    SCRIPT.includes("_npx") && "This copy of the command lies in npx's cache, which may be emptied. Install it first.",
  ].filter((warning) => typeof warning === "string");
}
