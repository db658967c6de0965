// Finds the cart page, and the place in it for the suggestions.
import { NodeTypes } from "@shopify/liquid-html-parser";
import { type Inclusion, sectionsIn } from "../structure/inclusions.ts";
import { type Node, type Outline, sourceOf, tagName } from "../structure/outline.ts";
import { type Drawn, type Lines, type Theme, walk } from "../structure/walk.ts";
import type { Drawer } from "./drawer.ts";
import { mentionsCart } from "./drawer-names.ts";
import { placeFor } from "./drawer-place.ts";
import { distinctPlaces, isFullList, type Place, placeAfter, placeAfterLines } from "./lines.ts";

/** Without a template, the section that would be in it. */
function startOf({ files }: Theme): Inclusion[] {
  if (files.has("templates/cart.json")) return sectionsIn(files, "templates/cart.json");
  if (files.has("templates/cart.liquid")) return [{ path: "templates/cart.liquid" }];
  return [...files.keys()]
    .filter((path) => /^sections\/(main-cart|cart-template)/.test(path))
    .map((path) => ({ path }));
}

export const walkCartPage = (theme: Theme): Drawn => walk(theme, startOf(theme), "cart");

/** After the lines. Where those are not clear, or a script draws them, at the end of the page's main file. */
export function cartPagePlace(theme: Theme, page: Drawn, { drawn, family }: Drawer): Place | undefined {
  // A tag in a file that the drawer draws too would show there a second time.
  const isShared = ({ path }: Outline): boolean => drawn.some(({ files }) => files.has(path));
  const unsharedPlace = (lines: Lines): Place | undefined => {
    const place = (family?.wrapper && placeFor({ ...lines, family }, theme)) || placeAfterLines(lines, theme.files);
    if (place && !isShared(place.file)) return place;
    const step = lines.trail.findLast(({ file, elements }) => !isShared(file) && elements.length > 0);
    return place && step && placeAfter(step);
  };
  const shown = page.lines.filter(({ offBy }) => !offBy);
  const full = shown.filter((lines) => isFullList(lines, theme.files));
  const places = distinctPlaces(
    (full.length > 0 ? full : shown).flatMap((lines) => {
      const place = unsharedPlace(lines);
      return place ? [{ lines, place }] : [];
    }),
  );
  const [only] = places;
  if (only && places.length === 1 && !only.file.isBroken) return only;

  // A section with presets can be added to any page later.
  const isForCartOnly = ({ path, source }: Outline): boolean =>
    !source.includes('"presets"') &&
    ![...theme.files.keys()].some(
      (other) =>
        /^templates\/(?!cart\.).*json$/.test(other) && sectionsIn(theme.files, other).some((one) => one.path === path),
    );
  const starts = startOf(theme).flatMap(({ path }) => theme.outline(path) ?? []);
  const main =
    (full[0] ?? shown[0])?.trail[0]?.file ??
    starts.find(({ path }) => mentionsCart(path)) ??
    starts.find(isForCartOnly);
  return main && !isShared(main) ? endOf(main) : undefined;
}

function endOf(file: Outline): Place | undefined {
  const last = file.nodes.findLast(drawsSomething);
  if (!last || file.isBroken) return undefined;
  const { start } = last.position;
  const end = start + sourceOf(last).trimEnd().length;
  return { file, spot: { start: Math.max(start, file.source.lastIndexOf("\n", end - 1) + 1), end, side: "after" } };
}

const drawsSomething = (node: Node): boolean =>
  node.type !== NodeTypes.LiquidRawTag && tagName(node) !== "#" && sourceOf(node).trim() !== "";
