import { open, stat } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { writeFile } from "atomically";
import { UserError } from "../support/errors.ts";
import { REPORT_START } from "./page.ts";

const CHOOSE_ANOTHER = "Name another file with --out, such as report.html.";

/** Only an earlier report may be replaced: a slip of `--out` must not cost an export or the counts. */
export async function checkReportPath(path: string): Promise<void> {
  await explainingFailure(path, async (): Promise<void> => {
    const found = await stat(path).catch((error: NodeJS.ErrnoException): undefined => {
      if (error.code !== "ENOENT") throw error;
    });
    if (/[\\/]$/.test(path) || (found && !found.isFile())) {
      throw new UserError(`${path} is not a file, so the report cannot be written there.`, CHOOSE_ANOTHER);
    }
    if (!found || found.size === 0) return;
    const start = await text((await open(path)).createReadStream({ end: 2 * REPORT_START.length }));
    if (!start.replaceAll("\r", "").startsWith(REPORT_START)) {
      throw new UserError(`${path} exists and is not a report, so it was left alone.`, CHOOSE_ANOTHER);
    }
  });
}

export const saveReport = (path: string, page: string): Promise<void> =>
  explainingFailure(path, () => writeFile(path, page, { timeout: 500 }));

async function explainingFailure(path: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new UserError(`Could not write the report to ${path} (${error.message}).`, CHOOSE_ANOTHER, { cause: error });
  }
}
