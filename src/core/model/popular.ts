import type { Candidates } from "./candidates.ts";
import { coldness } from "./coldness.ts";
import type { Evidence } from "./evidence.ts";
import type { ModelSettings } from "./settings.ts";
import type { IndexedData } from "./training-data.ts";

/** Those of a product's candidates whose prior rests on popularity more than on anything about that product. */
export type PopularPartners = (product: number) => Set<number>;

export function popularPartners(
  shop: IndexedData,
  { starts, partners, borrowed, similar, similarToPartners, curated }: Candidates,
  evidence: Evidence,
  settings: ModelSettings,
): PopularPartners {
  const { popularity, pairTotals } = evidence;
  const allPairs = pairTotals.reduce((sum, total) => sum + total, 0) || 1;
  return (product: number): Set<number> => {
    const cold = coldness(shop, evidence, product);
    const blend = (ifCold: number, otherwise: number): number => cold * ifCold + (1 - cold) * otherwise;
    const found = new Set<number>();
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      const partner = partners[at];
      // A best seller sells with the neighbours too, as it does with anything. Only the excess tells of this product.
      const usual = Math.min(borrowed[at], pairTotals[partner] / allPairs);
      const general = usual + blend(settings.coldBestSellers, settings.bestSellers) * popularity[partner];
      const specific =
        borrowed[at] -
        usual +
        blend(settings.coldSimilar, settings.similarProducts) * similar[at] +
        blend(0, settings.similarToPartners) * similarToPartners[at];
      if (general > specific && curated[at] === 0) found.add(partner);
    }
    return found;
  };
}
