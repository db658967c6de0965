import type { Catalog } from "../core/catalog/catalog.ts";
import { type Meanings, type ResolvedRules, resolveRules } from "../core/catalog/resolve-rules.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { fitModel } from "../core/model/fit.ts";
import type { Tuning } from "../core/model/tuning.ts";
import { type AddOn, findAddOns } from "../core/orders/add-ons.ts";
import { type Baskets, type OrderTally, type Period, selectBaskets } from "../core/orders/baskets.ts";
import type { History } from "../core/orders/history.ts";
import { newestOrder } from "../core/orders/history-span.ts";
import { publishedValues } from "../core/publishing/product-values.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { UserError } from "../support/errors.ts";
import { modelInput } from "./model-input.ts";
import type { RunOptions } from "./run.ts";

const NO_PAIRS =
  "No order holds two products that count, so there is no pair to learn from. " +
  "If you read a file, check that each order's lines share its name or id.";

export interface Orders {
  history: History;
  catalog: Catalog;
  period: Period;
}

export interface Fitted {
  baskets: Baskets;
  orders: OrderTally;
  rules: ResolvedRules;
  /** Those that are left out, and the doubtful ones. */
  addOns: AddOn[];
  tuning: Tuning;
  values: PublishedValues;
}

/** What an earlier run worked out. A sync keeps its tuning, so that it writes little. */
export interface Earlier {
  tuning?: Tuning;
  meanings?: Meanings;
}

/** From orders to the values that the drawer reads: the rules, the counts and the model. */
export async function fitShop(
  { history, catalog, period }: Orders,
  { settings, dataFolder, progress, outside }: RunOptions & { settings: Settings },
  earlier: Earlier,
): Promise<Fitted> {
  const resolved = resolveRules(settings, catalog, (message) => progress.warn(message), earlier.meanings);
  const { baskets, orders } = selectBaskets(history, catalog, resolved, period);
  if (orders.counted === 0) explainNoOrders(orders, settings.coldStart && catalog.products.length > 1, progress);
  else if (baskets.items.length === orders.counted) progress.warn(NO_PAIRS);

  const addOns = findAddOns({ baskets, orders }, catalog, resolved.notAddOns);
  const leftOut = addOns.filter((addOn) => addOn.leftOut).map(({ id }) => id);
  // Sorted, so that a change in their sales alone rewrites nothing.
  const rules = { ...resolved, addOns: leftOut.sort() };

  const input = await modelInput({ catalog, baskets, rules, settings, dataFolder, progress, outside });
  progress.step("Learning what goes together");
  const model = fitModel({ ...input, earlier: earlier.tuning });
  // The newest order that we hold, not the clock: Flow then counts one that Shopify's search had not yet listed.
  const cutoff = newestOrder(history, period.cutoff);
  const values = publishedValues({ model, baskets, catalog, rules, cutoff });
  return { baskets, orders, rules, addOns, tuning: model.tuning, values };
}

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
