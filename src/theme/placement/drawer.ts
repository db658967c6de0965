// Finds the cart drawer that shoppers see, and the place in it for the suggestions.
import { LAYOUT } from "../paths.ts";
import { scriptsOf } from "../structure/scripts.ts";
import { type Drawn, type Theme, walk } from "../structure/walk.ts";
import { type Candidate, familyOf, fetchedLines, holderOf, likeliest, type Page } from "./candidates.ts";
import { isDrawerElement, isInDrawer, mentionsCart } from "./drawer-names.ts";
import { placesFor } from "./drawer-place.ts";
import type { Family } from "./families.ts";
import { lead, leadTo } from "./leads.ts";
import { isFullList, type Place, placeAfterLines } from "./lines.ts";
import { scriptThatDraws } from "./scripted-drawer.ts";

export interface Drawer {
  /** Who draws its lines. "unclear" means that there are signs of a drawer, but no place that is sure to be right. */
  kind: "liquid" | "script" | "unclear" | "none";
  family?: Family;
  /** For a Liquid drawer: one, or two if the page and the theme's refresh draw the lines from different files. */
  places: Place[];
  /** For an unclear one: where a person who follows the leads would put the tag. */
  likelyPlaces: Place[];
  /** For an unclear one: a script that may draw the lines again without Liquid. */
  suspect?: string;
  /** Files and lines for a person to look at. */
  leads: string[];
  /** The theme setting that switches it off now. */
  offBy?: string;
  /** The layout, and what scripts fetch to fill the drawer. */
  drawn: Drawn[];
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
  const drawer = { family, places: [], likelyPlaces: [], drawn, offBy: offBy(chosen, page) };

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
  const likelyPlaces = loops.flatMap((lines) => placeAfterLines(lines, theme.files) ?? []);
  const kind = leads.length > 0 ? "unclear" : "none";
  return { ...drawer, kind, likelyPlaces, suspect: builder?.lead, leads: [...new Set(leads)] };
}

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
