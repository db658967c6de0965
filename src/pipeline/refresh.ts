// The part of `backfill` and `sync` that follows reading: learn, save, publish.

import type { Settings } from "../core/catalog/settings.ts";
import type { LineTally } from "../core/orders/history.ts";
import { keepStillGood } from "../core/publishing/still-good.ts";
import type { SnapshotInfo } from "../storage/manifest.ts";
import { saveSnapshot } from "../storage/save-snapshot.ts";
import { type Fitted, fitShop, type Orders } from "./fit.ts";
import { guardAgainstLoss } from "./guards.ts";
import type { MetafieldTally, Publication, Target } from "./publish.ts";
import type { RunOptions } from "./run.ts";
import { findings, type RunSummary } from "./summary.ts";

export interface RefreshOptions extends RunOptions {
  settings: Settings;
  /** Read the store page by page, not by a bulk operation. */
  paging?: boolean;
}

/** What was read, from files or a store. */
export interface Reading extends Orders, Pick<SnapshotInfo, "syncedUntil" | "filesUntil"> {
  lines: LineTally;
  unmatched?: RunSummary["unmatched"];
  /** Missing when files are read with no store. */
  target?: Target;
  recentOnly?: boolean;
  /** Set when a sync added this many orders to those held. */
  fetched?: number;
}

export interface Refresh {
  reading: Reading;
  fitted: Fitted;
  info: SnapshotInfo;
  publication?: Publication;
}

const NOTHING_WRITTEN: MetafieldTally = { written: 0, unchanged: 0, deleted: 0, refused: 0 };

// A run on files alone never needs Shopify's client.
const publishing = (): Promise<typeof import("./publish.ts")> => import("./publish.ts");

/** Does everything that can go wrong or needs consent, and changes nothing. */
export async function prepareRefresh(
  reading: Reading,
  held: SnapshotInfo | undefined,
  options: RefreshOptions,
): Promise<Refresh> {
  const { target, period, syncedUntil, filesUntil, recentOnly = false } = reading;
  const isSync = reading.fetched !== undefined;
  const fitted = await fitShop(reading, options, {
    tuning: isSync ? held?.tuning : undefined,
    meanings: held?.meanings,
  });
  const wanted =
    isSync && target ? keepStillGood(fitted.values, target.live, fitted.baskets, target.catalog) : fitted.values;
  await guardAgainstLoss({ fitted, held, target, recentOnly }, options);
  const publication = target && (await (await publishing()).preparePublication(target, wanted, options, !isSync));
  const info: SnapshotInfo = {
    store: target?.store.domain,
    shopId: target?.store.id,
    shopName: target?.store.name,
    currency: target?.store.currency,
    timeZone: target?.store.timeZone,
    savedAt: new Date(options.outside.now()).toISOString(),
    period,
    syncedUntil,
    filesUntil,
    usedSettingsFile: options.settings.file !== undefined,
    restored: options.dryRun ? held?.restored : undefined,
    meanings: fitted.rules.meanings,
    orders: fitted.orders,
    tuning: fitted.tuning,
  };
  return { reading, fitted, info, publication };
}

/** The folder comes first: a run that is cut short while publishing is finished by the next one. */
export async function completeRefresh(refresh: Refresh, options: RefreshOptions): Promise<RunSummary> {
  const { reading, fitted, info, publication } = refresh;
  const { catalog, history, target } = reading;
  options.progress.step("Saving");
  const published = publication?.plan.published ?? fitted.values;
  await saveSnapshot(options.dataFolder, { info, catalog, history, baskets: fitted.baskets, published });
  if (!target || !publication || options.dryRun) return summarise(refresh, options);
  return summarise(refresh, options, await (await publishing()).publish(target, publication, options));
}

export function summarise(
  { reading, fitted, publication }: Refresh,
  { dataFolder, dryRun = false }: RunOptions,
  done?: MetafieldTally,
): RunSummary {
  const { shop = [], products = [], unchanged = 0 } = publication?.plan ?? {};
  const pending = products.reduce((sum, { changes }) => sum + changes.length, shop.length);
  return {
    store: reading.target?.store.domain ?? null,
    dataFolder,
    dryRun,
    ...findings(fitted, reading.catalog),
    fetched: reading.fetched,
    lines: reading.lines,
    unmatched: reading.unmatched ?? [],
    metafields: done ? { ...done, pending: 0 } : { ...NOTHING_WRITTEN, unchanged, pending },
  };
}

export const describeOutcome = ({ orders, metafields }: RunSummary): string =>
  `Orders counted: ${orders.counted}. Metafields written: ${metafields.written}, refused: ${metafields.refused}.`;
