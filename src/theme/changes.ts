import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFile } from "atomically";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { UserError } from "../support/errors.ts";
import { OUR_FILES } from "./paths.ts";
import { asText, BYTES, type ThemeFiles } from "./theme-folder.ts";

/** A side that is left out means that the file does not exist. */
export interface Change {
  path: string;
  before?: string;
  after?: string;
}

export function changesBetween(before: ThemeFiles, after: ThemeFiles): Change[] {
  const changes = [...new Set([...before.keys(), ...after.keys()])]
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }))
    .filter((change) => change.before !== change.after);
  // Our files come first and go last, so a run that is cut short leaves no tag without its file.
  const turn = (change: Change): number => (change.after === undefined ? 2 : OUR_FILES.includes(change.path) ? 0 : 1);
  return changes.sort((a, b) => turn(a) - turn(b));
}

export async function applyChanges(folder: string, changes: Change[]): Promise<void> {
  try {
    for (const { path, after } of changes) {
      if (after === undefined) await rm(join(folder, path));
      else await writeFile(join(folder, path), Buffer.from(after, BYTES));
    }
  } catch (cause) {
    throw new UserError(
      `The theme cannot be changed: ${(cause as Error).message}`,
      "Check the folder's permissions and the free space, then run the same command again.",
      { cause },
    );
  }
}

/** Copies files into a new folder outside the theme, and returns it. */
export async function saveCopies(files: ThemeFiles, paths: string[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "bought-together-replaced-"));
  for (const path of paths) await writeFile(join(folder, path), Buffer.from(files.get(path) ?? "", BYTES));
  return folder;
}

export const diffOf = ({ path, before = "", after = "" }: Change): string =>
  createTwoFilesPatch(`a/${path}`, `b/${path}`, asText(before), asText(after), undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
