import type { Catalog } from "../core/catalog/catalog.ts";
import type { ProductVectors } from "../similarity/product-vectors.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber, plural } from "../support/wording.ts";
import { candidatePicker } from "./candidates.ts";
import { completeText } from "./model-call.ts";
import { CapReached, type ModelChain } from "./model-chain.ts";
import { cardOf, estimateTokens, type Prompt } from "./prompt.ts";
import { type Complement, MOST_COMPLEMENTS, type Question, rankingPrompt, readRankings } from "./ranking.ts";
import type { ReplyCache } from "./reply-cache.ts";
import { groupByType, readTypeMap, type TypeGroups, type TypeMap, typePrompt } from "./type-map.ts";

const PRODUCTS_PER_CALL = 5;
const DESCRIPTION_LENGTH = 300;
const REPLY_TOKENS_PER_TYPE = 35;
const REPLY_TOKENS_PER_COMPLEMENT = 40;
const VECTOR_REASON = "Close in wording. No model has checked it against your rules.";

export interface CurationTask {
  catalog: Catalog;
  /** Catalog positions: all that may be suggested, and those of them that need complements. */
  listable: number[];
  wanted: number[];
  /** The merchant's, in plain words. */
  rules: string[];
  vectors: ProductVectors;
  cache: ReplyCache;
  progress: Progress;
}

export interface Proposal {
  source: "model" | "vectors";
  complements: Complement[];
}

export interface Estimate {
  calls: number;
  inputTokens: number;
  outputTokens: number;
}

/** What `proposeComplements` would ask, with no retries. Before the types are paired, other candidates stand in. */
export function estimateCuration(task: CurationTask): Estimate {
  const estimate = { calls: 0, inputTokens: 0, outputTokens: 0 };
  const add = (prompt: Prompt, outputTokens: number): void => {
    estimate.calls++;
    estimate.inputTokens += estimateTokens(prompt);
    estimate.outputTokens += outputTokens;
  };
  const { groups, prompt, typeMap } = knownTypes(task);
  if (prompt && !typeMap) add(prompt, (groups.size - 1) * REPLY_TOKENS_PER_TYPE);
  for (const batch of openQuestions(task, groups, typeMap ?? [], new Map())) {
    add(rankingPrompt(batch, task.rules), batch.length * MOST_COMPLEMENTS * REPLY_TOKENS_PER_COMPLEMENT);
  }
  return estimate;
}

/** Proposals by product id. Products are missing from it only if the cap stopped the run. */
export async function proposeComplements(task: CurationTask, chain: ModelChain): Promise<Map<string, Proposal>> {
  const { wanted, progress } = task;
  const proposals = new Map<string, Proposal>();
  let invented = 0;
  try {
    const { groups, prompt, typeMap: cached } = knownTypes(task);
    const typeMap = cached ?? (prompt ? await pairTypes(task, chain, groups, prompt) : []);
    progress.step(`Ranking complements for ${plural(wanted.length, "product")}`);
    for (const batch of openQuestions(task, groups, typeMap, proposals)) {
      invented += await rank(task, chain, batch, proposals);
      progress.update(`${formatNumber(proposals.size)} done`);
    }
    await task.cache.tidy();
  } catch (error) {
    if (!(error instanceof CapReached)) throw error;
  }
  if (invented > 0) progress.warn(`Dropped ${plural(invented, "id")} that the model made up.`);
  return proposals;
}

function knownTypes(task: CurationTask): { groups: TypeGroups; prompt?: Prompt; typeMap?: TypeMap } {
  const { catalog, listable, wanted, rules, cache } = task;
  const groups = groupByType(catalog.products, listable);
  const prompt = wanted.length > 0 ? typePrompt(catalog.products, groups, rules) : undefined;
  return { groups, prompt, typeMap: prompt && cache.get<TypeMap>(prompt) };
}

async function pairTypes(
  { cache, progress }: CurationTask,
  chain: ModelChain,
  groups: TypeGroups,
  prompt: Prompt,
): Promise<TypeMap> {
  progress.step("Pairing product types");
  const typeMap = await chain.ask(async (model): Promise<TypeMap> => {
    const map = readTypeMap(await completeText(chain.settings, model, prompt), groups);
    await cache.set(model, prompt, map);
    return map;
  });
  if (!typeMap) progress.warn("No model paired the product types, so candidates come from the vector ranking alone.");
  return typeMap ?? [];
}

/** Yields the questions that need a call, in batches. What needs none goes straight into `proposals`. */
function* openQuestions(
  task: CurationTask,
  groups: TypeGroups,
  typeMap: TypeMap,
  proposals: Map<string, Proposal>,
): Generator<Question[]> {
  const { catalog, wanted, rules, vectors, cache } = task;
  const candidatesOf = candidatePicker(groups, typeMap, vectors);
  let batch: Question[] = [];
  for (const position of wanted) {
    const product = cardOf(catalog.products[position], DESCRIPTION_LENGTH);
    const question = { product, candidates: candidatesOf(position).map((at) => cardOf(catalog.products[at], 0)) };
    // Replies are cached product by product, so one new product does not shift every batch.
    const complements =
      question.candidates.length === 0 ? [] : cache.get<Complement[]>(rankingPrompt([question], rules));
    if (complements) proposals.set(product.id, { source: "model", complements });
    else batch.push(question);
    if (batch.length < PRODUCTS_PER_CALL) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Adds a proposal for each question, and returns how many ids were invented. */
async function rank(
  { rules, cache }: CurationTask,
  chain: ModelChain,
  batch: Question[],
  proposals: Map<string, Proposal>,
): Promise<number> {
  let open = batch;
  let invented = 0;
  const askOnce = async (model: string): Promise<true> => {
    const reply = readRankings(await completeText(chain.settings, model, rankingPrompt(open, rules)), open);
    for (const [question, complements] of reply.rankings) {
      await cache.set(model, rankingPrompt([question], rules), complements);
      proposals.set(question.product.id, { source: "model", complements });
    }
    invented += reply.invented;
    open = open.filter((question) => !reply.rankings.has(question));
    return true;
  };
  // A reply may leave products out, but each one that counts settles at least one.
  while (open.length > 0) if (!(await chain.ask(askOnce))) break;
  for (const { product, candidates } of open) {
    const complements = candidates.slice(0, MOST_COMPLEMENTS).map(({ id }) => ({ id, reason: VECTOR_REASON }));
    proposals.set(product.id, { source: "vectors", complements });
  }
  return invented;
}
