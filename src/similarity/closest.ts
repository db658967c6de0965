import type { WeightedPartner } from "../core/model/partner-rows.ts";
import { TopList } from "../support/top-list.ts";

const isLower = (position: number, other: number): boolean => position < other;

/** Keeps the closest few positions. Equal scores go to the lower one, whatever order they arrive in. */
export const closestList = (count: number): TopList<number> => new TopList(count, isLower);

/** The `count` candidates with the highest cosines above 0, closest first. */
export function closestOf(
  candidates: ArrayLike<number>,
  cosineOf: (candidate: number) => number,
  count: number,
): WeightedPartner[] {
  const closest = closestList(count);
  for (let at = 0; at < candidates.length; at++) {
    const cosine = Math.fround(cosineOf(candidates[at]));
    if (cosine > 0) closest.offer(candidates[at], cosine);
  }
  // Rounding can carry a cosine just past 1.
  return closest.items.map((partner, at) => ({ partner, weight: Math.min(1, closest.scores[at]) }));
}
