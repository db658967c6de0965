import type { Catalog } from "../core/catalog/catalog.ts";
import type { AddOn } from "../core/orders/add-ons.ts";
import type { OrderTally } from "../core/orders/baskets.ts";
import type { LineTally } from "../core/orders/history.ts";
import type { FileOrderTally } from "../core/orders/merge-history.ts";
import type { Plan } from "../core/publishing/plan.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { isAddOn } from "../core/shared/rules.ts";
import { formatDay } from "../support/days.ts";
import { TopList } from "../support/top-list.ts";
import type { FittedRun } from "./fitted-run.ts";
import type { RunOptions } from "./run.ts";

const TOP_PAIRS = 5;

export interface TopPair {
  ids: [string, string];
  titles: [string, string];
  orders: number;
}

export interface MetafieldTally {
  written: number;
  unchanged: number;
  deleted: number;
  refused: number;
}

/** What `backfill --json` and `sync --json` print. */
export interface RunSummary {
  store: string | null;
  dataFolder: string;
  dryRun: boolean;
  /** Whether the data folder now holds this run. */
  saved: boolean;
  /** All the orders that the data folder holds. */
  orders: OrderTally;
  /** How many of them a sync fetched. */
  fetched?: number;
  fileOrders?: FileOrderTally;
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

interface Outcome {
  saved: boolean;
  plan?: Plan;
  /** Missing when nothing was published. */
  done?: MetafieldTally;
}

export function summarise(
  { reading, fitted }: FittedRun,
  { saved, plan, done }: Outcome,
  options: RunOptions,
): RunSummary {
  const { catalog, target } = reading;
  const { baskets, values } = fitted;
  const isKnown = (time: number): boolean => !Number.isNaN(time);
  const [first, last] = [baskets.processedAt.find(isKnown), baskets.processedAt.findLast(isKnown)].map((time) =>
    time === undefined ? undefined : formatDay(time, target?.store.timeZone),
  );
  const withSuggestions = catalog.products.filter(({ id }) => values.products.get(id)?.list.length).length;
  const pending = plan?.products.reduce((sum, { changes }) => sum + changes.length, plan.shop.length) ?? 0;
  return {
    store: target?.store.domain ?? null,
    dataFolder: options.dataFolder,
    dryRun: options.dryRun ?? false,
    saved,
    orders: fitted.orders,
    fetched: reading.fetched,
    fileOrders: reading.fileOrders,
    lines: reading.lines,
    unmatched: reading.unmatched ?? [],
    dates: first && last ? { first, last } : null,
    products: { total: catalog.products.length, withSuggestions },
    topPairs: topPairs(catalog, values),
    addOns: fitted.addOns,
    model: fitted.tuning.note,
    metafields: done
      ? { ...done, pending: 0 }
      : { written: 0, unchanged: plan?.unchanged ?? 0, deleted: 0, refused: 0, pending },
  };
}

export const describeOutcome = ({ orders, metafields }: RunSummary): string =>
  `Orders counted: ${orders.counted}. Metafields written: ${metafields.written}, refused: ${metafields.refused}.`;

/** The stored counts always include a product's highest, so the top pairs are among them. */
function topPairs({ products, positions }: Catalog, published: PublishedValues): TopPair[] {
  const top = new TopList<TopPair>(TOP_PAIRS);
  for (const [position, product] of products.entries()) {
    if (isAddOn(product.id, published.settings)) continue;
    for (const [id, orders] of published.products.get(product.id)?.counts ?? []) {
      if (orders <= top.floor) continue;
      const partner = positions.get(id) ?? -1;
      if (partner < position || isAddOn(id, published.settings)) continue;
      top.offer({ ids: [product.id, id], titles: [product.title, products[partner].title], orders }, orders);
    }
  }
  return top.items;
}
