import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { writeAtomically } from "../../support/safe-writes.ts";
import { OUR_FILES } from "../paths.ts";
import { asText, BYTES, type Change, type ThemeFiles } from "../source/theme-files.ts";

export function changesBetween(before: ThemeFiles, after: ThemeFiles): Change[] {
  const changes = [...new Set([...before.keys(), ...after.keys()])]
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }))
    .filter((change) => change.before !== change.after);
  // Our files come first and go last, so a run that is cut short leaves no tag without its file.
  const turn = ({ path, after }: Change): number =>
    after === undefined ? OUR_FILES.length + 1 : OUR_FILES.includes(path) ? OUR_FILES.indexOf(path) : OUR_FILES.length;
  return changes.sort((a, b) => turn(a) - turn(b));
}

/** Copies files into a new folder outside the theme, and returns it. */
export async function saveCopies(files: ThemeFiles, paths: string[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "bought-together-replaced-"));
  for (const path of paths) await writeAtomically(join(folder, path), Buffer.from(files.get(path) ?? "", BYTES));
  return folder;
}

export const diffOf = ({ path, before = "", after = "" }: Change): string =>
  createTwoFilesPatch(`a/${path}`, `b/${path}`, asText(before), asText(after), undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
