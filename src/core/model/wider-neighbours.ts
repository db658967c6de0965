import { buildRows, type PartnerRows, rowOf } from "./partner-rows.ts";
import type { TextSimilarity } from "./training-data.ts";

/** A product should have at least this many neighbours of each kind that matters. */
const FEWEST_OF_A_KIND = 12;

/**
 * A product in a large new range has only others like it as neighbours, and those have no orders to lend. In a shop of
 * one-offs, they are sold out. So each product that is `wanted` also gets the closest of each of these `kinds`.
 */
export function widerNeighbours(
  { neighbours, closest }: TextSimilarity,
  kinds: ((product: number) => boolean)[],
  wanted: (product: number) => boolean,
): PartnerRows {
  const { starts, partners } = neighbours;
  const isShortOf = (isOfKind: (other: number) => boolean, product: number): boolean => {
    let found = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) found += Number(isOfKind(partners[at]));
    return found < FEWEST_OF_A_KIND && found < starts[product + 1] - starts[product];
  };
  return buildRows(starts.length - 1, (product) => {
    const row = rowOf(neighbours, product);
    for (const isOfKind of wanted(product) ? kinds : []) {
      if (!isShortOf(isOfKind, product)) continue;
      const known = new Set(row.map(({ partner }) => partner));
      row.push(...closest(product, FEWEST_OF_A_KIND, isOfKind).filter(({ partner }) => !known.has(partner)));
    }
    return row;
  });
}
