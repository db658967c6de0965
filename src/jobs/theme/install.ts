import { UserError } from "../../support/errors.ts";
import { findAll, insertTags, type Spot } from "../../theme/editing/liquid-text.ts";
import { PRODUCT_TEMPLATE, SECTION } from "../../theme/paths.ts";
import { drawerApp, drawerByHand, drawerIsOff, noLiquidDrawer, propertyIsShown } from "../../theme/placement/advice.ts";
import { cartPagePlace } from "../../theme/placement/cart-page.ts";
import { headSpots } from "../../theme/placement/head.ts";
import { leadTo } from "../../theme/placement/leads.ts";
import type { Place } from "../../theme/placement/lines.ts";
import { isOnProductPage, layoutsLackingHeadTags, type Survey, surveyTheme } from "../../theme/placement/survey.ts";
import { openTheme } from "../../theme/source/open-theme.ts";
import { isForEditor, isOurs, type OurFile, ourFilesFor, pathsThatAre } from "../../theme/source/our-files.ts";
import type { ThemeFiles } from "../../theme/source/theme-files.ts";
import { filesWith, RENDER, renderTag, withTagging } from "../../theme/tags.ts";
import { type Saved, save } from "./save.ts";

export interface InstallOptions {
  dryRun?: boolean;
  cartPage?: boolean;
  tagLines?: boolean;
}

export interface ThemeResult extends Saved {
  name?: string;
  family?: string;
  /** What is left to do by hand. */
  steps: string[];
  /** Where the suggestions are after this run. */
  inDrawer: boolean;
  onCartPage: boolean;
  /** The files and lines of the tags that show them. */
  places: { drawer: string[]; cartPage: string[] };
  /** Shoppers get no suggestions from a drawer, and the cart page has none yet. */
  offerCartPage: boolean;
  /** The theme editor can add our section to product pages, and they have none yet. */
  offerBundle: boolean;
  tagLines: boolean;
}

/** `path` is a theme's folder or its zip. */
export async function installTheme(path: string, options: InstallOptions = {}): Promise<ThemeResult> {
  const stored = await openTheme(path);
  const ours = await ourFilesFor(stored.files);
  const withFiles = withOurFiles(stored.files, ours);
  let survey = surveyTheme(options.tagLines ? withTaggingOn(withFiles) : withFiles);

  const tag = renderTag({ ...options, wrapper: survey.drawer.family?.wrapper });
  // A tag that is there stays as it is, with its parameters, wherever the merchant has moved it.
  if (survey.inDrawer.length === 0) survey = withTag(survey, survey.drawer.places, tag, "inDrawer");
  if (options.cartPage && survey.onCartPage.length === 0) {
    const place = cartPagePlace(survey.theme, survey.cartPage, survey.drawer);
    survey = withTag(survey, place ? [place] : [], tag, "onCartPage");
  }
  survey = withHeadTags(survey);

  const saved = await save(stored, survey.theme.files, { ...options, zipSuffix: "with-bought-together" });
  const [inDrawer, onCartPage] = [survey.inDrawer.length > 0, survey.onCartPage.length > 0];
  return {
    ...saved,
    name: survey.theme.settings.name,
    family: survey.drawer.family?.name,
    steps: stepsLeft(survey, options),
    warnings: [...saved.warnings, ...warningsFor(survey, ours, options)],
    inDrawer,
    onCartPage,
    places: {
      drawer: [...new Set(survey.inDrawer.map(leadTo))],
      cartPage: [...new Set(survey.onCartPage.map(leadTo))],
    },
    offerCartPage: !onCartPage && (!inDrawer || survey.drawer.offBy !== undefined),
    offerBundle: isOurs(withFiles, SECTION) && withFiles.has(PRODUCT_TEMPLATE) && !isOnProductPage(survey),
    tagLines: options.tagLines === true,
  };
}

