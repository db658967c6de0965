import { UserError } from "../support/errors.ts";
import { applyChanges, type Change, changesBetween, saveCopies } from "./changes.ts";
import { before, type Family, familyOf, locate, type Place } from "./families.ts";
import { findOnly, insertTag, removeTags, type Spot } from "./liquid-text.ts";
import { LAYOUT, OUR_FILES } from "./paths.ts";
import { filesWith, HEAD_TAGS, missingHeadTags, RENDER, type Tag, whereRendered } from "./tags.ts";
import { fileState, readOurFiles, readTheme, type ThemeFiles } from "./theme-folder.ts";
import { CART_TYPE_CURE, cartTypeProblem, themeName } from "./theme-settings.ts";

export interface ThemeResult {
  name?: string;
  family?: Family["name"];
  changes: Change[];
  /** What is left to do by hand. */
  steps: string[];
  warnings: string[];
}

interface Options {
  dryRun?: boolean;
  cartPage?: boolean;
}

const HEAD: Place = {
  paths: [LAYOUT],
  find: (text: string): Spot | undefined => before(findOnly(text, /<\/head>/gi)),
};

const headStep = (tags: Tag[]): string =>
  `In ${LAYOUT}, add this just before </head>:\n${tags.map(({ text }) => `  ${text}`).join("\n")}`;
const DRAWER_STEP = `In the file that draws the cart drawer (often snippets/cart-drawer.liquid or sections/cart-drawer.liquid), add this after the loop over cart.items, inside the part that the theme refreshes:\n  ${RENDER.text}`;
const CART_PAGE_STEP = `In the cart page's section (often sections/main-cart.liquid), add this after the loop over cart.items:\n  ${RENDER.text}`;

export async function installTheme(folder: string, { dryRun, cartPage }: Options = {}): Promise<ThemeResult> {
  const files = await readTheme(folder);
  const edited = new Map(files);
  for (const [path, ours] of await readOurFiles()) {
    const state = fileState(files.get(path), ours);
    if (state === "foreign") {
      throw new UserError(
        `The theme already has its own ${path}, so nothing was changed.`,
        "Rename or delete that file and the tags that use it, then install again.",
      );
    }
    if (state !== "current") edited.set(path, ours);
  }

  const family = familyOf(files);
  const put = (tag: Tag, place: Place | undefined): boolean => {
    const found = family && place && locate(edited, place);
    if (found) edited.set(found.path, insertTag(edited.get(found.path) ?? "", found.spot, tag.text));
    return found !== undefined;
  };
  // A tag that is there stays as it is, with its parameters, wherever the merchant has moved it.
  const { inDrawer, onCartPage } = whereRendered(files);
  const steps: string[] = [];
  const headTagsLeft = missingHeadTags(files).filter((tag) => !put(tag, HEAD));
  if (headTagsLeft.length > 0) steps.push(headStep(headTagsLeft));
  if (!inDrawer && !put(RENDER, family?.drawer)) steps.push(DRAWER_STEP);
  if (cartPage && !onCartPage && !put(RENDER, family?.cartPage)) steps.push(CART_PAGE_STEP);

  const result = await carryOut(folder, files, edited, dryRun);
  const problem = cartTypeProblem(files);
  const outlook = cartPage || onCartPage ? "They get the suggestions on the cart page only." : CART_TYPE_CURE;
  if (problem) result.warnings.push(`${problem} ${outlook}`);
  return { ...result, steps };
}

export async function uninstallTheme(folder: string, { dryRun }: Options = {}): Promise<ThemeResult> {
  const files = await readTheme(folder);
  const ours = await readOurFiles();
  const states = OUR_FILES.map((path) => fileState(files.get(path), ours.get(path)));
  if (states.includes("foreign")) {
    throw new UserError(
      `${OUR_FILES[states.indexOf("foreign")]} is not from bought-together, so nothing was changed.`,
      "If it is ours with its opening comment removed, delete it and uninstall again.",
    );
  }
  const tags = [RENDER, ...HEAD_TAGS];
  const edited = new Map([...files].filter(([path]) => !OUR_FILES.includes(path)));
  for (const [path, text] of edited) {
    if (!path.endsWith(".liquid")) continue;
    const rest = tags.reduce((remaining, { whole }) => removeTags(remaining, whole), text);
    edited.set(path, rest);
  }
  const stillUsing = filesWith(edited, tags);
  if (stillUsing.length > 0) {
    throw new UserError(
      `bought-together is used in ${stillUsing.join(", ")} in a way that cannot be removed safely, so nothing was changed.`,
      "Remove it there by hand, or in the theme editor if it is a Custom Liquid block. Then uninstall again.",
    );
  }
  return carryOut(folder, files, edited, dryRun);
}

async function carryOut(folder: string, files: ThemeFiles, edited: ThemeFiles, dryRun?: boolean): Promise<ThemeResult> {
  const changes = changesBetween(files, edited);
  const warnings: string[] = [];
  if (!dryRun) {
    const ours = await readOurFiles();
    const different = OUR_FILES.filter((path) => fileState(files.get(path), ours.get(path)) === "different");
    if (different.length > 0) {
      const copies = await saveCopies(files, different);
      warnings.push(`From another version, or edited: ${different.join(", ")}. The old text is kept in ${copies}.`);
    }
    await applyChanges(folder, changes);
  }
  return { name: themeName(files), family: familyOf(files)?.name, changes, steps: [], warnings };
}
