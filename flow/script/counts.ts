import type { Counts } from "../../src/core/shared/metafields.ts";

/**
 * Adds 1 for each partner. Over the cap, stored counts that `mustStay` remain; the room that is left goes to this
 * order's partners, so that a newcomer can grow, and then to the highest counts.
 */
export function addOrder(stored: Counts, partners: string[], cap: number, mustStay: (id: string) => boolean): Counts {
  const kept = new Map([...stored].filter(([id]) => mustStay(id)));
  const raised = partners.map((id): [string, number] => [id, (stored.get(id) ?? 0) + 1]);
  for (const [id, count] of highestFirst(raised)) if (kept.has(id) || kept.size < cap) kept.set(id, count);
  for (const [id, count] of highestFirst([...stored])) {
    if (kept.size >= cap) break;
    if (!kept.has(id)) kept.set(id, count);
  }
  return kept;
}

/** Ties keep their order: comparing ids too would take Flow seconds on an earlier workflow's uncapped maps. */
const highestFirst = (counts: [string, number][]): [string, number][] => counts.sort((a, b) => b[1] - a[1]);
