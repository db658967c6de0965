// The prior of a product with next to no orders. The usual one is tuned on carts with history, where it only has to
// fill gaps, and so it leans on best sellers.
import type { Candidates } from "./candidates.ts";
import { coldness } from "./coldness.ts";
import type { Evidence } from "./evidence.ts";
import type { ColdSettings } from "./settings.ts";
import type { IndexedData } from "./training-data.ts";

/** For each candidate, its share of its product's next partners. The rows of products with history stay at 0. */
export function coldPriors(
  shop: IndexedData,
  candidates: Candidates,
  evidence: Evidence,
  settings: ColdSettings,
): Float32Array {
  const { starts, partners, borrowed, similar, cosine } = candidates;
  const { popularity, lifts } = evidence;
  const { products } = shop.catalog;
  const shares = new Float32Array(starts[starts.length - 1]);
  for (let product = 0; product + 1 < starts.length; product++) {
    if (coldness(shop, evidence, product) === 0) continue;
    let total = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      const partner = partners[at];
      const mix = borrowed[at] + settings.coldSimilar * similar[at] + settings.coldBestSellers * popularity[partner];
      const lift = lifts.reduce((all, groupLift) => all * groupLift.between(product, partner), 1);
      const tilt =
        settings.coldLikeness * cosine[at] +
        settings.coldAffinity * Math.log(lift) -
        settings.coldDamping * Math.log(popularity[partner]) -
        settings.coldPrice * Math.log(timesDearer(products[partner].price, products[product].price));
      shares[at] = mix * Math.exp(tilt);
      total += shares[at];
    }
    for (let at = starts[product]; at < starts[product + 1]; at++) shares[at] /= total;
  }
  return shares;
}

/** 1 for a partner that costs no more, or where a price is unknown. */
const timesDearer = (price: number | undefined, own: number | undefined): number =>
  price && own ? Math.max(1, price / own) : 1;
