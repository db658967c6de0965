import type { Candidates } from "./candidates.ts";
import { coldness } from "./coldness.ts";
import type { Evidence } from "./evidence.ts";
import type { ModelSettings } from "./settings.ts";
import type { IndexedData } from "./training-data.ts";

/** How much of a product's prior its curated complements take, if it has any. */
const CURATED_SHARE = 0.8;

/** For each candidate, the factor by which damping, trend and likeness move its weight. */
export function tilts(
  { starts, partners, cosine }: Candidates,
  { popularity }: Evidence,
  trends: Float32Array,
  { damping, likeness, trend }: ModelSettings,
): Float32Array {
  const byPartner = popularity.map((share, at) => trend * trends[at] - damping * Math.log(share * popularity.length));
  const factors = new Float32Array(starts[starts.length - 1]);
  for (let product = 0; product + 1 < starts.length; product++) {
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      factors[at] = Math.exp(byPartner[partners[at]] + likeness * cosine[at]);
    }
  }
  return factors;
}

/** For each candidate, the share of its product's next partners that it should take if no order said otherwise. */
export function priors(candidates: Candidates, { popularity }: Evidence, settings: ModelSettings): Float32Array {
  const { starts, partners, borrowed, similar, similarToPartners, logTypeLift } = candidates;
  const shares = new Float32Array(starts[starts.length - 1]);
  for (let product = 0; product + 1 < starts.length; product++) {
    let total = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      const mix =
        borrowed[at] +
        settings.similarProducts * similar[at] +
        settings.similarToPartners * similarToPartners[at] +
        settings.bestSellers * popularity[partners[at]];
      shares[at] = mix * Math.exp(settings.typeAffinity * logTypeLift[at]);
      total += shares[at];
    }
    for (let at = starts[product]; at < starts[product + 1]; at++) shares[at] /= total;
  }
  return shares;
}

/** tilt × (orders together + k × prior) / (all the product's pairs + k). With no orders, that leaves the cold prior. */
export function smoothedShares(
  shop: IndexedData,
  { starts, together, curated }: Candidates,
  evidence: Evidence,
  { prior, cold, tilt }: Record<"prior" | "cold" | "tilt", Float32Array>,
  smoothing: number,
): Float32Array {
  const { pairTotals } = evidence;
  const k = smoothing * shop.orderWeight;
  const shares = new Float32Array(prior.length);
  let plain = 0;
  let tilted = 0;
  for (let product = 0; product + 1 < starts.length; product++) {
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      plain += together[at] + k * prior[at];
      tilted += (together[at] + k * prior[at]) * tilt[at];
    }
  }
  // Tilting must not change the overall scale, on which Flow adds its orders.
  const scale = plain / tilted;
  for (let product = 0; product + 1 < starts.length; product++) {
    let curatedShare = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) curatedShare += CURATED_SHARE * curated[at];
    const coldShare = coldness(shop, evidence, product);
    const [warmOrders, coldOrders] = [k * (1 - curatedShare) * (1 - coldShare), k * (1 - curatedShare) * coldShare];
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      const learned = scale * tilt[at] * (together[at] + warmOrders * prior[at]) + coldOrders * cold[at];
      shares[at] = (learned + k * CURATED_SHARE * curated[at]) / (pairTotals[product] + k);
    }
  }
  return shares;
}
