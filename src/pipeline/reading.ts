import type { Catalog } from "../core/catalog/catalog.ts";
import type { Period } from "../core/orders/baskets.ts";
import type { Reach } from "../core/orders/gaps.ts";
import type { HeldHistory } from "../core/orders/held-history.ts";
import type { LineTally } from "../core/orders/history.ts";
import type { FileOrderTally } from "../core/orders/merge-history.ts";
import type { Store } from "../shopify/connect.ts";
import type { LiveCatalog } from "../shopify/read-catalog.ts";

/** The store to publish to, with its products and the metafields that it holds now. */
export interface Target extends LiveCatalog {
  store: Store;
}

/** What was read, from files or a store. */
export interface Reading {
  history: HeldHistory;
  catalog: Catalog;
  period: Period;
  reach: Reach;
  lines: LineTally;
  unmatched?: { name: string; lines: number }[];
  /** Missing when files are read with no store. */
  target?: Target;
  /** The orders come from an API that hides all but the last 60 days. */
  recentOnly?: boolean;
  /** How many orders a sync fetched, and what became of those from files. */
  fetched?: number;
  fileOrders?: FileOrderTally;
}
