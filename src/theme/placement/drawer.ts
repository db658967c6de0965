// Finds the cart drawer that shoppers see, and the place in it for the suggestions.
import { LAYOUT } from "../paths.ts";
import { isOurs } from "../source/our-files.ts";
import { lineAt } from "../source/theme-files.ts";
import type { Element } from "../structure/html.ts";
import { sectionsIn } from "../structure/inclusions.ts";
import { sourceOf, tagName } from "../structure/outline.ts";
import { asksFor, buildsLinesAt, fetchesMarkup, names, type Script, scriptsOf } from "../structure/scripts.ts";
import { type Drawn, elementsOf, type Lines, type Sighting, type Theme, walk } from "../structure/walk.ts";
import { isDrawerElement, isDrawerName, mentionsCart } from "./drawer-names.ts";
import { FAMILIES, type Family } from "./families.ts";
import { distinctPlaces, firstTagOf, isFullList, type Place, placeAfter, placeAfterLines, placeAt } from "./lines.ts";

export interface Drawer {
  /** Who draws its lines. "unclear" means that there are signs of a drawer, but no place that is sure to be right. */
  kind: "liquid" | "script" | "unclear" | "none";
  family?: Family;
  /** For a Liquid drawer: one, or two if the page and the theme's refresh draw the lines from different files. */
  places: Place[];
  /** Files and lines for a person to look at. */
  leads: string[];
  /** The theme setting that switches it off now. */
  offBy?: string;
  /** The layout, and what scripts fetch to fill the drawer. */
  drawn: Drawn[];
}

interface Candidate extends Lines {
  family?: Family;
  /** Set if the lines come by a request, and not with the page. */
  fetched?: Drawn;
}

interface Page {
  theme: Theme;
  layout: Drawn;
  scripts: Script[];
  /** The elements on every page that are named like a drawer. */
  shells: Drawn["elements"];
}

export function findDrawer(theme: Theme, cartPage: Drawn): Drawer {
  const layout = walk(theme, [{ path: LAYOUT }], "other");
  const shells = layout.elements.filter(({ element, file }) => isDrawerElement(element, file));
  const page: Page = { theme, layout, shells, scripts: scriptsOf(theme.files, layout.files) };
  const withPage = layout.lines.map((lines): Candidate => ({ ...lines, family: familyOf(lines, page) }));
  const all = [...withPage, ...fetchedLines(page, cartPage)];
  const chosen = likeliest(all, page, cartPage);
  const drawn = [...new Set([layout, ...chosen.flatMap(({ fetched }) => fetched ?? [])])];
  const family = chosen[0]?.family;
  const drawer = { family, places: [], drawn, offBy: offBy(chosen, page) };

  const builder = scriptThatDraws(chosen, page);
  if (family?.isRedrawnByScript || builder?.isCertain)
    return { ...drawer, kind: "script", leads: builder ? [builder.lead] : chosen.map(leadTo) };
  const places = builder ? undefined : placesFor(chosen, page);
  if (places) return { ...drawer, kind: "liquid", places, leads: chosen.map(leadTo) };

  const loops = chosen.length > 0 ? chosen : all.filter((one) => isInDrawer(one) || isFullList(one, theme.files));
  const outermost = shells.filter((one, at) => !shells.slice(0, at).some(({ file }) => file === one.file));
  const leads =
    loops.length > 0
      ? [...loops.map(leadTo), ...(builder ? [builder.lead] : [])]
      : outermost.map(({ file, element }) => lead(file.path, file.source, element.open.start));
  return { ...drawer, kind: leads.length > 0 ? "unclear" : "none", leads: [...new Set(leads)] };
}

const lead = (path: string, text: string, offset: number): string => `${path}, line ${lineAt(text, offset)}`;

export function leadTo({ trail }: Sighting): string {
  const step = trail.at(-1);
  return step ? lead(step.file.path, step.file.source, step.node.position.start) : "the template";
}

export const fits = (element: Element, selectors: string[]): boolean =>
  selectors.some((selector) => element.hooks.has(selector));

