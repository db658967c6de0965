import { type CurationTask, type Estimate, estimateCuration, proposeComplements } from "../../assistant/curator.ts";
import { ModelChain } from "../../assistant/model-chain.ts";
import { languageModelSettingsFrom, modelNames } from "../../assistant/model-settings.ts";
import { ReplyCache } from "../../assistant/reply-cache.ts";
import { resolveRules } from "../../core/catalog/resolve-rules.ts";
import { ordersPerProduct, selectBaskets } from "../../core/orders/baskets.ts";
import { canBeListed } from "../../core/shared/rules.ts";
import { productVectors } from "../../similarity/providers.ts";
import { cacheFolderIn } from "../../storage/cache-folder.ts";
import { curatedPath, readCuratedFile, writeCuratedFile } from "../../storage/curated-file.ts";
import type { CuratedFile } from "../../storage/curated-schema.ts";
import { loadSettings } from "../../storage/settings-file.ts";
import { openSnapshot } from "../../storage/snapshot.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { entryOwners, withProposals } from "./curated-edits.ts";

export interface CurateOptions {
  dataFolder: string;
  settingsFile: string | undefined;
  /** Added to the settings' rules. */
  rules: string[];
  /** A product with fewer orders than this gets complements. */
  underOrders: number;
  maxCalls: number;
  outside: Outside;
  progress: Progress;
}

export interface CurationPlan extends Estimate {
  products: { needed: number; edited: number };
}

export interface Curation {
  file: string;
  calls: number;
  /** needed = byModel + byVectors + left. The merchant's own entries are `edited`. */
  products: { needed: number; edited: number; byModel: number; byVectors: number; left: number };
}

export async function planCuration(options: CurateOptions): Promise<CurationPlan> {
  const { task, edited } = await prepare(options);
  return { ...estimateCuration(task), products: { needed: task.wanted.length, edited } };
}

/** Writes curated.json, and nothing to the store. */
export async function curate(options: CurateOptions): Promise<Curation> {
  const { dataFolder, maxCalls, outside, progress } = options;
  const chain = new ModelChain(languageModelSettingsFrom(outside.env), maxCalls, progress);
  const { task, edited } = await prepare(options);
  const proposals = await proposeComplements(task, chain);
  // Read again, because the merchant may have saved the file while the model worked.
  if (proposals.size > 0)
    await writeCuratedFile(dataFolder, withProposals(await currentFile(dataFolder), task.catalog, proposals));

  const byVectors = [...proposals.values()].filter(({ source }) => source === "vectors").length;
  if (byVectors > 0) {
    progress.warn(
      `No model ranked ${plural(byVectors, "product")}. Each keeps its earlier entry, or else the vector ranking, which ignores your rules. Run again to retry them.`,
    );
  }
  const needed = task.wanted.length;
  const products = { needed, edited, byModel: proposals.size - byVectors, byVectors, left: needed - proposals.size };
  return { file: curatedPath(dataFolder), calls: chain.calls, products };
}

const currentFile = async (dataFolder: string): Promise<CuratedFile> =>
  (await readCuratedFile(dataFolder)) ?? { version: 1, products: [], written: {} };

async function prepare(options: CurateOptions): Promise<{ task: CurationTask; edited: number }> {
  const { dataFolder, underOrders, outside, progress } = options;
  const settings = await loadSettings(options.settingsFile);
  const snapshot = await openSnapshot(dataFolder);
  const catalog = await snapshot.catalog();
  const shopRules = resolveRules(settings, catalog, (message) => progress.warn(message));
  const orders = ordersPerProduct(
    selectBaskets(await snapshot.history(), catalog, shopRules, snapshot.info.period).baskets,
  );
  const owners = entryOwners(await currentFile(dataFolder), catalog);

  const listable = [...catalog.products.keys()].filter((at) => canBeListed(catalog.products[at], shopRules));
  // Earlier entries are redone however well the product sells by now, so that new rules reach them.
  const wanted = listable.filter((at) => (owners.has(at) ? owners.get(at) === "curate" : orders[at] < underOrders));
  const cacheFolder = cacheFolderIn(dataFolder);
  const task = {
    catalog,
    listable,
    wanted,
    rules: [...new Set([...settings.curationRules, ...options.rules].map((rule) => rule.trim()).filter(Boolean))],
    vectors: await productVectors({ catalog, settings: settings.similarity, cacheFolder, progress, outside }),
    cache: await ReplyCache.open(dataFolder, "curation", modelNames(outside.env), progress),
    progress,
  };
  return { task, edited: [...owners.values()].filter((owner) => owner === "merchant").length };
}

const describeEdits = (edited: number): string[] =>
  edited > 0 ? [`Left alone: ${plural(edited, "product")} whose entry you changed, added or deleted.`] : [];

export function describePlan(
  { products, calls, inputTokens, outputTokens }: CurationPlan,
  { maxCalls, underOrders }: CurateOptions,
): string {
  const tokens = `${formatNumber(inputTokens)} tokens in and up to ${formatNumber(outputTokens)} out`;
  return [
    `To curate: ${plural(products.needed, "product")}, chosen for having fewer than ${plural(underOrders, "order")}.`,
    ...describeEdits(products.edited),
    calls === 0 ? "A run would take no calls." : `A run would take about ${plural(calls, "call")}, with ${tokens}.`,
    ...(calls > maxCalls
      ? [`It would stop at the cap of ${plural(maxCalls, "call")}. Raise --max-calls to finish in one run.`]
      : []),
    "Dry run: no language model was called, and curated.json was not written.",
  ].join("\n");
}

export function describeCuration({ file, calls, products }: Curation, { underOrders }: CurateOptions): string {
  const done = products.byModel + products.byVectors;
  const nothing = `Nothing to curate: no other product on sale has fewer than ${plural(underOrders, "order")}. Raise --under-orders to take in more.`;
  const unranked = products.byVectors > 0 ? `, but no model ranked ${formatNumber(products.byVectors)} of them` : "";
  return [
    ...describeEdits(products.edited),
    products.needed === 0
      ? nothing
      : `Curated ${formatNumber(done)} of ${plural(products.needed, "product")} with ${plural(calls, "call")}${unranked}.`,
    ...(done > 0 ? [`Read and edit ${file}. The next backfill or sync uses it.`] : []),
  ].join("\n");
}
