import type { Catalog } from "../core/catalog/catalog.ts";
import { type AddOn, likelyAddOns } from "../core/orders/add-ons.ts";
import type { OrderTally } from "../core/orders/baskets.ts";
import type { LineTally } from "../core/orders/history.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { formatDay } from "../support/days.ts";
import { TopList } from "../support/top-list.ts";
import type { Fitted } from "./fit.ts";
import type { MetafieldTally } from "./publish.ts";

const TOP_PAIRS = 5;

export interface TopPair {
  ids: [string, string];
  titles: [string, string];
  orders: number;
}

/** What `backfill --json` and `sync --json` print. */
export interface RunSummary {
  store: string | null;
  dataFolder: string;
  dryRun: boolean;
  /** All the orders that the data folder holds. */
  orders: OrderTally;
  /** How many of them a sync fetched. */
  fetched?: number;
  lines: LineTally;
  unmatched: { name: string; lines: number }[];
  dates: { first: string; last: string } | null;
  products: { total: number; withSuggestions: number };
  topPairs: TopPair[];
  addOns: AddOn[];
  model: string;
  /** `pending` is what a dry run would have written or deleted. */
  metafields: MetafieldTally & { pending: number };
}

type Findings = Pick<RunSummary, "orders" | "dates" | "products" | "topPairs" | "addOns" | "model">;

export function findings({ baskets, orders, values: published, tuning }: Fitted, catalog: Catalog): Findings {
  const first = baskets.processedAt.find((time) => !Number.isNaN(time));
  const last = baskets.processedAt.findLast((time) => !Number.isNaN(time));
  const withSuggestions = catalog.products.filter(({ id }) => published.products.get(id)?.list.length).length;
  return {
    orders,
    dates: first === undefined || last === undefined ? null : { first: formatDay(first), last: formatDay(last) },
    products: { total: catalog.products.length, withSuggestions },
    topPairs: topPairs(catalog, published),
    addOns: likelyAddOns(baskets, catalog),
    model: tuning.note,
  };
}

/** The stored counts always include a product's highest, so the top pairs are among them. */
function topPairs({ products, positions }: Catalog, published: PublishedValues): TopPair[] {
  const top = new TopList<TopPair>(TOP_PAIRS);
  for (const [position, product] of products.entries()) {
    for (const [id, orders] of published.products.get(product.id)?.counts ?? []) {
      if (orders <= top.floor) continue;
      const partner = positions.get(id) ?? -1;
      if (partner < position) continue;
      top.offer({ ids: [product.id, id], titles: [product.title, products[partner].title], orders }, orders);
    }
  }
  return top.items;
}