/** By its names alone. A file's name counts only if no element in it says which part of it is the drawer. */
export const isInDrawer = ({ trail }: Sighting): boolean =>
  trail.some(
    ({ file, elements }, at) =>
      elements.some((element) => isDrawerElement(element, file)) ||
      (isDrawerName(file.path) &&
        !trail.slice(at).some((step) => step.file.elements.some((element) => isDrawerElement(element, step.file)))),
  );

const holderOf = (family: Family | undefined, { layout }: Page): Drawn["elements"] =>
  layout.elements.filter(({ element }) => family?.holder && element.hooks.has(family.holder));

function familyOf(lines: Lines, page: Page): Family | undefined {
  return FAMILIES.find(
    (family) =>
      elementsOf(lines).some((element) => fits(element, family.landmark)) &&
      (!family.holder || holderOf(family, page).length > 0) &&
      (!family.sign || page.scripts.some(({ text }) => text.includes(family.sign ?? ""))),
  );
}

/** The lines in sections and cart templates that a script fetches for the drawer. */
function fetchedLines(page: Page, cartPage: Drawn): Candidate[] {
  const { theme, layout, scripts, shells } = page;
  const pieces = [...theme.files.keys()].filter(
    (path) =>
      /^sections\/.*\.liquid$|^templates\/cart\..+\.(liquid|json)$/.test(path) &&
      mentionsCart(path) &&
      !layout.files.has(path) &&
      !cartPage.files.has(path) &&
      !isOurs(theme.files, path),
  );
  const shellHooks = cartHooksOf(shells.map(({ element }) => element));
  return pieces.flatMap((path) => {
    const askers = scripts.filter((script) => asksFor(script, path));
    if (askers.length === 0) return [];
    const fetched = walk(theme, path.endsWith(".json") ? sectionsIn(theme.files, path) : [{ path }], "either");
    // A shop that has replaced its drawer often keeps the old one's script, which has nothing left to fill.
    const hasHome = askers.some((script) => shellHooks.some((hook) => names(script.text, hook)));
    return fetched.lines
      .map((lines): Candidate => ({ ...lines, fetched, family: familyOf(lines, page) }))
      .filter(({ family }) => (family ? family.holder : hasHome));
  });
}

