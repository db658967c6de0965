import { z } from "zod";
import type { Product } from "../core/shared/product.ts";
import { ruleWord } from "../core/shared/rules.ts";
import type { Prompt } from "../openai/chat.ts";
import { malformedReply } from "../openai/failures.ts";
import { cardOf, DATA_WARNING, jsonIn, rulesText } from "./prompt.ts";

/** More would not fit one prompt and its reply. The products of smaller types are treated as having none. */
const MOST_TYPES = 150;
const EXAMPLES = 3;
export const MOST_PARTNER_TYPES = 5;

/** Catalog positions by type, in the type's `ruleWord` form. Products with no type are under "". */
export type TypeGroups = ReadonlyMap<string, number[]>;

/** Each type, and the types that go with it, best first. */
export type TypeMap = [type: string, goesWith: string[]][];

export function groupByType(products: readonly Product[], positions: number[]): TypeGroups {
  const groups = new Map<string, number[]>([["", []]]);
  for (const position of positions) {
    const type = ruleWord(products[position].type ?? "");
    if (!groups.has(type)) groups.set(type, []);
    groups.get(type)?.push(position);
  }
  const named = [...groups].filter(([type]) => type !== "").sort(([, a], [, b]) => b.length - a.length);
  const untyped = [groups.get("") ?? [], ...named.slice(MOST_TYPES).map(([, members]) => members)].flat();
  return new Map([["", untyped], ...named.slice(0, MOST_TYPES).sort(([a], [b]) => (a < b ? -1 : 1))]);
}

/** Nothing, if the shop has too few types to pair. */
export function typePrompt(products: readonly Product[], groups: TypeGroups, rules: string[]): Prompt | undefined {
  // Examples give a meaning to a type that is only a code. The first ids change least as products are added.
  const types = [...groups]
    .filter(([type]) => type !== "")
    .map(([type, members]) => ({
      type,
      examples: members.slice(0, EXAMPLES).map((at) => cardOf(products[at], 0).title),
    }));
  if (types.length < 2) return undefined;
  const instructions = [
    'You plan the "frequently bought together" suggestions of an online store.',
    `For every product type given, list up to ${MOST_PARTNER_TYPES} of the given types that a shopper would add to the same order, best first.`,
    "Choose things that are used with it, not instead of it. List the type itself only if its products go with each other.",
    ...rulesText(rules),
    DATA_WARNING,
    'Reply with only JSON, spelling types as given: {"types": [{"type": "...", "goesWith": ["..."]}]}',
  ];
  return { instructions: instructions.join("\n"), data: { types } };
}

const replySchema = z.object({
  types: z.array(z.object({ type: z.coerce.string(), goesWith: z.array(z.coerce.string()) })),
});

/** Invented types are dropped. */
export function readTypeMap(reply: string, groups: TypeGroups): TypeMap {
  const isKnown = (type: string): boolean => type !== "" && groups.has(type);
  const map = (replySchema.safeParse(jsonIn(reply)).data?.types ?? []).flatMap(({ type, goesWith }): TypeMap => {
    const known = [...new Set(goesWith.map(ruleWord))].filter(isKnown).slice(0, MOST_PARTNER_TYPES);
    const allInvented = goesWith.length > 0 && known.length === 0;
    return isKnown(ruleWord(type)) && !allInvented ? [[ruleWord(type), known]] : [];
  });
  if (map.length === 0) throw malformedReply();
  return map;
}
