import { coldness } from "./coldness.ts";
import { type Evidence, LEADING_PARTNERS } from "./evidence.ts";
import type { PartnerRows } from "./partner-rows.ts";
import { Tally } from "./tally.ts";
import type { IndexedData } from "./training-data.ts";
import { widerNeighbours } from "./wider-neighbours.ts";

/** A high power of the cosine lets the few close neighbours outvote the many loose ones. Loose ones still lend well. */
const CLOSENESS_POWER = { standIn: 4, lender: 1 };
/** Among neighbours, those that sell are preferred by this power of their popularity. */
const POPULARITY_POWER = 0.3;
/** A neighbour with fewer orders than this lends its partners less firmly. */
const FIRM_LENDER_ORDERS = 20;
/** A neighbour or partner that makes up less of a row than this is not followed further. */
const SMALLEST_SHARE = 0.01;
/** How many of its closest neighbours stand in for a partner. */
const STAND_INS = 12;

/** The reasons to suggest each partner for one product. All but `together` are shares of the row. */
export class Signals {
  /** The weight of the orders that hold both. */
  readonly together: Tally;
  /** What sells with the product's text neighbours. */
  readonly borrowed: Tally;
  /** Those neighbours themselves. */
  readonly similar: Tally;
  /** The text neighbours of what sells with the product. */
  readonly similarToPartners: Tally;
  readonly curated: Tally;
  private readonly shop: IndexedData;
  private readonly evidence: Evidence;
  private readonly standIns?: PartnerRows;
  private readonly lenders?: PartnerRows;
  private readonly complements?: PartnerRows;

  constructor(shop: IndexedData, evidence: Evidence, wanted?: Uint8Array) {
    const { productCount } = shop.baskets;
    this.shop = shop;
    this.evidence = evidence;
    this.together = new Tally(productCount);
    this.borrowed = new Tally(productCount);
    this.similar = new Tally(productCount);
    this.similarToPartners = new Tally(productCount);
    this.curated = new Tally(productCount);
    if (shop.curated) this.complements = asShares(shop.curated, 1, new Float32Array(productCount).fill(1));
    if (!shop.text) return;
    const appeal = evidence.popularity.map((share) => share ** POPULARITY_POWER);
    const firmness = evidence.pairTotals.map((total) => total / (total + FIRM_LENDER_ORDERS * shop.orderWeight));
    const { listable, soldOut } = shop;
    const neighbours = widerNeighbours(
      shop.text,
      [(other) => evidence.pairTotals[other] > 0, (other) => listable[other] === 1 && !soldOut?.[other]],
      (product) => wanted?.[product] !== 0 && listable[product] === 1 && coldness(shop, evidence, product) > 0,
    );
    const prices = Float32Array.from(shop.catalog.products, ({ price }) => price ?? 0);
    this.standIns = asShares(neighbours, CLOSENESS_POWER.standIn, appeal, prices);
    this.lenders = asShares(neighbours, CLOSENESS_POWER.lender, firmness, prices);
  }

  gather(product: number): void {
    const { standIns, lenders, complements } = this;
    const { pairs, pairTotals } = this.evidence;
    const { curated, orderWeight } = this.shop;
    for (const tally of [this.together, this.borrowed, this.similar, this.similarToPartners, this.curated])
      tally.clear();
    addRow(this.together, pairs, product, 1);
    // The first curated weight says how far the whole row is to be trusted.
    if (curated && complements) addRow(this.curated, complements, product, curated.weights[curated.starts[product]]);
    if (!standIns || !lenders) return;

    addRow(this.similar, standIns, product, 1);
    for (let at = lenders.starts[product]; at < lenders.starts[product + 1]; at++) {
      const lender = lenders.partners[at];
      if (lenders.weights[at] < SMALLEST_SHARE) continue;
      addRow(this.borrowed, pairs, lender, lenders.weights[at] / pairTotals[lender], LEADING_PARTNERS);
    }
    const end = Math.min(pairs.starts[product] + LEADING_PARTNERS, pairs.starts[product + 1]);
    for (let at = pairs.starts[product]; at < end; at++) {
      const share = pairs.weights[at] / (pairTotals[product] + orderWeight);
      if (share >= SMALLEST_SHARE) addRow(this.similarToPartners, standIns, pairs.partners[at], share, STAND_INS);
    }
  }
}

function addRow(tally: Tally, rows: PartnerRows, product: number, times: number, most?: number): void {
  const { starts, partners, weights } = rows;
  const end = most === undefined ? starts[product + 1] : Math.min(starts[product] + most, starts[product + 1]);
  tally.addEach(partners, weights, starts[product], end, times);
}

/** Each weight to a power, times its partner's factor and the likeness of their prices, as a share of its row. */
function asShares(
  { starts, partners, weights }: PartnerRows,
  power: number,
  factors: Float32Array,
  prices?: Float32Array,
): PartnerRows {
  const shares = new Float32Array(weights.length);
  for (let product = 0; product + 1 < starts.length; product++) {
    let total = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      shares[at] = factors[partners[at]] * (prices ? priceLikeness(prices[product], prices[partners[at]]) : 1);
      for (let times = 0; times < power; times++) shares[at] *= weights[at];
      total += shares[at];
    }
    for (let at = starts[product]; at < starts[product + 1] && total > 0; at++) shares[at] /= total;
  }
  return { starts, partners, weights: shares };
}

/** A phone and its case share their words, but not their price. It is 1 where a price is unknown. */
const priceLikeness = (a: number, b: number): number =>
  a > 0 && b > 0 ? Math.sqrt(Math.min(a, b) / Math.max(a, b)) : 1;
