// All that the installer and `doctor` know of a theme: its drawer, its cart page, and where our tags are now.
import { LAYOUT, PRODUCT_TEMPLATE } from "../paths.ts";
import { readSettings } from "../source/settings.ts";
import type { ThemeFiles } from "../source/theme-files.ts";
import { sectionsIn } from "../structure/inclusions.ts";
import { type Outline, outlineOf } from "../structure/outline.ts";
import { type Drawn, elementsOf, type Sighting, type Theme, walk } from "../structure/walk.ts";
import { filesWith, HEAD_TAGS, type Tag } from "../tags.ts";
import { walkCartPage } from "./cart-page.ts";
import { type Drawer, findDrawer } from "./drawer.ts";
import { isInDrawer } from "./drawer-names.ts";
import { fits } from "./families.ts";
import { chosenLayouts } from "./head.ts";
import { isRepeated } from "./lines.ts";

export interface Survey {
  theme: Theme;
  drawer: Drawer;
  cartPage: Drawn;
  inDrawer: Sighting[];
  onCartPage: Sighting[];
  /** Drawn on every page, but outside the drawer as far as can be told. */
  elsewhere: Sighting[];
  /** In the drawer, but outside the part that the theme draws again when the cart changes. */
  goesStale: boolean;
  /** Inside a loop, so that they show once for each line. */
  repeated: Sighting[];
}

/** Pass an earlier survey of the same theme, and only the files that have changed since are parsed again. */
export function surveyTheme(files: ThemeFiles, earlier?: Survey): Survey {
  const theme = themeOf(files, earlier?.theme);
  const cartPage = walkCartPage(theme);
  const drawer = findDrawer(theme, cartPage);
  const everywhere = drawer.drawn.flatMap(({ suggestions }) => suggestions);
  const shown = everywhere.filter(({ offBy }) => !offBy || drawer.offBy);
  const inDrawer = shown.filter((tag) => isInDrawer(tag) || isBesideLines(tag, drawer));
  const borrowed = isFilledLikeDrawer(cartPage, drawer) ? inDrawer : [];
  const onCartPage = [...cartPage.suggestions, ...borrowed].filter(({ offBy }) => !offBy);
  const { refreshed } = drawer.family ?? {};
  const isRefreshed = (tag: Sighting): boolean =>
    refreshed ? elementsOf(tag).some((element) => fits(element, refreshed)) : drawer.kind !== "script";
  return {
    theme,
    drawer,
    cartPage,
    inDrawer,
    onCartPage,
    elsewhere: shown.filter((tag) => !inDrawer.includes(tag)),
    goesStale: inDrawer.length > 0 && !inDrawer.some(isRefreshed),
    repeated: [...inDrawer, ...onCartPage].filter(isRepeated),
  };
}

function themeOf(files: ThemeFiles, earlier: Theme | undefined): Theme {
  const outlines = new Map<string, Outline>();
  const outline = (path: string): Outline | undefined => {
    const source = files.get(path);
    if (source === undefined) return undefined;
    if (earlier?.files.get(path) === source) return earlier.outline(path);
    if (!outlines.has(path)) outlines.set(path, outlineOf(path, source));
    return outlines.get(path);
  };
  return { files, settings: readSettings(files), outline };
}

/** A cart page with no lines of its own, but with the element that the drawer's request fills. */
const isFilledLikeDrawer = ({ lines, elements }: Drawn, { family }: Drawer): boolean =>
  lines.length === 0 && elements.some(({ element }) => family?.holder && element.hooks.has(family.holder));

const isBesideLines = ({ trail }: Sighting, { places, likelyPlaces }: Drawer): boolean =>
  trail.some(({ file, elements }) =>
    [...places, ...likelyPlaces].some(
      (place) => place.file === file && (place.parent ? elements.includes(place.parent) : file.path !== LAYOUT),
    ),
  );

export const isOnProductPage = ({ theme }: Survey): boolean =>
  walk(theme, sectionsIn(theme.files, PRODUCT_TEMPLATE), "other").suggestions.length > 0;

export interface Layout {
  path: string;
  /** The head tags that it lacks. */
  missing: Tag[];
  /** False if only alternative templates choose it, which the shop may have assigned to nothing. */
  isInUse: boolean;
}

/** The main layout, and any other that shows the suggestions, if they do not load our stylesheet and script. */
export function layoutsLackingHeadTags({ theme, onCartPage }: Survey): Layout[] {
  const layouts = new Map([...chosenLayouts(theme.files), [LAYOUT, ["templates/index.json"]]]);
  return [...layouts].flatMap(([path, templates]) => {
    const drawn = walk(theme, [{ path }], "either");
    const isCartPage = templates.some((template) => /^templates\/cart\.\w+$/.test(template));
    if (path !== LAYOUT && drawn.suggestions.length === 0 && !(isCartPage && onCartPage.length > 0)) return [];
    const missing = HEAD_TAGS.filter((tag) => !filesWith(theme.files, [tag]).some((user) => drawn.files.has(user)));
    const isInUse = templates.some((template) => /^[^.]*\.\w+$/.test(template));
    return missing.length > 0 ? [{ path, missing, isInUse }] : [];
  });
}
