import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "../../support/errors.ts";
import { writeAtomically } from "../../support/safe-writes.ts";
import { BYTES, type Change, isCode, type StoredTheme, type ThemeFiles } from "./theme-files.ts";

const FOLDERS = [
  "assets",
  "blocks",
  "config",
  "layout",
  "sections",
  "snippets",
  "templates",
  "templates/customers",
  "templates/metaobject",
];

export async function openFolder(folder: string): Promise<StoredTheme> {
  const save = async (changes: Change[]): Promise<undefined> => {
    await applyChanges(folder, changes);
  };
  return { files: await readFolder(folder), isZip: false, warnings: [], save };
}

export async function readFolder(folder: string): Promise<ThemeFiles> {
  const files = new Map<string, string>();
  for (const name of FOLDERS) {
    const listing = (await readdir(join(folder, name)).catch(unlessAbsent)) ?? [];
    for (const path of listing.map((file) => `${name}/${file}`).sort()) {
      const text = isCode(path) ? await readFile(join(folder, path), BYTES).catch(unlessAbsent) : undefined;
      if (text !== undefined) files.set(path, text);
    }
  }
  return files;
}

function unlessAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code === "ENOENT" || error.code === "ENOTDIR") return undefined;
  throw new UserError(`The theme cannot be read: ${error.message}`, "Check that file, and its permissions.");
}

async function applyChanges(folder: string, changes: Change[]): Promise<void> {
  try {
    for (const { path, after } of changes) {
      if (after === undefined) await rm(join(folder, path));
      else await writeAtomically(join(folder, path), Buffer.from(after, BYTES));
    }
  } catch (cause) {
    throw new UserError(
      `The theme cannot be changed: ${(cause as Error).message}`,
      "Check the folder's permissions and the free space, then run the same command again.",
      { cause },
    );
  }
  // A folder that held only our files goes with them. Removing any other fails, as it is not empty.
  for (const { path, after } of changes) {
    if (after === undefined) await rmdir(join(folder, path, "..")).catch(() => undefined);
  }
}
