import type { Catalog } from "../catalog/catalog.ts";
import type { Baskets } from "../orders/baskets.ts";
import { type BasketsByProduct, basketsByProduct } from "../orders/pair-counts.ts";
import { agesInDays, typicalWeight } from "./order-weights.ts";
import type { PartnerRows } from "./partner-rows.ts";

/** The rarer types count as no type, which keeps the table of type pairs small. */
const MOST_TYPES = 512;

export interface TextSimilarity {
  /** Each product's closest products, closest first, with a cosine in (0, 1]. */
  neighbours: PartnerRows;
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
  holders: BasketsByProduct;
  ages: Float32Array;
  orderWeight: number;
  /** Each product's type, or 0 for none. */
  types: Uint16Array;
  typeCount: number;
}

export function indexTrainingData(data: TrainingData): IndexedData {
  const { baskets, catalog } = data;
  return {
    ...data,
    holders: basketsByProduct(baskets),
    ages: agesInDays(baskets),
    orderWeight: typicalWeight(baskets),
    ...numberTypes(catalog),
  };
}

function numberTypes({ products }: Catalog): Pick<IndexedData, "types" | "typeCount"> {
  const sizes = new Map<string, number>();
  for (const { type } of products) if (type) sizes.set(type, (sizes.get(type) ?? 0) + 1);
  const largest = [...sizes].sort((a, b) => b[1] - a[1]).slice(0, MOST_TYPES - 1);
  const numbers = new Map(largest.map(([type], at) => [type, at + 1]));
  const types = Uint16Array.from(products, ({ type }) => numbers.get(type ?? "") ?? 0);
  return { types, typeCount: numbers.size + 1 };
}
