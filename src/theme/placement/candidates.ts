// The loops that could be the drawer's lines, and the choice among them.
import { LAYOUT } from "../paths.ts";
import { isOurs } from "../source/our-files.ts";
import { sectionsIn } from "../structure/inclusions.ts";
import { asksFor, names, type Script } from "../structure/scripts.ts";
import { type Drawn, elementsOf, type Lines, type Sighting, type Theme, walk } from "../structure/walk.ts";
import { cartHooksOf, isDrawerName, isInDrawer, mentionsCart } from "./drawer-names.ts";
import { FAMILIES, type Family, fits } from "./families.ts";
import { firstTagOf, isFullList } from "./lines.ts";

export interface Candidate extends Lines {
  family?: Family;
  /** Set if the lines come by a request, and not with the page. */
  fetched?: Drawn;
}

export interface Page {
  theme: Theme;
  layout: Drawn;
  scripts: Script[];
  /** The elements on every page that are named like a drawer. */
  shells: Drawn["elements"];
}

export const holderOf = (family: Family | undefined, { layout }: Page): Drawn["elements"] =>
  layout.elements.filter(({ element }) => family?.holder && element.hooks.has(family.holder));

export function familyOf(lines: Lines, page: Page): Family | undefined {
  return FAMILIES.find(
    (family) =>
      elementsOf(lines).some((element) => fits(element, family.landmark)) &&
      (!family.holder || holderOf(family, page).length > 0) &&
      (!family.sign || page.scripts.some(({ text }) => text.includes(family.sign ?? ""))),
  );
}

/** The lines in sections and cart templates that a script fetches for the drawer. */
export function fetchedLines(page: Page, cartPage: Drawn): Candidate[] {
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
    const fetched = walk(theme, path.endsWith(".json") ? sectionsIn(theme.files, path) : [{ path }], "fetched");
    // A shop that has replaced its drawer often keeps the old one's script, which has nothing left to fill.
    const hasHome = askers.some((script) => shellHooks.some((hook) => names(script.text, hook)));
    return fetched.lines
      .map((lines): Candidate => ({ ...lines, fetched, family: familyOf(lines, page) }))
      .filter(({ family }) => (family ? family.holder : hasHome));
  });
}

/** The loops that draw the drawer's lines. Each preference holds only if some loop meets it. */
export function likeliest(all: Candidate[], { theme }: Page, cartPage: Drawn): Candidate[] {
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

export const isDrawerFileOf = ({ trail }: Sighting, path: string): boolean =>
  path !== LAYOUT && trail.some(({ file }) => file.path === path);
