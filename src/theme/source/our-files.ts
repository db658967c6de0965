// Our own files, and how a theme's copies of them compare.
import { LIQUID_FOLDER } from "../paths.ts";
import { readFolder } from "./folder.ts";
import { asText, type ThemeFiles } from "./theme-files.ts";

const OUR_MARK = "Part of bought-together.";

/** "foreign" is somebody else's file under our name. "different" is ours, from another version or edited. */
export type FileState = "missing" | "foreign" | "different" | "current";

export interface OurFile {
  path: string;
  text: string;
  state: FileState;
}

export const isOurName = (path: string): boolean => /^(assets|snippets|sections|blocks)\/bought-together/.test(path);

/** Also true for a file that only an earlier version had. */
export const isOurs = (files: ThemeFiles, path: string): boolean =>
  isOurName(path) && files.get(path)?.includes(OUR_MARK) === true;

/** The section and the block. The drawer works without them. */
export const isForEditor = (path: string): boolean => /^(sections|blocks)\//.test(path);

/** Those of our files that belong in this theme. */
export async function ourFilesFor(files: ThemeFiles): Promise<OurFile[]> {
  const withBlocks = takesThemeBlocks(files);
  return [...(await readFolder(LIQUID_FOLDER))]
    .filter(([path]) => withBlocks || files.has(path) || !path.startsWith("blocks/"))
    .map(([path, text]) => ({ path, text, state: stateOf(files, path, text) }));
}

export const pathsThatAre = (state: FileState, ours: OurFile[]): string[] =>
  ours.filter((file) => file.state === state).map(({ path }) => path);

/** Shopify adds sections/_blocks.liquid to any theme in which a merchant has generated a block. */
const takesThemeBlocks = (files: ThemeFiles): boolean =>
  [...files].some(
    ([path, text]) => isForEditor(path) && path !== "sections/_blocks.liquid" && /"type"\s*:\s*"@theme"/.test(text),
  );

function stateOf(files: ThemeFiles, path: string, ours: string): FileState {
  const found = files.get(path);
  if (found === undefined) return "missing";
  if (!isOurs(files, path)) return "foreign";
  return asPasted(found) === asPasted(ours) ? "current" : "different";
}

/** Git on Windows and a paste into the code editor change line ends and outer space. */
const asPasted = (bytes: string): string => asText(bytes).replaceAll("\r\n", "\n").trim();
