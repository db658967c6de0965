// The files that a Liquid tag or a JSON template draws.
import { type LiquidNamedArgument, NodeTypes } from "@shopify/liquid-html-parser";
import { enabled, type Fields, fieldsOf, readJson } from "../source/json.ts";
import type { ThemeFiles } from "../source/theme-files.ts";
import { type Node, sourceOf, tagName } from "./outline.ts";

export interface Inclusion {
  path: string;
  /** What the theme editor has stored for a section or a block: its settings and its blocks. */
  content?: Fields;
}

/** Read from the source, as the parser gives up on the sloppy arguments that older themes have. */
const NAMED = /(?:render|include|sections?)\s*['"]([^'"]+)['"]/;
const BLOCK_TYPE = /\btype\s*:\s*['"]([^'"]+)['"]/;

export function sectionsIn(files: ThemeFiles, jsonPath: string): Inclusion[] {
  const sections = enabled(fieldsOf(readJson(files, jsonPath)).sections);
  return sections.map((content) => ({ path: `sections/${content.type}.liquid`, content }));
}

/** `content` belongs to the section or block that holds the tag. `stored` has that of the sections named in Liquid. */
export function inclusionsOf(node: Node, files: ThemeFiles, content: Fields, stored: Fields): Inclusion[] {
  const name = (): string => NAMED.exec(sourceOf(node))?.[1] ?? "";
  switch (tagName(node)) {
    case "render":
    case "include":
      return [{ path: `snippets/${name()}.liquid` }];
    case "section":
      return [{ path: `sections/${name()}.liquid`, content: fieldsOf(stored[name()]) }];
    case "sections":
      return sectionsIn(files, `sections/${name()}.json`);
    case "content_for":
      return blocksOf(BLOCK_TYPE.exec(sourceOf(node))?.[1], enabled(content.blocks));
    default:
      return [];
  }
}

/** A tag draws either one static block, which it names, or all the others. */
function blocksOf(staticType: string | undefined, blocks: Fields[]): Inclusion[] {
  const drawn = staticType
    ? [blocks.find(({ type }) => type === staticType) ?? { type: staticType }]
    : blocks.filter((block) => block.static !== true);
  return drawn.map((content) => ({ path: `blocks/${content.type}.liquid`, content }));
}

export function argumentsOf(node: Node): LiquidNamedArgument[] {
  const markup = node.type === NodeTypes.LiquidTag ? node.markup : undefined;
  return markup && typeof markup === "object" && "args" in markup ? (markup.args as LiquidNamedArgument[]) : [];
}
