// One Liquid file, parsed: its Liquid as a tree, and the HTML elements around any place in it.
import { type LiquidHtmlNode, NodeTypes, toTolerantLiquidAST } from "@shopify/liquid-html-parser";
import { type Fork, type Html, pairTags } from "./html.ts";

export type Node = LiquidHtmlNode;

export interface Outline extends Html {
  path: string;
  source: string;
  nodes: Node[];
  /** The parser had to skip a part, so the structure cannot be trusted for an edit. */
  isBroken: boolean;
}

export const tagName = (node: Node): string | undefined => (node.type === NodeTypes.LiquidTag ? node.name : undefined);

export const sourceOf = (node: Node): string => node.source.slice(node.position.start, node.position.end);

export function childrenOf(node: Node): Node[] {
  if (node.type === NodeTypes.LiquidBranch) return node.children;
  if (node.type !== NodeTypes.LiquidTag) return [];
  return node.name === "liquid" && Array.isArray(node.markup) ? (node.markup as Node[]) : (node.children ?? []);
}

export const descendantsOf = (node: Node): Node[] => childrenOf(node).flatMap((one) => [one, ...descendantsOf(one)]);

export function outlineOf(path: string, source: string): Outline {
  const nodes = toTolerantLiquidAST(source, { mode: "tolerant", allowUnclosedDocumentNode: true }).children;
  const all = nodes.flatMap((node) => [node, ...descendantsOf(node)]);
  let markup = "";
  for (const { type, position } of all) {
    if (type === NodeTypes.TextNode)
      markup = markup.padEnd(position.start) + source.slice(position.start, position.end);
  }
  const isBroken = all.some(({ type }) => type === NodeTypes.LiquidErrorNode);
  return { path, source, nodes, isBroken, ...pairTags(markup, all.flatMap(forkOf)) };
}

function forkOf(node: Node): Fork[] {
  const name = tagName(node) ?? "";
  if (name === "capture") return [{ branches: [node.position], isDetour: true }];
  if (!["if", "unless", "case", "for"].includes(name)) return [];
  // Nothing is drawn between `case` and its first `when`.
  const branches = childrenOf(node).slice(name === "case" ? 1 : 0);
  return [{ branches: branches.map(({ position }) => position), isDetour: name === "for" }];
}
