// Telling the list of the cart's lines from the theme's other loops over the cart, and finding the place after it.
import { NodeTypes } from "@shopify/liquid-html-parser";
import { type Spot, withoutComments } from "../editing/liquid-text.ts";
import type { ThemeFiles } from "../source/theme-files.ts";
import type { Element } from "../structure/html.ts";
import { childrenOf, type Node, type Outline, sourceOf, tagName } from "../structure/outline.ts";
import { elementsOf, type Lines, type Step } from "../structure/walk.ts";

export interface Place {
  file: Outline;
  spot: Spot;
  /** The element that will hold the tag, if that is in the same file. */
  parent?: Element;
}

const PICTURE = /<img|\bimage_(url|tag)\b|\bimg_(url|tag)\b|\.(featured_)?image\b/;
const CHANGE_CONTROL = /updates\[|url_to_remove|cart_change_url|\/cart\/change/;
const OTHER_CONTROL = /remove|delete|minus|decre/i;
/** These may hold only their own kind of child. */
const LISTS = ["ul", "ol", "dl", "table", "thead", "tbody", "tr"];
const LIST_ENTRIES = ["li", "tr", "td", "tbody"];
const SNIPPET_DEPTH = 3;

/** The code with that of its snippets in place. */
function expanded(code: string, files: ThemeFiles, depth: number = SNIPPET_DEPTH): string {
  const seen = new Set<string>();
  return withoutComments(code).replace(/\b(?:render|include)\s*['"]([^'"]+)['"]/g, (tag, name: string) => {
    if (depth === 0 || seen.has(name)) return tag;
    seen.add(name);
    return tag + expanded(files.get(`snippets/${name}.liquid`) ?? "", files, depth - 1);
  });
}

/** The start tag of each line's own element. */
export const firstTagOf = ({ loop }: Lines, files: ThemeFiles): string =>
  /<(?!style|script|link)[a-z][^>]*/.exec(expanded(sourceOf(loop), files))?.[0] ?? "";

/** The real list shows a picture, and lets the shopper change or remove the line. */
export function isFullList({ loop }: Lines, files: ThemeFiles): boolean {
  const code = expanded(sourceOf(loop), files);
  const markup = code.replace(/\|\s*(remove|minus)\w*\s*:/g, "");
  return PICTURE.test(code) && (CHANGE_CONTROL.test(code) || (/\.quantity\b/.test(code) && OTHER_CONTROL.test(markup)));
}

/** A section's blocks are drawn in a loop too, but each kind of block only once. */
const repeats = (block: Node): boolean =>
  tagName(block) === "for" && !/^\W*for\s+\S+\s+in\s+[\w.]*blocks\b/.test(sourceOf(block));

/** Straight after the step's tag. Markup cannot go inside a `liquid` tag, and inside a loop it would repeat. */
export function placeAfter({ file, node, blocks }: Step): Place {
  const outer = blocks.find((block) => repeats(block) || tagName(block) === "liquid") ?? node;
  return { file, spot: { ...outer.position, side: "after" }, parent: file.around(outer.position.start).at(-1) };
}

export function placeAt(element: Element, side: Spot["side"], { trail }: Lines): Place | undefined {
  const file = trail.find(({ elements }) => elements.includes(element))?.file;
  const parent = side === "after" ? element.parent : element;
  return file && element.close && { file, spot: { ...element.close, side }, parent };
}

/** After the loop, or after the list or table that holds it. Undefined if that is not clear. */
export function placeAfterLines(lines: Lines, files: ThemeFiles): Place | undefined {
  const elements = elementsOf(lines);
  const list = elements[elements.findLastIndex(({ name }) => !LISTS.includes(name)) + 1];
  if (list) return placeAt(list, "after", lines);
  const last = lines.trail.at(-1);
  const needsList = LIST_ENTRIES.includes(/^<(\w+)/.exec(firstTagOf(lines, files))?.[1] ?? "");
  // Entries that are captured, or fetched bare, end up in a list that we cannot see.
  const isMoved = elements.length === 0 || lines.trail.some(({ blocks }) => blocks.map(tagName).includes("capture"));
  return last && !(needsList && isMoved) ? placeAfter(last) : undefined;
}

export const isRepeated = ({ trail }: Pick<Lines, "trail">): boolean =>
  trail.some(({ blocks }) => blocks.some(repeats));

/**
 * The distinct places. Where one element holds several lists, such as gifts and then the rest, the last one stands for
 * all, unless a condition draws it in place of the others.
 */
export function distinctPlaces(found: { lines: Lines; place: Place }[]): Place[] {
  const branchesAround = ({ lines, place }: (typeof found)[number]): Node[] =>
    (lines.trail.find(({ file }) => file === place.file)?.blocks ?? [])
      .flatMap(childrenOf)
      .filter(({ position }) => position.start <= place.spot.start && place.spot.end <= position.end)
      .filter(({ type }) => type === NodeTypes.LiquidBranch);
  const isSuperseded = (one: (typeof found)[number], index: number): boolean =>
    found.slice(index + 1).some((later) => {
      if (later.place.file !== one.place.file || later.place.parent !== one.place.parent) return false;
      const isShared = (branch: Node): boolean => branchesAround(one).includes(branch);
      return later.place.spot.start >= one.place.spot.start && branchesAround(later).every(isShared);
    });
  const places = found.filter((one, index) => !isSuperseded(one, index)).map(({ place }) => place);
  return places.filter(
    ({ file, spot }, index) =>
      places.findIndex((other) => other.file === file && other.spot.end === spot.end) === index,
  );
}
