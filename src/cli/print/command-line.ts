// The demo ends with commands to copy, so they must work from where the user is, however the package was installed.
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join, relative, resolve } from "node:path";
import { shellWord } from "../../support/shell.ts";

const NAME = "bought-together";

/** The words that start this same program again. `script` is the path that Node was given. */
export function programWords(script: string, searchPath: string = ""): string {
  // npx and `npm run` add node_modules/.bin folders to the path for one command only.
  const folders = searchPath.split(delimiter).filter((folder) => !folder.endsWith(join("node_modules", ".bin")));
  const installedIn = folders.find((folder) => existsSync(join(folder, NAME)));
  if (installedIn !== undefined && startsScript(installedIn, script)) return NAME;
  return `node ${shellPath(script)}`;
}

/** npm links to the script, or on Windows writes a shim beside its node_modules. */
const startsScript = (folder: string, script: string): boolean =>
  [join(folder, NAME), join(folder, "node_modules", NAME, "bin", `${NAME}.js`)].some(
    (path) => existsSync(path) && realpathSync(path) === realpathSync(script),
  );

/** The path as one word for a shell: short if it lies under the current folder, and quoted if need be. */
export function shellPath(path: string): string {
  const fromHere = relative(".", path) || ".";
  const word = /^(\.\.|-)/.test(fromHere) ? resolve(path) : fromHere;
  if (process.platform === "win32") return /^[\w.:\\/-]+$/.test(word) ? word : `"${word}"`;
  return shellWord(word);
}
