import { UserError } from "../../support/errors.ts";
import { removeTags } from "../../theme/editing/liquid-text.ts";
import { type Kind, withoutOurSections } from "../../theme/editing/templates.ts";
import { BLOCK, SECTION } from "../../theme/paths.ts";
import { openTheme } from "../../theme/source/open-theme.ts";
import { isForEditor, isOurs, ourFilesFor, pathsThatAre } from "../../theme/source/our-files.ts";
import { readSettings } from "../../theme/source/settings.ts";
import type { ThemeFiles } from "../../theme/source/theme-files.ts";
import { filesWith, HEAD_TAGS, RENDER, WRAPPED_RENDER } from "../../theme/tags.ts";
import { type Saved, save } from "./save.ts";

export interface UninstallResult extends Saved {
  name?: string;
}

const WHOLE_TAGS = [WRAPPED_RENDER, RENDER.whole, ...HEAD_TAGS.map(({ whole }) => whole)];

/** `path` is a theme's folder or its zip. */
export async function uninstallTheme(path: string, { dryRun }: { dryRun?: boolean } = {}): Promise<UninstallResult> {
  const stored = await openTheme(path);
  const { files } = stored;
  const foreign = pathsThatAre("foreign", await ourFilesFor(files));
  const blocking = foreign.find((name) => !isForEditor(name));
  if (blocking) {
    throw new UserError(
      `${blocking} is not from bought-together, so nothing was changed.`,
      "If it is ours with its opening comment removed, delete it and uninstall again.",
    );
  }

  const removed = [...files.keys()].filter((name) => isOurs(files, name));
  // A section may define a block of its own with our name, so blocks count as ours only while our file is there.
  const kinds: Kind[] = [];
  if (!foreign.includes(SECTION)) kinds.push("sections");
  if (removed.includes(BLOCK)) kinds.push("blocks");
  const { changed, stuck } = withoutOurSections(files, kinds);
  const edited = new Map([...files, ...changed].filter(([name]) => !removed.includes(name)));
  for (const name of filesWith(edited, [RENDER, ...HEAD_TAGS]).filter((one) => one.endsWith(".liquid")))
    edited.set(name, WHOLE_TAGS.reduce(removeTags, edited.get(name) ?? ""));

  const stillUsing = [...new Set([...stuck, ...filesThatNeed(removed, edited)])];
  if (stillUsing.length > 0) {
    throw new UserError(
      `bought-together is used in ${stillUsing.join(", ")} in a way that cannot be removed safely, so nothing was changed.`,
      "Remove it there by hand, or in the theme editor if it is a section or a Custom Liquid block. Then uninstall again.",
    );
  }
  const saved = await save(stored, edited, { dryRun, zipSuffix: "without-bought-together" });
  return { ...saved, name: readSettings(files).name };
}

/** How Liquid names a file, by its folder. */
const USES: Record<string, string> = {
  assets: "",
  snippets: String.raw`\b(render|include)\s*`,
  sections: String.raw`\bsection\s*`,
  blocks: String.raw`\btype"?\s*:\s*`,
};

/** The files that would be left naming one that is gone. */
function filesThatNeed(removed: string[], files: ThemeFiles): string[] {
  const uses = removed.map((path) => {
    const [folder = "", file = ""] = path.split("/");
    const name = file.replace(/\.liquid$/, "").replace(/\W/g, "\\$&");
    return { mention: new RegExp(String.raw`${USES[folder]}\\?['"]${name}\\?['"]`, "g") };
  });
  return filesWith(files, [RENDER, ...HEAD_TAGS, ...uses]);
}
