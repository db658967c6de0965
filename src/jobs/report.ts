import { join } from "node:path";
import type { Evaluation } from "../core/evaluation/evaluation.ts";
import { selectBaskets } from "../core/orders/baskets.ts";
import { explainSuggestions } from "../core/reasons.ts";
import type { Product } from "../core/shared/product.ts";
import { reportPage } from "../report/page.ts";
import type { ReasonedSuggestion } from "../report/report.ts";
import { checkReportPath, saveReport } from "../report/report-file.ts";
import { type EvaluateOptions, evaluateSnapshot } from "./evaluate.ts";

export interface ReportOptions extends EvaluateOptions {
  /** By default, report.html in the data folder. */
  path?: string;
  /** By default, the store's own. */
  shopName?: string;
}

export interface WrittenReport {
  path: string;
  evaluation: Evaluation;
}

export async function writeReport(options: ReportOptions): Promise<WrittenReport> {
  const { snapshot, dataFolder, progress, path = join(dataFolder, "report.html") } = options;
  // Before the evaluation, which can take a minute.
  await checkReportPath(path);
  const evaluation = await evaluateSnapshot(options);

  progress.step("Writing the report");
  const { info } = snapshot;
  const [catalog, history, published] = await Promise.all([
    snapshot.catalog(),
    snapshot.history(),
    snapshot.published(),
  ]);
  const page = await reportPage({
    shopName: options.shopName ?? info.shopName,
    savedAt: Date.parse(info.savedAt),
    catalog,
    rules: published.settings,
    ...selectBaskets(history, catalog, published.settings, info.period),
    evaluation,
    suggestionsFor: ({ id }: Product, limit: number): ReasonedSuggestion[] =>
      explainSuggestions([id], catalog, published, limit),
  });
  await saveReport(path, page);
  return { path, evaluation };
}
