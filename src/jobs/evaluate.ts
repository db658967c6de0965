import type { Settings } from "../core/catalog/settings.ts";
import { type Evaluation, evaluate } from "../core/evaluation/evaluation.ts";
import { selectBaskets } from "../core/orders/baskets.ts";
import { noRules } from "../core/shared/rules.ts";
import { modelInput } from "../pipeline/model-input.ts";
import type { Snapshot } from "../storage/snapshot.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

export interface EvaluateOptions {
  snapshot: Snapshot;
  settings: Settings;
  dataFolder: string;
  progress: Progress;
  outside: Outside;
}

/** Scores the model, pair counts and best sellers on the saved orders. It changes nothing that is published. */
export async function evaluateSnapshot({
  snapshot,
  settings,
  dataFolder,
  progress,
  outside,
}: EvaluateOptions): Promise<Evaluation> {
  const [catalog, history, published] = await Promise.all([
    snapshot.catalog(),
    snapshot.history(),
    snapshot.published(),
  ]);
  const rules = { ...noRules(), ...published.settings };
  const { baskets } = selectBaskets(history, catalog, rules, snapshot.info.period);
  return evaluate(await modelInput({ catalog, baskets, rules, settings, dataFolder, progress, outside }), rules);
}
