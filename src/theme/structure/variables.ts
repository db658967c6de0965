// Follows the cart's lines, and the markup made from them, through a theme's variables.
import { type LiquidVariable, NodeTypes } from "@shopify/liquid-html-parser";
import { evaluate, type Scope, type Value } from "./conditions.ts";
import { argumentsOf } from "./inclusions.ts";
import { childrenOf, descendantsOf, type Node, sourceOf, tagName } from "./outline.ts";

const LIST_FILTERS = ["reverse", "where", "reject", "sort", "concat", "compact", "slice", "default"];

/** The list of a `for` tag, or of `render 'line' for list`. */
export function listOf(node: Node): Node | undefined {
  if (node.type !== NodeTypes.LiquidTag || !node.markup || typeof node.markup !== "object" || !("type" in node.markup))
    return undefined;
  const { markup } = node;
  if (markup.type === NodeTypes.ForMarkup) return markup.collection;
  return markup.type === NodeTypes.RenderMarkup && markup.variable?.kind === "for" ? markup.variable.name : undefined;
}

export function printedBy(node: Node, scope: Scope): Value | undefined {
  const isOutput = node.type === NodeTypes.LiquidVariableOutput || tagName(node) === "echo";
  const markup = isOutput && "markup" in node ? (node.markup as LiquidVariable | string) : "";
  return typeof markup === "object" && markup.expression ? evaluate(markup.expression, scope) : undefined;
}

/** The variable that an `assign` or a `capture` sets. */
function variableSetBy(node: Node): string | undefined {
  const isSetter = node.type === NodeTypes.LiquidTag && (node.name === "assign" || node.name === "capture");
  return isSetter ? /(?:assign|capture)\s+['"]?([\w-]+)/.exec(sourceOf(node))?.[1] : undefined;
}

/** Only the cart's lines, and a setting that is assigned outside any condition, are followed through a variable. */
export function noteVariable(node: Node, blocks: Node[], at: Scope): void {
  const variable = variableSetBy(node);
  if (variable === undefined || node.type !== NodeTypes.LiquidTag) return;
  const { expression, filters = [] } =
    node.name === "assign" && typeof node.markup === "object" ? node.markup.value : {};
  const value = expression && evaluate(expression, at);
  const isCertain = filters.length === 0 && blocks.every((block) => tagName(block) === "liquid");
  const isFollowed =
    value?.kind === "plain"
      ? isCertain && value.setting
      : isCertain || (value?.kind === "cartLines" && filters.every(({ name }) => LIST_FILTERS.includes(name)));
  if (value && isFollowed) at.variables.set(variable, value);
  else at.variables.delete(variable);
}

export function variablesPassed(node: Node, at: Scope): Map<string, Value> {
  const variables = new Map(tagName(node) === "include" ? at.variables : []);
  for (const { name, value } of argumentsOf(node)) {
    const known = value && evaluate(value, at);
    if (known) variables.set(name, known);
    else variables.delete(name);
  }
  return variables;
}

export function printsMarkup(node: Node): boolean {
  if (node.type === NodeTypes.TextNode) return node.value.includes("<");
  if (tagName(node) === "render" || tagName(node) === "include") return true;
  return tagName(node) !== "capture" && childrenOf(node).some(printsMarkup);
}

/** The variables that a loop's captured markup ends up in. */
export function collectedBy(loop: Node): string[] {
  const holders: string[] = [];
  for (const node of descendantsOf(loop)) {
    const variable = variableSetBy(node);
    const words: string[] = (variable && sourceOf(node).match(/[\w-]+/g)) || [];
    const isMarkup = tagName(node) === "capture" && childrenOf(node).some(printsMarkup);
    if (variable && (isMarkup || holders.some((holder) => words.includes(holder)))) holders.push(variable);
  }
  return holders;
}
