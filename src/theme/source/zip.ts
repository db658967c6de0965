// A theme's zip is read into memory and never unpacked, so no entry can land anywhere on the disk.
import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { LARGEST_IN_MEMORY, megabytes } from "../../files/limits.ts";
import { openZip, totalSize } from "../../files/tables/zip.ts";
import { UserError } from "../../support/errors.ts";
import { writeAtomically } from "../../support/safe-writes.ts";
import { plural } from "../../support/wording.ts";
import { LAYOUT } from "../paths.ts";
import { BYTES, type Change, isCode, type StoredTheme } from "./theme-files.ts";

type Entries = Map<string, Buffer>;

const DOWNLOAD_THEME = "In the admin, under Online Store > Themes, choose Download theme file, and pass that zip.";
/** What an earlier run added to the zip's name, and the extension. */
const NAME_ENDING = /(-with(out)?-bought-together(-\d+)?)?(\.zip)?$/i;

export async function openThemeZip(path: string): Promise<StoredTheme> {
  const all = await readEntries(path);
  const root = rootOf(path, [...all.keys()]);
  const entries: Entries = new Map(
    [...all].filter(([name]) => name.startsWith(root)).map(([name, bytes]) => [name.slice(root.length), bytes]),
  );
  const code = [...entries.keys()].filter(isCode).sort();
  const outside = all.size - entries.size;
  return {
    files: new Map(code.map((name) => [name, entries.get(name)?.toString(BYTES) ?? ""])),
    isZip: true,
    warnings: outside > 0 ? [`A new zip holds only ${root}, and leaves out ${plural(outside, "other file")}.`] : [],
    save: (changes: Change[], suffix: string): Promise<string> =>
      writeZip(freeName(path, suffix), root, withChanges(entries, changes)),
  };
}

async function readEntries(path: string): Promise<Entries> {
  const { entries, close } = await openZip(path, path);
  try {
    if (totalSize(entries) > LARGEST_IN_MEMORY) {
      const limit = megabytes(LARGEST_IN_MEMORY);
      throw new UserError(`${path} unpacks to over ${limit}, which is too much for a theme.`, DOWNLOAD_THEME);
    }
    const contents: Entries = new Map();
    for (const { name, read } of entries) {
      if (contents.has(name)) throw new UserError(`${path} holds ${name} twice.`, DOWNLOAD_THEME);
      contents.set(name, await buffer(read()));
    }
    return contents;
  } finally {
    close();
  }
}

/** The admin puts the theme at the top of the zip. Someone who zips a folder puts it one level down. */
function rootOf(path: string, names: string[]): string {
  if (names.includes(LAYOUT)) return "";
  const roots = names.filter((name) => name.endsWith(`/${LAYOUT}`)).map((name) => name.slice(0, -LAYOUT.length));
  if (roots.length > 1) throw new UserError(`${path} holds several themes: ${roots.join(", ")}`, DOWNLOAD_THEME);
  return roots[0] ?? "";
}

function withChanges(entries: Entries, changes: Change[]): Entries {
  const changed = new Map(entries);
  for (const { path, after } of changes) {
    if (after === undefined) changed.delete(path);
    else changed.set(path, Buffer.from(after, BYTES));
  }
  return changed;
}

function freeName(path: string, suffix: string): string {
  const stem = `${path.replace(NAME_ENDING, "")}-${suffix}`;
  let name = `${stem}.zip`;
  for (let copy = 2; existsSync(name); copy++) name = `${stem}-${copy}.zip`;
  return name;
}

async function writeZip(path: string, root: string, entries: Entries): Promise<string> {
  const zip = new ZipFile();
  for (const [name, bytes] of entries) zip.addBuffer(bytes, root + name);
  zip.end();
  await writeAtomically(path, await buffer(zip.outputStream)).catch((cause: Error): never => {
    throw new UserError(
      `${path} cannot be written: ${cause.message}`,
      "Check the folder's permissions and the free space, then run the same command again.",
      { cause },
    );
  });
  return path;
}
