import { join } from "node:path";
import { resolveRules } from "../core/catalog/resolve-rules.ts";
import type { Evaluation } from "../core/evaluation/evaluation.ts";
import { findAddOns } from "../core/orders/add-ons.ts";
import { selectBaskets } from "../core/orders/baskets.ts";
import { explainSuggestions } from "../core/reasons.ts";
import type { Sales } from "../core/sales/sales.ts";
import type { Product } from "../core/shared/product.ts";
import { isAddOn } from "../core/shared/rules.ts";
import { sampleDrawing } from "../demo/drawings.ts";
import { isSampleCatalog } from "../demo/sample-shop.ts";
import { REPORT_FILE, reportPage } from "../report/page.ts";
import { thumbnailOf } from "../report/pictures.ts";
import type { ReasonedSuggestion } from "../report/report.ts";
import { checkResultPath, saveResult } from "../storage/result-file.ts";
import { readSales } from "../storage/sales-file.ts";
import { UserError } from "../support/errors.ts";
import { type EvaluateOptions, evaluateSnapshot } from "./evaluate.ts";

const SAMPLE_NAME = "Sample coffee and tea shop";

export interface ReportOptions extends EvaluateOptions {
  /** By default, report.html in the data folder. */
  path?: string;
}

export interface WrittenReport {
  path: string;
  evaluation: Evaluation;
}

export async function writeReport(options: ReportOptions): Promise<WrittenReport> {
  const { snapshot, dataFolder, progress, path = join(dataFolder, "report.html") } = options;
  // Before the evaluation, which can take a minute.
  await checkResultPath(path, REPORT_FILE);
  const evaluation = await evaluateSnapshot(options);

  progress.step("Writing the report");
  const { info } = snapshot;
  const [catalog, history, published] = await Promise.all([
    snapshot.catalog(),
    snapshot.history(),
    snapshot.published(),
  ]);
  const { baskets, orders } = selectBaskets(history, catalog, published.settings, info.period);
  // A run has already warned about names that fit no product.
  const { notAddOns } = resolveRules(options.settings, catalog, (): void => {}, info.meanings);
  const isSample = !info.store && isSampleCatalog(catalog);
  const page = await reportPage({
    shopName: isSample ? SAMPLE_NAME : info.shopName,
    savedAt: Date.parse(info.savedAt),
    timeZone: info.timeZone,
    sales: await latestSales(options),
    isSample,
    settings: options.settings,
    catalog,
    rules: published.settings,
    baskets,
    orders,
    doubtfulAddOns: findAddOns({ baskets, orders }, catalog, notAddOns).filter(
      ({ id, leftOut }) => !leftOut && !isAddOn(id, published.settings),
    ),
    evaluation,
    suggestionsFor: ({ id }: Product, limit: number): ReasonedSuggestion[] =>
      explainSuggestions([id], catalog, published, limit),
    pictureOf: isSample ? ({ id }: Product): string | undefined => sampleDrawing(id) : thumbnailOf,
  });
  await saveResult(path, REPORT_FILE, page);
  return { path, evaluation };
}

async function latestSales({ dataFolder, snapshot, progress }: ReportOptions): Promise<Sales | undefined> {
  try {
    const sales = await readSales(dataFolder);
    // The folder may have been given to another shop since.
    return sales?.store === snapshot.info.store ? sales : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    progress.warn(`The report leaves out the sales. ${error.message} ${error.nextStep}`);
    return undefined;
  }
}
