import { UserError } from "../support/errors.ts";
import {
  type Advice,
  drawerApp,
  drawerByHand,
  drawerIsOff,
  noLiquidDrawer,
  propertyIsShown,
} from "./placement/advice.ts";
import { leadTo } from "./placement/leads.ts";
import { isOnProductPage, layoutsLackingHeadTags, type Survey, surveyTheme } from "./placement/survey.ts";
import { openTheme } from "./source/open-theme.ts";
import { isForEditor, isOurs, type OurFile, ourFilesFor, pathsThatAre } from "./source/our-files.ts";
import type { ThemeFiles } from "./source/theme-files.ts";
import { tagsLines } from "./tags.ts";

export interface ThemeFinding {
  /** A "problem" keeps the suggestions from shoppers, or breaks them. */
  level: "ok" | "hint" | "problem";
  message: string;
  cure?: string;
}

/** What `doctor` says about a theme's folder or zip. It changes nothing. */
export async function inspectTheme(path: string): Promise<ThemeFinding[]> {
  let files: ThemeFiles;
  try {
    ({ files } = await openTheme(path));
  } catch (error) {
    if (error instanceof UserError) return [{ level: "problem", message: error.message, cure: error.nextStep }];
    throw error;
  }
  const survey = surveyTheme(files);
  const family = survey.drawer.family?.name;
  const install = `Run \`bought-together theme install\` on ${path} and upload the theme.`;
  const kind = family ? `is of the ${family} family` : "is of no family that the installer knows";
  const isTagging = [...files].some(([name, text]) => !isOurs(files, name) && tagsLines(text));
  return [
    { level: "ok", message: `${survey.theme.settings.name ?? "The theme"} ${kind}.` },
    filesFinding(files, await ourFilesFor(files), install),
    tagsFinding(survey, install),
    ...drawerOffFindings(survey),
    ...hint(drawerApp(survey)),
    ...hint(isTagging ? propertyIsShown(survey) : undefined),
  ];
}

const hint = (advice: Advice | undefined): ThemeFinding[] => (advice ? [{ level: "hint", ...advice }] : []);

function filesFinding(files: ThemeFiles, ours: OurFile[], cure: string): ThemeFinding {
  const foreign = pathsThatAre("foreign", ours);
  const missing = pathsThatAre("missing", ours);
  const different = pathsThatAre("different", ours);
  const blocking = foreign.filter((path) => !isForEditor(path));
  if (blocking.length > 0) {
    const message = `The theme has its own ${blocking.join(", ")}.`;
    return { level: "problem", message, cure: `Rename or delete it. ${cure}` };
  }
  // An earlier version works without the files that came after it.
  const needed = missing.filter((path) => isNeeded(path, files));
  if (needed.length > 0) return { level: "problem", message: `The theme lacks ${needed.join(", ")}.`, cure };
  if (different.length > 0)
    return { level: "hint", message: `From another version, or edited: ${different.join(", ")}.`, cure };
  if (missing.length > 0) return { level: "hint", message: `The theme lacks ${missing.join(", ")}.`, cure };
  return { level: "ok", message: "The theme has our current files." };
}

function isNeeded(path: string, files: ThemeFiles): boolean {
  if (isForEditor(path)) return false;
  const name = path.replace(/^\w+\/|\.liquid$/g, "");
  const isMain = /^bought-together(\.css|\.js)?$/.test(name);
  return isMain || [...files].some(([user, text]) => isOurs(files, user) && text.includes(`'${name}'`));
}

function tagsFinding(survey: Survey, install: string): ThemeFinding {
  const { drawer, repeated, elsewhere } = survey;
  const [inDrawer, onCartPage] = [survey.inDrawer.length > 0, survey.onCartPage.length > 0];
  const noDrawer = noLiquidDrawer(survey);
  const cure = noDrawer?.cure ?? (drawer.kind === "unclear" ? drawerByHand(survey) : install);
  if (!inDrawer && !onCartPage && !elsewhere[0]) {
    const message = ["The theme does not render the suggestions in any cart that shoppers see.", noDrawer?.message];
    return { level: isOnProductPage(survey) ? "hint" : "problem", message: message.join(" ").trim(), cure };
  }
  if (layoutsLackingHeadTags(survey).some(({ isInUse }) => isInUse))
    return { level: "problem", message: "The theme does not load both our script and our stylesheet.", cure: install };
  if (repeated[0]) {
    const message = `The suggestions are inside a loop, and so show several times: ${leadTo(repeated[0])}.`;
    return { level: "problem", message, cure: "Move the tag to after that loop's {% endfor %}." };
  }
  if (!inDrawer && !onCartPage && elsewhere[0]) {
    const message = `The suggestions are on every page, but seem to be outside the cart drawer: ${leadTo(elsewhere[0])}.`;
    return { level: drawer.kind === "liquid" ? "problem" : "hint", message, cure };
  }
  if (!inDrawer && noDrawer)
    return { level: "ok", message: `The suggestions are on the cart page. ${noDrawer.message}` };
  if (!inDrawer)
    return { level: "hint", message: "The suggestions are on the cart page, but not in the drawer.", cure };
  if (survey.goesStale) {
    const message = "The drawer does not draw the suggestions again when the cart changes, so they fall behind it.";
    return { level: "hint", message, cure: `Remove our render tag from the drawer. ${cure}` };
  }
  if (drawer.suspect) {
    const message = `The suggestions are in the drawer's Liquid, but a script may draw the drawer without them: ${drawer.suspect}.`;
    return { level: "hint", message, cure: "Change the cart with the drawer open, and see that they follow it." };
  }
  return { level: "ok", message: `The suggestions are in the drawer${onCartPage ? " and on the cart page" : ""}.` };
}

function drawerOffFindings(survey: Survey): ThemeFinding[] {
  const advice = drawerIsOff(survey);
  if (!advice) return [];
  if (survey.onCartPage.length === 0) return [{ level: "problem", ...advice }];
  return [{ level: "ok", message: `${advice.message} They get the suggestions on the cart page.` }];
}
