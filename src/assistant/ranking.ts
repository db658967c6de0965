import { z } from "zod";
import { compareIds } from "../core/shared/ids.ts";
import type { Prompt } from "../openai/chat.ts";
import { malformedReply } from "../openai/failures.ts";
import { shorten } from "../similarity/plain-text.ts";
import { DATA_WARNING, jsonIn, type ProductCard, rulesText } from "./prompt.ts";

export const MOST_COMPLEMENTS = 5;
const REASON_LENGTH = 200;

/** One product, and the candidates to rank for it. */
export interface Question {
  product: ProductCard;
  candidates: ProductCard[];
}

export interface Complement {
  id: string;
  reason: string;
}

export function rankingPrompt(questions: Question[], rules: string[]): Prompt {
  const instructions = [
    'You choose the "frequently bought together" suggestions of an online store.',
    `For every product given, pick up to ${MOST_COMPLEMENTS} of its own candidates that a shopper would add to the same order, best first.`,
    "Choose things that are used with it and fit it, not things bought instead of it. Pick fewer, or none, if few go with it.",
    "Give each a reason of at most 15 words, in the catalog's language.",
    ...rulesText(rules),
    DATA_WARNING,
    'Reply with only JSON, copying ids exactly: {"products": [{"id": "...", "complements": [{"id": "...", "reason": "..."}]}]}',
  ];
  // In id order, so that a small shift in the vectors does not make a new prompt of a cached one.
  const products = questions.map(({ product, candidates }) => ({
    ...product,
    candidates: candidates.toSorted((a, b) => compareIds(a.id, b.id)),
  }));
  return { instructions: instructions.join("\n"), data: { products } };
}

const id = z.union([z.string(), z.number()]).transform(String);
const replySchema = z.object({
  products: z.array(z.object({ id, complements: z.array(z.object({ id, reason: z.string().trim().min(1) })) })),
});

/** The questions that the reply answers. An id that was not offered is dropped, and counted. */
export function readRankings(
  reply: string,
  questions: Question[],
): { rankings: Map<Question, Complement[]>; invented: number } {
  const rankings = new Map<Question, Complement[]>();
  let invented = 0;
  for (const { id, complements } of replySchema.safeParse(jsonIn(reply)).data?.products ?? []) {
    const question = questions.find(({ product }) => product.id === id);
    const real = complements.filter((pick) => question?.candidates.some((candidate) => candidate.id === pick.id));
    invented += complements.length - real.length;
    // A list of nothing but inventions does not mean that nothing goes with the product.
    if (!question || (complements.length > 0 && real.length === 0)) continue;
    const distinct = real.filter((pick, at) => real.findIndex((other) => other.id === pick.id) === at);
    rankings.set(
      question,
      distinct
        .slice(0, MOST_COMPLEMENTS)
        .map(({ id, reason }) => ({ id, reason: shorten(reason.replace(/[\s\p{Cc}]+/gu, " "), REASON_LENGTH) })),
    );
  }
  if (rankings.size === 0) throw malformedReply();
  return { rankings, invented };
}
