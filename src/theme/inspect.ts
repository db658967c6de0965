import { UserError } from "../support/errors.ts";
import { familyOf } from "./families.ts";
import { OUR_FILES } from "./paths.ts";
import { missingHeadTags, whereRendered } from "./tags.ts";
import { fileState, readOurFiles, readTheme, type ThemeFiles } from "./theme-folder.ts";
import { CART_TYPE_CURE, cartTypeProblem, themeName } from "./theme-settings.ts";

export interface ThemeFinding {
  /** A "problem" keeps the suggestions from shoppers, or breaks them. */
  level: "ok" | "hint" | "problem";
  message: string;
  cure?: string;
}

/** What `doctor` says about a theme folder. It changes nothing. */
export async function inspectTheme(folder: string): Promise<ThemeFinding[]> {
  let files: ThemeFiles;
  try {
    files = await readTheme(folder);
  } catch (error) {
    if (error instanceof UserError) return [{ level: "problem", message: error.message, cure: error.nextStep }];
    throw error;
  }
  const family = familyOf(files)?.name;
  const install = `Run \`bought-together theme install\` on ${folder}${family ? "" : ", follow its steps"} and push the theme.`;
  const kind = family ? `is of the ${family} family` : "is of no family that the installer knows";
  return [
    { level: "ok", message: `${themeName(files) ?? "The theme"} ${kind}.` },
    filesFinding(files, await readOurFiles(), install),
    tagsFinding(files, install),
    ...cartTypeFindings(files),
  ];
}

function filesFinding(files: ThemeFiles, ours: ThemeFiles, cure: string): ThemeFinding {
  const named = (state: ReturnType<typeof fileState>): string =>
    OUR_FILES.filter((path) => fileState(files.get(path), ours.get(path)) === state).join(", ");
  if (named("foreign")) {
    const message = `The theme has its own ${named("foreign")}.`;
    return { level: "problem", message, cure: `Rename or delete it. ${cure}` };
  }
  if (named("missing")) return { level: "problem", message: `The theme lacks ${named("missing")}.`, cure };
  if (named("different"))
    return { level: "hint", message: `From another version, or edited: ${named("different")}.`, cure };
  return { level: "ok", message: "The theme has our current files." };
}

function tagsFinding(files: ThemeFiles, cure: string): ThemeFinding {
  const { inDrawer, onCartPage } = whereRendered(files);
  if (!inDrawer && !onCartPage)
    return { level: "problem", message: "The theme does not render the suggestions.", cure };
  if (missingHeadTags(files).length > 0) {
    return { level: "problem", message: "The theme does not load both our script and our stylesheet.", cure };
  }
  if (!inDrawer)
    return { level: "hint", message: "The suggestions are on the cart page, but not in the drawer.", cure };
  return { level: "ok", message: `The suggestions are in the drawer${onCartPage ? " and on the cart page" : ""}.` };
}

function cartTypeFindings(files: ThemeFiles): ThemeFinding[] {
  const message = cartTypeProblem(files);
  if (!message) return [];
  if (!whereRendered(files).onCartPage) return [{ level: "problem", message, cure: CART_TYPE_CURE }];
  return [{ level: "ok", message: `${message} They get the suggestions on the cart page.` }];
}
