import { productById } from "../../core/catalog/catalog.ts";
import { findDrift } from "../../core/publishing/drift.ts";
import { API_VERSION } from "../../shopify/client.ts";
import { hasScope, requireScopes, type Store } from "../../shopify/connect.ts";
import {
  definitionName,
  howToDefine,
  MARKER_DEFINITION,
  missingDefinitions,
  VALUE_DEFINITIONS,
} from "../../shopify/definitions.ts";
import { countFlowMarks } from "../../shopify/flow-marks.ts";
import { ALL_ORDERS_CURE, ASK_FOR_ALL_ORDERS, requireOrderAccess } from "../../shopify/order-access.ts";
import type { LiveCatalog } from "../../shopify/read-catalog.ts";
import type { Snapshot } from "../../storage/snapshot.ts";
import { plural } from "../../support/wording.ts";
import { hint, ok, problem, type Verdict } from "./finding.ts";

const RUN_SYNC = "Run `bought-together sync`.";

export function checkScopes(store: Store, snapshot: Snapshot | undefined): Verdict {
  requireScopes(store, ["read_orders", "write_products"]);
  if (hasScope(store, "read_all_orders")) return ok("The app can read all orders and write products.");
  const message = "Without read_all_orders, Shopify shows only the last 60 days of orders.";
  if (snapshot?.info.filesUntil === undefined) return hint(message, ALL_ORDERS_CURE);
  return hint(
    message,
    `The older ones came from your export, so keep a copy of the data folder and sync at least monthly. You can also let the app read them. ${ASK_FOR_ALL_ORDERS}`,
  );
}

export async function checkOrderAccess(store: Store): Promise<Verdict> {
  await requireOrderAccess(store);
  return ok("The app may read orders.");
}

export function checkApiVersion({ apiVersion = API_VERSION }: Store): Verdict {
  if (apiVersion === API_VERSION) return ok(`The store answers with version ${API_VERSION}.`);
  return problem(
    `Shopify has retired version ${API_VERSION}, and answers with ${apiVersion}.`,
    "Upgrade bought-together.",
  );
}

export async function checkDefinitions(store: Store): Promise<Verdict[]> {
  const missing = await missingDefinitions(store.client, [...VALUE_DEFINITIONS, MARKER_DEFINITION]);
  if (missing.length === 0) return [ok("All metafields are defined.")];
  if (!store.settings)
    return [hint("Some metafields are not defined yet.", "`bought-together backfill` defines them.")];
  return missing.map((definition) => {
    const message = `The ${definitionName(definition)} has no definition.`;
    if (definition.ownerType === "PRODUCT") return problem(message, RUN_SYNC);
    return hint(message, `Only Flow needs it. ${howToDefine(definition)}`);
  });
}

export async function checkDrift({ catalog, live }: LiveCatalog, snapshot: Snapshot): Promise<Verdict[]> {
  const { differing, outdated } = findDrift(await snapshot.published(), live, catalog);
  const some = (ids: string[]): string =>
    `${plural(ids.length, "product")}, such as "${productById(catalog, ids[0])?.title}"`;
  const verdicts: Verdict[] = [];
  if (differing.length > 0)
    verdicts.push(problem(`The store differs from the data folder on ${some(differing)}.`, RUN_SYNC));
  if (outdated.length > 0) {
    verdicts.push(hint(`Products that are no longer on sale are still listed on ${some(outdated)}.`, RUN_SYNC));
  }
  return verdicts.length > 0 ? verdicts : [ok("The store holds what the last run published.")];
}

export async function checkFlow(store: Store): Promise<Verdict> {
  const { marked, orders } = await countFlowMarks(store.client);
  if (marked > 0) return ok(`Flow has counted ${marked} of the latest ${plural(orders, "order")}.`);
  return hint(
    "Flow has counted none of the latest orders. Flow is optional, as sync counts them too.",
    "To count each order at once, run `bought-together flow` and import the workflow.",
  );
}
