import type { Catalog } from "../catalog/catalog.ts";
import type { Baskets } from "../orders/baskets.ts";
import { type BasketsByProduct, basketsByProduct } from "../orders/pair-counts.ts";
import { type Grouping, groupBy } from "./groups.ts";
import { agesInDays, typicalWeight } from "./order-weights.ts";
import type { PartnerRows, WeightedPartner } from "./partner-rows.ts";

/** A larger order weighs next to nothing, and would take most of the time. */
const LARGEST_WEIGHED_ORDER = 300;

export interface TextSimilarity {
  /** Each product's closest products, closest first, with a cosine in (0, 1]. */
  neighbours: PartnerRows;
  /** The same for one product, among those that are accepted. */
  closest(product: number, count: number, accept: (other: number) => boolean): WeightedPartner[];
  cosineWith(product: number): (other: number) => number;
}

/** All that the model learns from. Products are catalog positions. */
export interface TrainingData {
  catalog: Catalog;
  baskets: Baskets;
  /** 1 for each product that may be suggested. */
  listable: Uint8Array;
  /** 1 for each product that is out of stock today. */
  soldOut?: Uint8Array;
  /** Tells which partners the merchant has blocked for a product, if there are any. */
  blockedFor?(product: number): ((partner: number) => boolean) | undefined;
  /** Without it there is no cold start: only what was bought together or curated is suggested. */
  text?: TextSimilarity;
  /** Complements from `curate`, best first, with a weight in (0, 1]. */
  curated?: PartnerRows;
}

/** The data, with the indexes that no setting changes. */
export interface IndexedData extends TrainingData {
  /** Only of the baskets that pairs are learned from. */
  holders: BasketsByProduct;
  ages: Float32Array;
  orderWeight: number;
  /** By type, vendor and category. */
  groupings: Grouping[];
}

export function indexTrainingData(data: TrainingData): IndexedData {
  const { baskets, catalog } = data;
  return {
    ...data,
    holders: basketsByProduct(baskets, LARGEST_WEIGHED_ORDER),
    ages: agesInDays(baskets),
    orderWeight: typicalWeight(baskets),
    groupings: [groupBy(catalog, "type"), groupBy(catalog, "vendor"), groupBy(catalog, "category")],
  };
}
