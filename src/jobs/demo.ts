import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { productById } from "../core/catalog/catalog.ts";
import { defaultSettings } from "../core/catalog/settings.ts";
import { type ExplainedSuggestion, explainSuggestions } from "../core/reasons.ts";
import { sampleSales } from "../demo/sample-sales.ts";
import { isSampleCatalog, writeSampleShop } from "../demo/sample-shop.ts";
import type { RunSummary } from "../pipeline/summary.ts";
import { saveSales } from "../storage/sales-file.ts";
import { findSnapshot, openSnapshot } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";
import { backfill } from "./backfill.ts";
import { type WrittenReport, writeReport } from "./report.ts";

const EXPORTS_FOLDER = "sample-shop";
const SAMPLE_CART = ["ceramic-dripper", "matcha"];
const SUGGESTIONS = 3;

export interface Demo {
  summary: RunSummary;
  cartTitles: string[];
  suggestions: ExplainedSuggestion[];
  report: WrittenReport;
}

/** The real backfill and report on the sample shop, with the default settings and no store. */
export async function runDemo(dataFolder: string, outer: Progress, outside: Outside): Promise<Demo> {
  await refuseRealFolder(dataFolder);
  outer.step("Learning from the orders of a sample coffee and tea shop");
  // Its stages are over in moments, and a line for each would push the result off the screen.
  const progress: Progress = { step: (): void => {}, update: (): void => {}, warn: outer.warn.bind(outer) };
  const options = { dataFolder, settings: defaultSettings(), progress, outside };

  const { orders, products, placed } = await writeSampleShop(join(dataFolder, EXPORTS_FOLDER));
  const summary = await backfill({ ...options, files: { orders: [orders], products: [products] } });
  const snapshot = await openSnapshot(dataFolder);
  const catalog = await snapshot.catalog();
  const published = await snapshot.published();
  await saveSales(dataFolder, sampleSales(placed, catalog, published));
  return {
    summary,
    cartTitles: SAMPLE_CART.map((id) => productById(catalog, id)?.title ?? id),
    suggestions: explainSuggestions(SAMPLE_CART, catalog, published, SUGGESTIONS),
    report: await writeReport({ ...options, snapshot }),
  };
}

async function refuseRealFolder(dataFolder: string): Promise<void> {
  if (await isEmptyOrDemo(dataFolder)) return;
  throw new UserError(
    `${dataFolder} holds something other than the demo, so it was left alone.`,
    "Give the demo a new or empty folder with --data.",
  );
}

async function isEmptyOrDemo(dataFolder: string): Promise<boolean> {
  const names = await readdir(dataFolder).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === "ENOENT") return [];
    throw error;
  });
  if (!names.includes(EXPORTS_FOLDER)) return names.every((name) => name.startsWith("."));
  // Somebody may have run their own backfill into the demo's folder since.
  const snapshot = await findSnapshot(dataFolder);
  return !snapshot || (!snapshot.info.store && isSampleCatalog(await snapshot.catalog()));
}
