// The score that Flow, `suggest` and the Liquid all compute. Nothing here may be newer than ES2020.
import { compareIds } from "./ids.ts";
import type { ProductValues } from "./metafields.ts";

/** The divisor of a product that has neither orders nor a model. */
export const DEFAULT_BASE = 50;

export type Scorer = (partnerId: string) => number;

/** One product's score for each partner, in millionths: (1000 × count + adjust) × 1000 / (base + its stored counts). */
export function scorerOf({ counts, model }: Pick<ProductValues, "counts" | "model">): Scorer {
  let divisor = model?.base ?? DEFAULT_BASE;
  for (const count of counts.values()) divisor += count;
  if (divisor <= 0) return (): number => 0;
  return (id: string): number =>
    Math.floor(((1000 * (counts.get(id) ?? 0) + (model?.adjust.get(id) ?? 0)) * 1000) / divisor);
}

/** A product's list: its pins, then the candidates with a positive score, best first, and nothing blocked. */
export function rankList(values: Pick<ProductValues, "counts" | "model">, candidates: string[], cap: number): string[] {
  const score = scorerOf(values);
  const blocked = values.model?.blocked ?? [];
  const allowed = [...new Set(candidates)].filter((id) => !blocked.includes(id));
  const pins = (values.model?.pinned ?? []).filter((id) => allowed.includes(id));
  const ranked = allowed
    .filter((id) => !pins.includes(id))
    .map((id) => ({ id, score: score(id) }))
    .filter((candidate) => candidate.score > 0)
    .sort((a, b) => b.score - a.score || compareIds(a.id, b.id));
  return [...pins, ...ranked.map(({ id }) => id)].slice(0, cap);
}
