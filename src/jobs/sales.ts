import { createCatalog } from "../core/catalog/catalog.ts";
import { productsNamed } from "../core/catalog/find-product.ts";
import { resolveRules } from "../core/catalog/resolve-rules.ts";
import { defaultSettings, type Settings } from "../core/catalog/settings.ts";
import { CSV_START, salesCsv } from "../core/sales/csv.ts";
import { type SalesPeriod, salesPeriod } from "../core/sales/period.ts";
import { type Sales, sumSales } from "../core/sales/sales.ts";
import type { Product } from "../core/shared/product.ts";
import { noRules, type ShopRules } from "../core/shared/rules.ts";
import { connect, requireScopes, type Store } from "../shopify/connect.ts";
import { ASK_FOR_ALL_ORDERS, requireOrderAccess, visibleSince } from "../shopify/order-access.ts";
import { readSoldOrders } from "../shopify/read-sales.ts";
import { readManifest } from "../storage/manifest.ts";
import { checkResultPath, type ResultKind, saveResult } from "../storage/result-file.ts";
import { saveSales } from "../storage/sales-file.ts";
import { UsageError, UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

const CSV_FILE: ResultKind = {
  name: "list of credited lines",
  start: CSV_START,
  chooseAnother: "Name another file with --csv, such as sales.csv.",
};

export interface SalesOptions {
  /** A day of the shop's calendar. */
  since?: string;
  /** Where to list the credited lines. */
  csv?: string;
  /** It need not exist. */
  dataFolder: string;
  settings: Settings;
  progress: Progress;
  outside: Outside;
}

export async function sales(options: SalesOptions): Promise<Sales> {
  const { csv, progress } = options;
  if (csv !== undefined) await checkResultPath(csv, CSV_FILE);
  progress.step("Connecting to the store");
  const store = await connect(options.outside);
  requireScopes(store, ["read_orders", "read_products"]);
  await requireOrderAccess(store);
  const period = periodIn(store, options);

  progress.step("Reading orders");
  const { result, complete } = await readSoldOrders(store, period, progress);
  const rules = rulesOf(store, options.settings, result.products);
  const summed = sumSales(result.orders, { period, currency: store.currency, rules });
  const figures: Sales = { store: store.domain, ...summed.sales, incomplete: complete ? undefined : true };

  if (csv !== undefined) {
    progress.step(`Listing the credited lines in ${csv}`);
    await saveResult(csv, CSV_FILE, salesCsv({ ...summed, sales: figures }));
  }
  await leaveForReport(figures, store, options);
  return figures;
}

function periodIn(store: Store, { since, progress }: SalesOptions): SalesPeriod {
  const period = salesPeriod(since, store.now, store.timeZone, visibleSince(store));
  if (period.start > period.end) {
    throw new UsageError(`${since} is still to come in the shop's time zone.`, `Give --since ${period.to} or earlier.`);
  }
  if (period.askedFrom) progress.warn(`Shopify shows this app only the last 60 days of orders. ${ASK_FOR_ALL_ORDERS}`);
  return period;
}

/** The settings file's rules, or with no file those that were last published. */
function rulesOf(store: Store, settings: Settings, sold: Product[]): ShopRules {
  const published = store.settings ?? noRules();
  if (!settings.file) return published;
  const { exclude, ignoreSources } = settings;
  const catalog = createCatalog(sold);
  const clear = exclude.products.filter((name) => productsNamed(catalog, name).length === 1);
  // Only a run with the whole catalog knows what a shared title or a former name means.
  const products = clear.length === exclude.products.length ? clear : [...clear, ...published.exclude.products];
  const rules = { ...defaultSettings(), exclude: { ...exclude, products }, ignoreSources };
  // A rule may name a product that did not sell in this period, which is no cause for a warning.
  return resolveRules(rules, catalog, (): void => {});
}

/** The figures are right whatever is wrong with the folder, so it can only cause a warning. */
async function leaveForReport(figures: Sales, store: Store, { dataFolder, progress }: SalesOptions): Promise<void> {
  try {
    const info = (await readManifest(dataFolder))?.info;
    if (info?.store === store.domain && info.shopId === store.id) await saveSales(dataFolder, figures);
    else if (info)
      progress.note?.(`${dataFolder} was not filled from this store, so its report will not show these sales.`);
  } catch (error) {
    if (!(error instanceof UserError || (error instanceof Error && "code" in error))) throw error;
    progress.warn(`The figures were not saved for the report. ${error.message}`);
  }
}
