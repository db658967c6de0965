import type { Catalog } from "../core/catalog/catalog.ts";
import { resolveRules } from "../core/catalog/resolve-rules.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { fitModel } from "../core/model/fit.ts";
import type { Tuning } from "../core/model/tuning.ts";
import { type Baskets, type OrderTally, type Period, selectBaskets } from "../core/orders/baskets.ts";
import type { History } from "../core/orders/history.ts";
import { pairRows } from "../core/orders/pair-counts.ts";
import { type LiveValues, readProductValues } from "../core/publishing/live-values.ts";
import { productValues, shopSettings } from "../core/publishing/product-values.ts";
import { isStillGood } from "../core/publishing/still-good.ts";
import type { ProductValues, PublishedValues } from "../core/shared/metafields.ts";
import { UserError } from "../support/errors.ts";
import { modelInput } from "./model-input.ts";
import type { RunOptions } from "./run.ts";

export interface Orders {
  history: History;
  catalog: Catalog;
  period: Period;
}

export interface Learned {
  baskets: Baskets;
  orders: OrderTally;
  tuning: Tuning;
  published: PublishedValues;
}

/** What a sync keeps as far as it can, so that it writes little. */
export interface Earlier {
  tuning: Tuning;
  live: LiveValues;
}

/** From orders to the values that the drawer reads: the rules, the counts and the model. */
export async function learn(
  { history, catalog, period }: Orders,
  { settings, dataFolder, progress }: RunOptions & { settings: Settings },
  earlier?: Earlier,
): Promise<Learned> {
  const rules = resolveRules(settings, catalog, (message) => progress.warn(message));
  const { baskets, orders } = selectBaskets(history, catalog, rules, period);
  if (orders.counted === 0) explainNoOrders(orders, settings.coldStart && catalog.products.length > 1, progress);

  const input = await modelInput({ catalog, baskets, rules, settings, dataFolder, progress });
  progress.step("Learning what goes together");
  const { weights, bestSellers, tuning } = fitModel({ ...input, earlier: earlier?.tuning });

  const products = new Map<string, ProductValues>();
  for (const row of pairRows(baskets)) {
    const { id } = catalog.products[row.product];
    const fresh = productValues(row, weights, catalog, rules);
    if (!fresh) continue;
    const stored = readProductValues(earlier?.live.products.get(id) ?? {});
    products.set(id, stored && isStillGood(stored, fresh, row, catalog, rules) ? stored : fresh);
  }
  const published = {
    products,
    bestSellers: bestSellers.map((position) => catalog.products[position].id),
    // The newest order that we hold, not the clock: Flow then counts one that Shopify's search had not yet listed.
    settings: shopSettings(rules, newestOrder(history, period.cutoff)),
  };
  return { baskets, orders, tuning, published };
}

export const newestOrder = ({ createdAt }: History, cutoff: number = Infinity): number | undefined =>
  createdAt.findLast((time) => time <= cutoff);

function explainNoOrders({ read, skipped }: OrderTally, coldStart: boolean, progress: RunOptions["progress"]): void {
  const reasons = Object.keys(skipped).join(", ").replaceAll("_", " ");
  const cause = read === 0 ? "There are no orders." : `None of the orders counts (${reasons}).`;
  if (coldStart) {
    progress.warn(`${cause} Suggestions come from the products' text until there are some.`);
    return;
  }
  throw new UserError(
    `${cause} There is nothing to suggest from.`,
    "Check the store or the files, --since and the settings. A shop with products but no orders needs coldStart on.",
  );
}
