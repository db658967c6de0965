// Follows a page through the theme's files, as Shopify would draw it with something in the cart.
import { NodeTypes } from "@shopify/liquid-html-parser";
import { SNIPPET } from "../paths.ts";
import { enabled, type Fields } from "../source/json.ts";
import { isOurs } from "../source/our-files.ts";
import type { ThemeSettings } from "../source/settings.ts";
import type { ThemeFiles } from "../source/theme-files.ts";
import { RENDER } from "../tags.ts";
import { evaluate, type Page, possibleBranches, type Scope } from "./conditions.ts";
import { COMMENT, type Element } from "./html.ts";
import { type Inclusion, inclusionsOf } from "./inclusions.ts";
import { childrenOf, type Node, type Outline, sourceOf, tagName } from "./outline.ts";
import { collectedBy, listOf, noteVariable, printedBy, printsMarkup, variablesPassed } from "./variables.ts";

export interface Theme {
  files: ThemeFiles;
  settings: ThemeSettings;
  outline(path: string): Outline | undefined;
}

/** A place in one file. */
export interface Step {
  file: Outline;
  node: Node;
  /** The Liquid blocks and the HTML elements around it in that file, outermost first. */
  blocks: Node[];
  elements: Element[];
}

export interface Sighting {
  /** The tags that lead to it, one a file, and last the thing itself. */
  trail: Step[];
  /** The theme setting that keeps it from being drawn now. */
  offBy?: string;
}

export interface Lines extends Sighting {
  /** The trail ends here too, unless the loop collects its markup to print it later. */
  loop: Node;
}

export interface Drawn {
  files: Set<string>;
  elements: { file: Outline; element: Element; offBy?: string }[];
  /** Loops over the cart's lines that print markup. */
  lines: Lines[];
  /** Our suggestions. One from a Custom Liquid setting has the trail of its section. */
  suggestions: Sighting[];
  /** Loops over a line's properties. */
  properties: Sighting[];
}

interface Position extends Scope {
  file: Outline;
  blocks: Node[];
  content: Fields;
  trail: Step[];
  offBy?: string;
}

/** What these hold is not shown to shoppers. */
const UNSEEN = ["script", "style", "noscript", "textarea", COMMENT];
/** A file that does not mention the cart is read once. These bound the work for the others, however they nest. */
const MOST_VISITS = 12;
const MOST_BLOCK_VISITS = 100;

export function walk(theme: Theme, start: Inclusion[], page: Page): Drawn {
  const drawn: Drawn = { files: new Set(), elements: [], lines: [], suggestions: [], properties: [] };
  const visits = new Map<string, number>();

  function enter({ path, content }: Inclusion, from: Omit<Position, "file" | "blocks">): void {
    const { trail, offBy } = from;
    if (path === SNIPPET || isOurs(theme.files, path)) {
      drawn.suggestions.push({ trail, offBy });
      return;
    }
    const file = theme.outline(path);
    const visit = (visits.get(`${path} ${offBy}`) ?? 0) + 1;
    const most = content ? MOST_BLOCK_VISITS : /cart|bought-together/.test(file?.source ?? "") ? MOST_VISITS : 1;
    if (!file || visit > most || (!content && trail.some((step) => step.file === file))) return;
    visits.set(`${path} ${offBy}`, visit);
    drawn.files.add(path);
    if (content && hasCustomLiquid(content)) {
      drawn.suggestions.push({ trail: [...trail, ...file.nodes.slice(0, 1).map((node) => topOf(file, node))], offBy });
    }
    visitAll(file.nodes, { ...from, file, blocks: [], content: content ?? from.content });
  }

  function visitAll(nodes: Node[], at: Position): void {
    for (const node of nodes) {
      if (node.type === NodeTypes.TextNode) noteElements(node, at);
      else visit(node, at);
    }
  }

  function noteElements({ position }: Node, { file, offBy }: Position): void {
    for (const element of file.elements) {
      if (element.open.start >= position.start && element.open.start < position.end)
        drawn.elements.push({ file, element, offBy });
    }
  }

  function visit(node: Node, at: Position): void {
    const name = tagName(node);
    const inside = { ...at, blocks: [...at.blocks, node] };
    if (name === "if" || name === "unless" || name === "case") {
      for (const { branch, offBy } of possibleBranches(node, at))
        visitAll(childrenOf(branch), { ...inside, offBy: at.offBy ?? offBy });
      return;
    }
    noteVariable(node, at.blocks, at);
    const printed = printedBy(node, at);
    if (printed?.kind === "collected") note(drawn.lines, node, at, { loop: printed.loop });
    const list = listOf(node);
    if (list && /\.properties$/.test(sourceOf(list).trim())) note(drawn.properties, node, at, {});
    const isLines = list && evaluate(list, at)?.kind === "cartLines";
    if (isLines && printsMarkup(node)) note(drawn.lines, node, at, { loop: node });

    // A loop's `else` is for the empty cart.
    visitAll(isLines ? childrenOf(node).slice(0, 1) : childrenOf(node), inside);
    if (isLines && !printsMarkup(node))
      for (const variable of collectedBy(node)) at.variables.set(variable, { kind: "collected", loop: node });
    for (const inclusion of inclusionsOf(node, theme.files, at.content, theme.settings.sections)) {
      enter(inclusion, { ...at, variables: variablesPassed(node, at), trail: trailTo(node, at) });
    }
  }

  function note<More>(list: (Sighting & More)[], node: Node, at: Position, more: More): void {
    list.push({ trail: trailTo(node, at), offBy: at.offBy, ...more });
  }

  const scope = { page, choices: theme.settings.choices, content: {}, trail: [] };
  for (const inclusion of start) enter(inclusion, { ...scope, variables: new Map() });
  const { lines, suggestions, properties } = drawn;
  // A script unpacks the templates in what it fetches.
  const isSeen = isOutside(page === "fetched" ? UNSEEN : [...UNSEEN, "template"]);
  return {
    ...drawn,
    lines: lines.filter(isSeen),
    suggestions: suggestions.filter(isSeen),
    properties: properties.filter(isSeen),
  };
}

export const elementsOf = ({ trail }: Sighting): Element[] => trail.flatMap(({ elements }) => elements);

const topOf = (file: Outline, node: Node): Step => ({ file, node, blocks: [], elements: [] });

const trailTo = (node: Node, { trail, file, blocks }: Position): Step[] => [
  ...trail,
  { file, node, blocks, elements: file.around(node.position.start) },
];

const isInAttribute = ({ file, node }: Step): boolean =>
  file.elements.some(({ open }) => open.start < node.position.start && node.position.start < open.end);

const isOutside =
  (unseen: string[]) =>
  (sighting: Sighting): boolean =>
    !elementsOf(sighting).some(({ name }) => unseen.includes(name)) && !sighting.trail.some(isInAttribute);

const hasCustomLiquid = (content: Fields): boolean =>
  [content, ...enabled(content.blocks)].some(({ settings }) => JSON.stringify(settings ?? {}).match(RENDER.mention));
