// The three switches that Shopify keeps apart from an app's scopes. Only a real query shows whether one is on.
import { DAY_MS } from "../support/days.ts";
import { hasScope, requireScopes, type Store } from "./connect.ts";
import { ACCESS_REQUESTS, AccessDenied, missingCustomerData } from "./failures.ts";

const ONE_ORDER = "query OneOrder { orders(first: 1) { nodes { id } } }";

const VISIBLE_MS = 60 * DAY_MS;
/** The 60-day window moves on while a read is under way. */
const WINDOW_MARGIN_MS = 6 * 60 * 60 * 1000;

export const ASK_FOR_ALL_ORDERS = `Request "Read all orders" under ${ACCESS_REQUESTS}, then add the read_all_orders scope in a new version of the app.`;
export const ALL_ORDERS_CURE = `${ASK_FOR_ALL_ORDERS} Or export all orders and run \`backfill --orders FILE --publish\`.`;
export const BULK_ACCESS_CURE = `For a quicker read, switch on "Bulk queries" under ${ACCESS_REQUESTS}, or for a partner's app under Partner Dashboard > API access requests.`;

/** Reads one order. With the scope granted, a denial can only mean protected customer data, however it is worded. */
export async function requireOrderAccess(store: Store): Promise<void> {
  requireScopes(store, ["read_orders"]);
  try {
    await store.client.request(ONE_ORDER);
  } catch (error) {
    throw error instanceof AccessDenied ? missingCustomerData() : error;
  }
}

type Visibility = Pick<Store, "scopes" | "now">;

/** Shopify silently leaves out the orders that were created before this time. */
export const visibleSince = (store: Visibility): number =>
  hasScope(store, "read_all_orders") ? -Infinity : store.now - VISIBLE_MS;

/** A read that starts now returns every order that was created from this time on, even if it takes hours. */
export const surelyVisibleSince = (store: Visibility): number => visibleSince(store) + WINDOW_MARGIN_MS;
