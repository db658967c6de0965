import { moveHighestFirst } from "../../support/highest.ts";
import { type Evidence, SHORTLIST_DAMPING } from "./evidence.ts";
import { Signals } from "./signals.ts";
import { dropSpareSoldOut } from "./stock.ts";
import { Tally } from "./tally.ts";
import type { IndexedData } from "./training-data.ts";

const BEST_SELLERS_CONSIDERED = 24;
/** For the shortlist alone, each part of the prior counts as this many orders. */
const SHORTLIST_ORDERS = 4;
const ALWAYS_SHORTLISTED = 1e9;

/** The partners worth weighing for each product, with their `Signals`. Row p is `starts[p]` up to `starts[p + 1]`. */
export interface Candidates {
  starts: Uint32Array;
  partners: Uint32Array;
  together: Float32Array;
  borrowed: Float32Array;
  similar: Float32Array;
  similarToPartners: Float32Array;
  curated: Float32Array;
  logTypeLift: Float32Array;
  cosine: Float32Array;
}

/** At most `width` a product. Rows that are not `wanted` stay empty. */
export function findCandidates(shop: IndexedData, evidence: Evidence, width: number, wanted?: Uint8Array): Candidates {
  const { productCount } = shop.baskets;
  const room = width * (wanted ? wanted.reduce((sum, flag) => sum + flag, 0) : productCount);
  const column = (): Float32Array => new Float32Array(room);
  const candidates: Candidates = {
    starts: new Uint32Array(productCount + 1),
    partners: new Uint32Array(room),
    together: column(),
    borrowed: column(),
    similar: column(),
    similarToPartners: column(),
    curated: column(),
    logTypeLift: column(),
    cosine: column(),
  };
  const signals = new Signals(shop, evidence, wanted);
  const shortlist = new Shortlist(shop, evidence);
  for (let product = 0; product < productCount; product++) {
    candidates.starts[product + 1] = candidates.starts[product];
    if (wanted && !wanted[product]) continue;
    // Shipping protection that is excluded is still in the cart, and must not add guesses to it.
    if (!shop.listable[product] && evidence.sales[product] === 0) continue;
    signals.gather(product);
    fillRow(candidates, product, shortlist.pick(product, signals, width), signals, shop, evidence);
  }
  return candidates;
}

/** The same candidates, with their orders weighed anew. */
export function recounted(candidates: Candidates, { pairs }: Evidence): Candidates {
  const { starts, partners } = candidates;
  const together = new Float32Array(partners.length);
  const row = new Tally(starts.length);
  for (let product = 0; product + 1 < starts.length; product++) {
    row.addEach(pairs.partners, pairs.weights, pairs.starts[product], pairs.starts[product + 1], 1);
    for (let at = starts[product]; at < starts[product + 1]; at++) together[at] = row.sums[partners[at]];
    row.clear();
  }
  return { ...candidates, together };
}

function fillRow(
  candidates: Candidates,
  product: number,
  partners: Uint32Array,
  signals: Signals,
  { text }: IndexedData,
  { lifts: [typeLift] }: Evidence,
): void {
  const cosineWith = text?.cosineWith(product);
  let at = candidates.starts[product];
  for (let place = 0; place < partners.length; place++, at++) {
    const partner = partners[place];
    candidates.partners[at] = partner;
    candidates.together[at] = signals.together.sums[partner];
    candidates.borrowed[at] = signals.borrowed.sums[partner];
    candidates.similar[at] = signals.similar.sums[partner];
    candidates.similarToPartners[at] = signals.similarToPartners.sums[partner];
    candidates.curated[at] = signals.curated.sums[partner];
    candidates.logTypeLift[at] = Math.log(typeLift.between(product, partner));
    if (cosineWith) candidates.cosine[at] = cosineWith(partner);
  }
  candidates.starts[product + 1] = at;
}

/** Picks partners by a fixed, rough blend of the signals, so that most trials can share one shortlist. */
class Shortlist {
  private readonly promise: Tally;
  private readonly picked: Uint32Array;
  /** 0 for a product that may not be listed. */
  private readonly damping: Float32Array;
  private readonly bestSellers: Uint32Array;
  private readonly bestSellerShares: Float32Array;
  private readonly priorWeight: number;
  private readonly shop: IndexedData;

  constructor(shop: IndexedData, { popularity }: Evidence) {
    const { listable, soldOut, text, orderWeight } = shop;
    this.shop = shop;
    this.promise = new Tally(listable.length);
    this.picked = new Uint32Array(listable.length);
    this.damping = popularity.map((share, product) => listable[product] * share ** -SHORTLIST_DAMPING);
    const products = Uint32Array.from(listable.keys()).filter((product) => listable[product]);
    const size = dropSpareSoldOut(products, products.length, popularity, BEST_SELLERS_CONSIDERED, soldOut);
    moveHighestFirst(products, size, popularity, BEST_SELLERS_CONSIDERED);
    this.bestSellers = products.subarray(0, text ? BEST_SELLERS_CONSIDERED : 0);
    this.bestSellerShares = Float32Array.from(this.bestSellers, (product) => popularity[product]);
    this.priorWeight = SHORTLIST_ORDERS * orderWeight;
  }

  /** The result is only good until the next call. */
  pick(product: number, signals: Signals, width: number): Uint32Array {
    const { promise, picked, damping, bestSellers, priorWeight } = this;
    promise.clear();
    promise.addTally(signals.together, 1);
    promise.addTally(signals.curated, ALWAYS_SHORTLISTED);
    promise.addTally(signals.borrowed, priorWeight);
    promise.addTally(signals.similar, priorWeight);
    promise.addTally(signals.similarToPartners, priorWeight);
    promise.addEach(bestSellers, this.bestSellerShares, 0, bestSellers.length, priorWeight);
    const { sums, found } = promise;
    const isBlocked = this.shop.blockedFor?.(product);
    let size = 0;
    for (let at = 0; at < promise.size; at++) {
      const partner = found[at];
      sums[partner] *= damping[partner];
      if (damping[partner] > 0 && partner !== product && !isBlocked?.(partner)) picked[size++] = partner;
    }
    size = dropSpareSoldOut(picked, size, sums, width, this.shop.soldOut);
    moveHighestFirst(picked, size, sums, width);
    return picked.subarray(0, Math.min(width, size));
  }
}
