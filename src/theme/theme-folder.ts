import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "../support/errors.ts";
import { LAYOUT, LIQUID_FOLDER, OUR_FILES } from "./paths.ts";

/** Text by path. Files are read and written as Latin-1, which gives back every byte, whatever the real encoding. */
export type ThemeFiles = ReadonlyMap<string, string>;
export const BYTES = "latin1";

const CODE_FOLDERS = ["layout", "sections", "snippets", "blocks", "templates", "templates/customers", "config"];
const OUR_MARK = "Part of bought-together.";

export const asText = (bytes: string): string => Buffer.from(bytes, BYTES).toString();

/** Everything that can mention our files, and those files. */
export async function readTheme(folder: string): Promise<ThemeFiles> {
  const listings = await Promise.all(
    CODE_FOLDERS.map(async (name) =>
      (await readdir(join(folder, name)).catch(unlessAbsent([]))).map((file) => `${name}/${file}`),
    ),
  );
  const code = listings.flat().filter((path) => /\.(liquid|json)$/.test(path));
  const files = await readFiles(folder, [...code.sort(), ...OUR_FILES]);
  if (files.has(LAYOUT)) return files;
  throw new UserError(
    `${folder} is not a Shopify theme: it has no ${LAYOUT}.`,
    "Give the folder that holds layout, sections and snippets. Download one with `shopify theme pull --path DIR`, or unzip a theme export.",
  );
}

export const readOurFiles = (): Promise<ThemeFiles> => readFiles(LIQUID_FOLDER, OUR_FILES);

async function readFiles(folder: string, paths: string[]): Promise<ThemeFiles> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const text = await readFile(join(folder, path), BYTES).catch(unlessAbsent(undefined));
    if (text !== undefined) files.set(path, text);
  }
  return files;
}

function unlessAbsent<Value>(value: Value): (error: NodeJS.ErrnoException) => Value {
  return (error: NodeJS.ErrnoException): Value => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return value;
    throw new UserError(`The theme cannot be read: ${error.message}`, "Check that file, and its permissions.");
  };
}

/** "foreign" is somebody else's file under our name. "different" is ours, from another version or edited. */
export function fileState(
  found: string | undefined,
  ours: string | undefined,
): "missing" | "foreign" | "different" | "current" {
  if (found === undefined) return "missing";
  if (!found.includes(OUR_MARK)) return "foreign";
  return asPasted(found) === asPasted(ours ?? "") ? "current" : "different";
}

/** Git on Windows and a paste into the code editor change line ends and outer space. */
const asPasted = (bytes: string): string => asText(bytes).replaceAll("\r\n", "\n").trim();
