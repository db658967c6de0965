// What can be known of a theme's conditions without a store: its settings, the page, and that the cart is not empty.
import { type LiquidConditionalExpression, NodeTypes } from "@shopify/liquid-html-parser";
import { childrenOf, type Node, tagName } from "./outline.ts";

/** "fetched" is a piece that a script asks for, from either kind of page. */
export type Page = "cart" | "other" | "either" | "fetched";

export type Value =
  | { kind: "plain"; value: unknown; setting?: string }
  | { kind: "cart" | "cartLines" | "lineCount" | "pageName" }
  /** Markup that this loop over the cart's lines has collected, to be printed later. */
  | { kind: "collected"; loop: Node };

export interface Scope {
  page: Page;
  choices: ReadonlyMap<string, unknown>;
  variables: Map<string, Value>;
}

/** With `setting`, the merchant can turn it round in the theme editor. */
interface Truth {
  holds: boolean;
  setting?: string;
}

const plain = (value: unknown): Value => ({ kind: "plain", value });

const GLOBALS = new Map<string, Value>([
  ["cart", { kind: "cart" }],
  ["cart.items", { kind: "cartLines" }],
  ["cart.item_count", { kind: "lineCount" }],
  ["cart.items.size", { kind: "lineCount" }],
  ["cart.empty?", plain(false)],
  ["template", { kind: "pageName" }],
  ["template.name", { kind: "pageName" }],
  ["request.page_type", { kind: "pageName" }],
  ["request.design_mode", plain(false)],
]);

/** Undefined when it cannot be known. */
export function evaluate(expression: Node, scope: Scope): Value | undefined {
  if (expression.type === NodeTypes.String || expression.type === NodeTypes.LiquidLiteral)
    return plain(expression.value);
  if (expression.type === NodeTypes.Number) return plain(Number(expression.value));
  if (expression.type !== NodeTypes.VariableLookup) return undefined;
  const keys = expression.lookups.map((key) => (key.type === NodeTypes.String ? key.value : "?"));
  const name = [expression.name, ...keys].join(".");
  const setting = expression.name === "settings" ? keys.join(".") : "";
  if (scope.choices.has(setting)) return { kind: "plain", value: scope.choices.get(setting), setting };
  return scope.variables.get(name) ?? GLOBALS.get(name);
}

/** The branches of an `if`, `unless` or `case` that can be drawn. `offBy` names a setting that keeps one away now. */
export function possibleBranches(block: Node, scope: Scope): { branch: Node; offBy?: string }[] {
  const possible: { branch: Node; offBy?: string }[] = [];
  let taken: Truth | undefined;
  for (const branch of childrenOf(block)) {
    const truth = branchTruth(block, branch, scope);
    const against = [taken, truth?.holds === false ? truth : undefined].filter((one) => one !== undefined);
    if (against.every(({ setting }) => setting)) possible.push({ branch, offBy: against[0]?.setting });
    if (truth?.holds) taken ??= truth;
  }
  return possible;
}

function branchTruth(block: Node, branch: Node, scope: Scope): Truth | undefined {
  if (block.type !== NodeTypes.LiquidTag || branch.type !== NodeTypes.LiquidBranch) return undefined;
  if (branch.name === "else") return { holds: true };
  if (branch.name === "elsif") return truthOf(branch.markup as Condition, scope);
  if (tagName(block) === "if") return truthOf(block.markup as Condition, scope);
  if (tagName(block) === "unless") return not(truthOf(block.markup as Condition, scope));
  if (branch.name === null) return { holds: false };
  if (typeof block.markup === "string" || !Array.isArray(branch.markup)) return undefined;
  const subject = evaluate(block.markup as Node, scope);
  return branch.markup.map((option) => compare(subject, "==", evaluate(option, scope), scope)).reduce(either);
}

/** The parser leaves markup that it cannot read as text. */
type Condition = LiquidConditionalExpression | string;

function truthOf(condition: Condition, scope: Scope): Truth | undefined {
  if (typeof condition === "string") return undefined;
  if (condition.type === NodeTypes.LogicalExpression) {
    const [left, right] = [truthOf(condition.left, scope), truthOf(condition.right, scope)];
    return condition.relation === "or" ? either(left, right) : not(either(not(left), not(right)));
  }
  if (condition.type === NodeTypes.Comparison)
    return compare(evaluate(condition.left, scope), condition.comparator, evaluate(condition.right, scope), scope);
  const found = evaluate(condition, scope);
  if (found?.kind !== "plain") return undefined;
  return { holds: found.value !== false && found.value !== null, setting: found.setting };
}

const not = (truth: Truth | undefined): Truth | undefined => truth && { ...truth, holds: !truth.holds };

function either(left: Truth | undefined, right: Truth | undefined): Truth | undefined {
  const holding = [left, right].filter((truth) => truth?.holds);
  if (holding.length > 0) return holding.find((truth) => !truth?.setting) ?? holding[0];
  return left && right && { holds: false, setting: left.setting ?? right.setting };
}

function compare(left: Value | undefined, sign: string, right: Value | undefined, scope: Scope): Truth | undefined {
  if (!left || right?.kind !== "plain" || right.setting) return undefined;
  if (sign === "!=") return not(compare(left, "==", right, scope));
  const holds = comparison(left, sign, right.value, scope.page);
  return holds === undefined ? undefined : { holds, setting: left.kind === "plain" ? left.setting : undefined };
}

/** The parser gives `empty` and `blank` as "". */
function comparison(left: Value, sign: string, right: unknown, page: Page): boolean | undefined {
  switch (left.kind) {
    case "plain":
      if (right === "" || left.value === "") return undefined;
      if (sign === "contains" && typeof left.value === "string") return left.value.includes(String(right));
      return sign === "==" ? left.value === right : undefined;
    case "cart":
    case "cartLines":
      return sign === "==" && right === "" ? false : undefined;
    case "lineCount":
      if (["> 0", ">= 1"].includes(`${sign} ${right}`)) return true;
      return ["== 0", "<= 0", "< 1"].includes(`${sign} ${right}`) ? false : undefined;
    case "pageName":
      return right === "cart" && (page === "cart" || page === "other") ? page === "cart" : undefined;
    default:
      return undefined;
  }
}
