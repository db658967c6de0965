import {
  type CurationTask,
  type Estimate,
  estimateCuration,
  type Proposal,
  proposeComplements,
} from "../../assistant/curator.ts";
import { ModelCaller, type ModelChain } from "../../assistant/model-caller.ts";
import { languageModelEndpoint, modelNames } from "../../assistant/model-settings.ts";
import { ReplyCache } from "../../assistant/reply-cache.ts";
import { majorityOf } from "../../assistant/vote.ts";
import { resolveRules } from "../../core/catalog/resolve-rules.ts";
import { ordersPerProduct, selectBaskets } from "../../core/orders/baskets.ts";
import { canBeListed } from "../../core/shared/rules.ts";
import { productVectors } from "../../similarity/providers.ts";
import { cacheFolderIn } from "../../storage/cache-folder.ts";
import { curatedPath, readCuratedFile, writeCuratedFile } from "../../storage/curated-file.ts";
import type { CuratedFile } from "../../storage/curated-schema.ts";
import { loadSettings } from "../../storage/settings-file.ts";
import { openSnapshot } from "../../storage/snapshot.ts";
import { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { entryOwners, withProposals } from "./curated-edits.ts";

export interface CurateOptions {
  dataFolder: string;
  settingsFile: string | undefined;
  /** Added to the settings' rules. */
  rules: string[];
  /** A product with fewer orders than this gets complements. */
  underOrders: number;
  maxCalls: number;
  /** Ask every model, not only the first that answers. */
  vote?: boolean;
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
  vote?: VoteResult;
}

export interface VoteResult {
  models: number;
  /** The votes that a complement needs. */
  needed: number;
  /** Complements that at least one model chose. */
  kept: number;
  dropped: number;
  /** Products that were decided although a model gave no answer. */
  incomplete: number;
}

export async function planCuration(options: CurateOptions): Promise<CurationPlan> {
  const { task, edited } = await prepare(options);
  return { ...estimateCuration(task), products: { needed: task.wanted.length, edited } };
}

/** Writes curated.json, and nothing to the store. */
export async function curate(options: CurateOptions): Promise<Curation> {
  const { dataFolder, maxCalls, outside, progress } = options;
  const caller = new ModelCaller(languageModelEndpoint(outside), maxCalls, progress);
  const { task, edited } = await prepare(options);
  const proposals = await proposeComplements(task, caller);
  // Read again, because the merchant may have saved the file while the model worked.
  if (proposals.size > 0)
    await writeCuratedFile(dataFolder, withProposals(await currentFile(dataFolder), task.catalog, proposals));

  const byVectors = [...proposals.values()].filter(({ source }) => source === "vectors").length;
  if (byVectors > 0) {
    progress.warn(
      `${options.vote ? "Too few models answered for a vote on" : "No model ranked"} ${plural(byVectors, "product")}. Each keeps its earlier entry, or else gets products with similar text, which ignores your rules. Run again to retry them.`,
    );
  }
  const needed = task.wanted.length;
  const products = { needed, edited, byModel: proposals.size - byVectors, byVectors, left: needed - proposals.size };
  const vote = options.vote ? voteResult(proposals.values(), task.voters.length) : undefined;
  if (vote?.incomplete) {
    progress.warn(
      `Not every model voted on ${plural(vote.incomplete, "product")}. A complement still needed ${vote.needed} votes. Run again to ask for the missing ones.`,
    );
  }
  return { file: curatedPath(dataFolder), calls: caller.calls, products, ...(vote && { vote }) };
}

function voteResult(proposals: Iterable<Proposal>, models: number): VoteResult {
  const result = { models, needed: majorityOf(models), kept: 0, dropped: 0, incomplete: 0 };
  for (const { complements, vote } of proposals) {
    if (!vote) continue;
    result.kept += complements.length;
    result.dropped += vote.dropped;
    if (vote.voters < models) result.incomplete++;
  }
  return result;
}

function votersFor({ vote, outside }: CurateOptions): ModelChain[] {
  const models = modelNames(outside);
  if (!vote) return [models];
  if (models.length > 1) return models.map((model) => [model]);
  throw new UserError(
    `--vote needs two or more models, and LLM_MODEL names ${models.length === 0 ? "none" : "one"}.`,
    "In .env, list them in LLM_MODEL with commas between, or leave out --vote. With three, two can outvote the third.",
  );
}

const currentFile = async (dataFolder: string): Promise<CuratedFile> =>
  (await readCuratedFile(dataFolder)) ?? { version: 1, products: [], written: {} };

async function prepare(options: CurateOptions): Promise<{ task: CurationTask; edited: number }> {
  const { dataFolder, underOrders, outside, progress } = options;
  const voters = votersFor(options);
  const settings = await loadSettings(options.settingsFile);
  const snapshot = await openSnapshot(dataFolder);
  const catalog = await snapshot.catalog();
  const shopRules = resolveRules(settings, catalog, (message) => progress.warn(message));
  const orders = ordersPerProduct(
    selectBaskets(await snapshot.history(), catalog, shopRules, snapshot.info.period).baskets,
  );
  const owners = entryOwners(await currentFile(dataFolder), catalog);

  const { addOns } = (await snapshot.published()).settings;
  const listable = [...catalog.products.keys()].filter((at) =>
    canBeListed(catalog.products[at], { ...shopRules, addOns }),
  );
  // Earlier entries are redone however well the product sells by now, so that new rules reach them.
  const wanted = listable.filter((at) => (owners.has(at) ? owners.get(at) === "curate" : orders[at] < underOrders));
  const cacheFolder = cacheFolderIn(dataFolder);
  const task = {
    catalog,
    listable,
    wanted,
    rules: [...new Set([...settings.curationRules, ...options.rules].map((rule) => rule.trim()).filter(Boolean))],
    voters,
    vectors: await productVectors({ catalog, settings: settings.similarity, cacheFolder, progress, outside }),
    cache: await ReplyCache.open(dataFolder, "curation", progress),
    progress,
  };
  return { task, edited: [...owners.values()].filter((owner) => owner === "merchant").length };
}
