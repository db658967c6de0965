// The metafields' names, caps and shapes. Also bundled into the Flow script: nothing here may be newer than ES2020.
import type { ShopRules } from "./rules.ts";

export const NAMESPACE = "custom";
export const METAFIELD_VERSION = 1;

export interface MetafieldName {
  namespace: string;
  key: string;
  type: string;
}

const PRODUCT_LIST = "list.product_reference";
const DISCOVERY = "shopify--discovery--product_recommendation";

export const COUNTS: MetafieldName = { namespace: NAMESPACE, key: "bought_together", type: "json" };
export const LIST: MetafieldName = { namespace: NAMESPACE, key: "bought_together_products", type: PRODUCT_LIST };
export const MODEL: MetafieldName = { namespace: NAMESPACE, key: "bought_together_model", type: "json" };
export const SETTINGS: MetafieldName = { namespace: NAMESPACE, key: "bought_together_settings", type: "json" };
export const BEST_SELLERS: MetafieldName = {
  namespace: NAMESPACE,
  key: "bought_together_best_sellers",
  type: PRODUCT_LIST,
};
/** Flow's mark on an order that it has counted. */
export const COUNTED: MetafieldName = { namespace: NAMESPACE, key: "bought_together_counted", type: "boolean" };
export const COMPLEMENTARY: MetafieldName = { namespace: DISCOVERY, key: "complementary_products", type: PRODUCT_LIST };
export const RELATED: MetafieldName = { namespace: DISCOVERY, key: "related_products", type: PRODUCT_LIST };

export const MOST_WEIGHTS = 24;
export const MOST_STORED_COUNTS = 40;
export const MOST_PINS = 10;
export const MOST_BLOCKS = 100;
export const MOST_BEST_SELLERS = 24;

export interface Caps {
  /** Partners in `bought_together` once Flow has added to it. */
  counts: number;
  /** Products in `bought_together_products`, pins included. */
  list: number;
  /** Distinct products in the largest order that Flow counts. */
  orderProducts: number;
}

export const CAPS: Caps = { counts: 50, list: 12, orderProducts: 12 };

/** Partner id to the number of orders that held both. */
export type Counts = ReadonlyMap<string, number>;

/** `bought_together_model`. In JSON it also has `version`, `adjust` is an object, and absent lists are left out. */
export interface ProductModel {
  base: number;
  adjust: ReadonlyMap<string, number>;
  pinned?: string[];
  /** The merchant's blocks, then the shop's add-ons. */
  blocked?: string[];
  /** Those of its list that were never bought with it, and are there for their sales alone. Only `suggest` reads it. */
  popular?: string[];
  /** This product is personalised, so its own card links to its page. */
  chooseOnPage?: true;
  /** The Search & Discovery lists as we last wrote them. Empty once the merchant has taken that list over. */
  complementary?: string[];
  related?: string[];
}

/** `bought_together_settings`, as in JSON. */
export interface ShopSettings extends ShopRules {
  version: number;
  /** ISO 8601. Orders created up to then are in the published counts. Null if no order has a date. */
  cutoff: string | null;
  caps: Caps;
}

/** What the drawer can read on one product. */
export interface ProductValues {
  counts: Counts;
  /** Pins first, then the best candidates. */
  list: string[];
  model?: ProductModel;
  /** Search & Discovery's complementary products, whoever wrote them. */
  complementary?: string[];
}

/** What the drawer can read in the whole shop. */
export interface PublishedValues {
  products: Pick<ReadonlyMap<string, ProductValues>, "get">;
  bestSellers: string[];
  settings: ShopSettings;
}