/** The loops that draw the drawer's lines. Each preference holds only if some loop meets it. */
function likeliest(all: Candidate[], { theme }: Page, cartPage: Drawn): Candidate[] {
  const prefer = (from: Candidate[], test: (one: Candidate) => unknown): Candidate[] =>
    from.some(test) ? from.filter(test) : from;
  const isFull = (one: Candidate): boolean => isFullList(one, theme.files);
  const isNamed = (one: Candidate): boolean =>
    isInDrawer(one) ||
    one.trail.some(({ file }) => isDrawerName(file.path)) ||
    isDrawerName(/class=["']([\w\s-]*)/.exec(firstTagOf(one, theme.files))?.[1] ?? "");
  const plausible = all.filter((one) => one.family || (isFull(one) && isNamed(one)));
  // One request may serve both the drawer and the cart page, each with its own list.
  const isForCartPage = ({ fetched, family, loop }: Candidate): boolean =>
    fetched !== undefined && !family && cartPage.lines.some((lines) => lines.loop === loop);
  const full = prefer(prefer(plausible, isFull), (one) => !isForCartPage(one));
  const switchedOn = prefer(full, (one) => !one.offBy);
  // A second drawer beside a known one is a rival. A second list inside the known one is not.
  const known = switchedOn.filter(({ family }) => family);
  const isRival = (one: Candidate): boolean =>
    !one.fetched && !known.some(({ trail }) => trail.some(({ file }) => isDrawerFileOf(one, file.path)));
  return known.length > 0 ? [...known, ...switchedOn.filter((one) => !one.family && isRival(one))] : switchedOn;
}

const isDrawerFileOf = ({ trail }: Sighting, path: string): boolean =>
  path !== LAYOUT && trail.some(({ file }) => file.path === path);

const distinctLoops = (chosen: Candidate[]): number => new Set(chosen.map(({ loop }) => loop)).size;

function offBy(chosen: Candidate[], page: Page): string | undefined {
  const family = chosen[0]?.family;
  const type = page.theme.settings.choices.get("cart_type");
  if (["page", ...(family?.typesWithoutDrawer ?? [])].includes(String(type))) return "cart_type";
  const withPage = chosen.filter(({ fetched }) => !fetched);
  const parts = [withPage, holderOf(family, page), page.shells].find(({ length }) => length > 0) ?? [];
  const setting = parts.every((part) => part.offBy) ? parts[0]?.offBy : undefined;
  // A setting that chooses between headers only hides the drawers of the other headers.
  return setting && (mentionsCart(setting) || distinctLoops(chosen) === 1) ? setting : undefined;
}

const cartHooksOf = (elements: Element[]): string[] => [
  ...new Set(elements.flatMap((element) => [...element.hooks].filter(mentionsCart))),
];

/** A script that builds a drawer's lines would wipe the suggestions away, or show shoppers another drawer. */
function scriptThatDraws(chosen: Candidate[], page: Page): { lead: string; isCertain: boolean } | undefined {
  const { family } = chosen[0] ?? {};
  const withPage = chosen.filter(({ fetched }) => !fetched);
  const holders =
    withPage.length > 0
      ? withPage.flatMap((one) => elementsOf(one).slice(-3))
      : page.shells.map(({ element }) => element);
  const hooks = cartHooksOf(holders);
  const otherShells = page.shells.filter(
    ({ file, offBy }) =>
      !offBy && !withPage.some((one) => isDrawerFileOf(one, file.path) || one.trail.at(-1)?.file === file),
  );
  const otherHooks = cartHooksOf(otherShells.map(({ element }) => element));
  const isNamed = ({ path }: Script): number => Number(isDrawerName(path));
  for (const script of page.scripts.toSorted((a, b) => isNamed(b) - isNamed(a))) {
    const offset = buildsLinesAt(script);
    if (offset === undefined) continue;
    const verdict = (isCertain: boolean): { lead: string; isCertain: boolean } => ({
      lead: lead(script.path, script.text, offset),
      isCertain,
    });
    const fills = (some: string[]): boolean => some.some((hook) => names(script.code, hook));
    if (chosen.length === 0) {
      if (isDrawerName(script.path) || page.shells.length > 0) return verdict(true);
    } else if (fetchesMarkup(script)) {
      if (!family && fills(hooks)) return verdict(false);
    } else if (fills(hooks)) return verdict(!family);
    else if (fills(otherHooks)) return verdict(chosen.every((one) => one.offBy));
  }
  return undefined;
}

/** Undefined unless there is one place in what comes with the page, one in what is fetched, or one in each. */
function placesFor(chosen: Candidate[], { theme }: Page): Place[] | undefined {
  const found = chosen.flatMap((lines) => {
    const place = placeFor(lines, theme);
    return place && !place.file.isBroken ? [{ lines, place }] : [];
  });
  const [withPage, fetched] = [found.filter(({ lines }) => !lines.fetched), found.filter(({ lines }) => lines.fetched)];
  const isClear = [withPage, fetched].every((some) => distinctPlaces(some).length <= 1);
  return found.length > 0 && found.length === chosen.length && isClear ? distinctPlaces(found) : undefined;
}

function placeFor(lines: Candidate, { files }: Theme): Place | undefined {
  const { landmark = [], put, wrapper } = lines.family ?? {};
  const step = lines.trail.find(({ elements }) => elements.some((element) => fits(element, landmark)));
  const element = step?.elements.find((one) => fits(one, landmark));
  if (!put || !step || !element) return placeAfterLines(lines, files);
  if (put === "inLandmarksFile") return step === lines.trail.at(-1) ? placeAfterLines(lines, files) : placeAfter(step);
  const dependsOnCart = step.blocks.some(
    (block) =>
      block.position.start < element.open.start &&
      tagName(block) !== "for" &&
      /^[^%]*%[^%]*\bcart(\.|\s*[!=]=)/.test(sourceOf(block)),
  );
  return wrapper && dependsOnCart ? undefined : placeAt(element, put === "afterLandmark" ? "after" : "before", lines);
}