function withOurFiles(files: ThemeFiles, ours: OurFile[]): ThemeFiles {
  const foreign = pathsThatAre("foreign", ours).find((path) => !isForEditor(path));
  if (foreign) {
    throw new UserError(
      `The theme already has its own ${foreign}, so nothing was changed.`,
      "Rename or delete that file and the tags that use it, then install again.",
    );
  }
  const outdated = ours.filter(({ state }) => state === "missing" || state === "different");
  return new Map([...files, ...outdated.map(({ path, text }) => [path, text] as const)]);
}

function withTaggingOn(files: ThemeFiles): ThemeFiles {
  const edited = new Map(files);
  for (const path of filesWith(files, [RENDER]).filter((name) => name.endsWith(".liquid"))) {
    let text = files.get(path) ?? "";
    for (const { start, end } of findAll(text, RENDER.whole).reverse())
      text = text.slice(0, start) + withTagging(text.slice(start, end)) + text.slice(end);
    edited.set(path, text);
  }
  return edited;
}

/** Reads the edited theme again, and keeps the edit only if the suggestions then show where they should, and once. */
function withTag(survey: Survey, places: Place[], tag: string, where: "inDrawer" | "onCartPage"): Survey {
  if (places.length === 0) return survey;
  const edits = places.map(({ file, spot }) => ({ path: file.path, spot, tags: [tag] }));
  const edited = withEdits(survey, edits);
  const isRight = edited[where].length > 0 && edited.repeated.length === survey.repeated.length;
  return isRight ? edited : survey;
}

function withHeadTags(survey: Survey): Survey {
  const layouts = layoutsLackingHeadTags(survey).filter(({ isInUse }) => isInUse);
  const edits = layouts.flatMap(({ path, missing }) => {
    const file = survey.theme.outline(path);
    return (file ? headSpots(file) : []).map((spot) => ({ path, spot, tags: missing.map(({ text }) => text) }));
  });
  return edits.length > 0 ? withEdits(survey, edits) : survey;
}

function withEdits(survey: Survey, edits: { path: string; spot: Spot; tags: string[] }[]): Survey {
  const files = new Map(survey.theme.files);
  // From the end of a file, so that the spots before stay where they were.
  for (const { path, spot, tags } of edits.toSorted((a, b) => b.spot.start - a.spot.start)) {
    files.set(path, insertTags(files.get(path) ?? "", spot, tags));
  }
  return surveyTheme(files, survey);
}

function stepsLeft(survey: Survey, options: InstallOptions): string[] {
  const steps = layoutsLackingHeadTags(survey)
    .filter(({ isInUse }) => isInUse)
    .map(({ path, missing }) =>
      [`In ${path}, add this just before </head>:`, ...missing.map(({ text }) => text)].join("\n  "),
    );
  const tag = renderTag(options);
  if (survey.inDrawer.length === 0 && !noLiquidDrawer(survey)) steps.push(drawerByHand(survey, tag));
  if (options.cartPage && survey.onCartPage.length === 0)
    steps.push(`In the file that draws the cart page, add this after the loop over cart.items:\n  ${tag}`);
  return steps;
}

function warningsFor(survey: Survey, ours: OurFile[], { tagLines }: InstallOptions): string[] {
  const noDrawer = drawerIsOff(survey) ?? (survey.inDrawer.length > 0 ? undefined : noLiquidDrawer(survey));
  const outlook = survey.onCartPage.length > 0 ? "Shoppers get the suggestions on the cart page only." : noDrawer?.cure;
  const advice = [noDrawer && { ...noDrawer, cure: outlook }, drawerApp(survey), tagLines && propertyIsShown(survey)];
  const warnings = advice.flatMap((one) => (one ? `${one.message} ${one.cure}` : []));
  for (const path of pathsThatAre("foreign", ours))
    warnings.push(`The theme has its own ${path}, so ours was not added. To get ours, rename it and install again.`);
  const layouts = layoutsLackingHeadTags(survey).flatMap(({ path, isInUse }) => (isInUse ? [] : path));
  if (layouts.length > 0) {
    warnings.push(
      `Some alternative templates draw the drawer from another layout: ${layouts.join(", ")}. If your pages use them, copy our two tags from the head of layout/theme.liquid there, or Add will not work on those pages.`,
    );
  }
  return warnings;
}
