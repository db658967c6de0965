import type { Catalog } from "../core/catalog/catalog.ts";
import { completeText, type Prompt } from "../openai/chat.ts";
import type { ProductVectors } from "../similarity/product-vectors.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber, plural } from "../support/wording.ts";
import { candidatePicker } from "./candidates.ts";
import { CapReached, type ModelCaller, type ModelChain } from "./model-caller.ts";
import { cardOf, estimateTokens } from "./prompt.ts";
import { type Complement, MOST_COMPLEMENTS, type Question, rankingPrompt, readRankings } from "./ranking.ts";
import type { ReplyCache } from "./reply-cache.ts";
import { groupByType, readTypeMap, type TypeGroups, type TypeMap, typePrompt } from "./type-map.ts";
import { agreedComplements, majorityOf, pooledTypeMap } from "./vote.ts";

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
  /** Each is asked every question. An ordinary run has one, with all the models. A vote has one for each model. */
  voters: ModelChain[];
  vectors: ProductVectors;
  cache: ReplyCache;
  progress: Progress;
}

export interface Proposal {
  source: "model" | "vectors";
  complements: (Complement & { votes?: number })[];
  /** In a vote: how many models answered, and how many complements some chose that were not kept. */
  vote?: { voters: number; dropped: number };
}

export interface Estimate {
  calls: number;
  inputTokens: number;
  outputTokens: number;
}

/** One product's question, and the answers to it so far, by the voter's place in `voters`. */
interface Poll extends Question {
  answers: (Complement[] | undefined)[];
}

/** What `proposeComplements` would ask, with no retries. Before the types are paired, other candidates stand in. */
export function estimateCuration(task: CurationTask): Estimate {
  const estimate = { calls: 0, inputTokens: 0, outputTokens: 0 };
  const add = (prompt: Prompt, outputTokens: number): void => {
    estimate.calls++;
    estimate.inputTokens += estimateTokens(prompt);
    estimate.outputTokens += outputTokens;
  };
  const { groups, prompt } = typeQuestion(task);
  const typeMaps = prompt ? task.voters.map((models) => task.cache.get<TypeMap>(models, prompt)) : [];
  for (const typeMap of typeMaps) if (prompt && !typeMap) add(prompt, (groups.size - 1) * REPLY_TOKENS_PER_TYPE);
  // A pairing that is still to come may change any product's candidates, and then its cached replies no longer fit.
  const cache = typeMaps.includes(undefined) ? { get: (): undefined => undefined } : task.cache;
  for (const batch of openPolls({ ...task, cache }, groups, pooledTypeMap(given(typeMaps)), new Map())) {
    for (const voter of task.voters.keys()) {
      const open = unanswered(batch, voter);
      if (open.length === 0) continue;
      add(rankingPrompt(open, task.rules), open.length * MOST_COMPLEMENTS * REPLY_TOKENS_PER_COMPLEMENT);
    }
  }
  return estimate;
}

/** Proposals by product id. Products are missing from it only if the cap stopped the run. */
export async function proposeComplements(task: CurationTask, caller: ModelCaller): Promise<Map<string, Proposal>> {
  const { wanted, voters, progress } = task;
  const proposals = new Map<string, Proposal>();
  let invented = 0;
  try {
    const { groups, prompt } = typeQuestion(task);
    const typeMap = prompt ? await pairTypes(task, caller, groups, prompt) : [];
    progress.step(`Ranking complements for ${plural(wanted.length, "product")}`);
    for (const batch of openPolls(task, groups, typeMap, proposals)) {
      try {
        for (const voter of voters.keys()) invented += await askVoter(task, caller, batch, voter);
      } finally {
        // Even if the cap cuts the batch short, what every voter has answered is finished.
        for (const poll of batch.filter(isComplete)) proposals.set(poll.product.id, proposalFor(poll));
      }
      for (const poll of batch) if (!isComplete(poll)) proposals.set(poll.product.id, proposalFor(poll));
      progress.update(`${formatNumber(proposals.size)} done`);
    }
    await task.cache.tidy();
  } catch (error) {
    if (!(error instanceof CapReached)) throw error;
  }
  if (invented > 0) progress.warn(`Dropped ${plural(invented, "product id")} that a model made up.`);
  return proposals;
}

function typeQuestion({ catalog, listable, wanted, rules }: CurationTask): { groups: TypeGroups; prompt?: Prompt } {
  const groups = groupByType(catalog.products, listable);
  return { groups, prompt: wanted.length > 0 ? typePrompt(catalog.products, groups, rules) : undefined };
}

async function pairTypes(
  { voters, cache, progress }: CurationTask,
  caller: ModelCaller,
  groups: TypeGroups,
  prompt: Prompt,
): Promise<TypeMap> {
  const typeMaps = voters.map((models) => cache.get<TypeMap>(models, prompt));
  if (typeMaps.includes(undefined)) progress.step("Pairing product types");
  for (const [voter, models] of voters.entries()) {
    typeMaps[voter] ??= await caller.ask(models, async (model): Promise<TypeMap> => {
      const typeMap = readTypeMap(await completeText(caller.endpoint, model, prompt), groups);
      await cache.set(model, prompt, typeMap);
      return typeMap;
    });
  }
  if (given(typeMaps).length === 0)
    progress.warn("No model said which product types go together, so candidates are chosen by similar text alone.");
  return pooledTypeMap(given(typeMaps));
}

/** Yields the polls that need a call, in batches. What needs none goes straight into `proposals`. */
function* openPolls(
  { catalog, wanted, rules, voters, vectors, cache }: Omit<CurationTask, "cache"> & { cache: Pick<ReplyCache, "get"> },
  groups: TypeGroups,
  typeMap: TypeMap,
  proposals: Map<string, Proposal>,
): Generator<Poll[]> {
  const candidatesOf = candidatePicker(groups, typeMap, vectors);
  let batch: Poll[] = [];
  for (const position of wanted) {
    const product = cardOf(catalog.products[position], DESCRIPTION_LENGTH);
    const candidates = candidatesOf(position).map((at) => cardOf(catalog.products[at], 0));
    // Replies are cached product by product, so one new product does not shift every batch.
    const prompt = rankingPrompt([{ product, candidates }], rules);
    const answers = voters.map((models) => (candidates.length === 0 ? [] : cache.get<Complement[]>(models, prompt)));
    const poll = { product, candidates, answers };
    if (isComplete(poll)) proposals.set(product.id, proposalFor(poll));
    else batch.push(poll);
    if (batch.length < PRODUCTS_PER_CALL) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Fills in one voter's missing answers, as far as it gives them, and returns how many ids it invented. */
async function askVoter(
  { rules, voters, cache }: CurationTask,
  caller: ModelCaller,
  batch: Poll[],
  voter: number,
): Promise<number> {
  let invented = 0;
  const askOnce = async (model: string): Promise<true> => {
    const open = unanswered(batch, voter);
    const reply = readRankings(await completeText(caller.endpoint, model, rankingPrompt(open, rules)), open);
    for (const poll of open) {
      poll.answers[voter] = reply.rankings.get(poll);
      if (poll.answers[voter]) await cache.set(model, rankingPrompt([poll], rules), poll.answers[voter]);
    }
    invented += reply.invented;
    return true;
  };
  // A reply may leave products out, but each one that counts settles at least one.
  while (unanswered(batch, voter).length > 0) if (!(await caller.ask(voters[voter], askOnce))) break;
  return invented;
}

function proposalFor({ candidates, answers }: Poll): Proposal {
  const lists = given(answers);
  if (lists.length < majorityOf(answers.length)) {
    const complements = candidates.slice(0, MOST_COMPLEMENTS).map(({ id }) => ({ id, reason: VECTOR_REASON }));
    return { source: "vectors", complements };
  }
  if (answers.length === 1) return { source: "model", complements: lists[0] };
  const complements = agreedComplements(lists, answers.length);
  const chosen = new Set(lists.flat().map(({ id }) => id));
  return { source: "model", complements, vote: { voters: lists.length, dropped: chosen.size - complements.length } };
}

const given = <Answer>(answers: (Answer | undefined)[]): Answer[] => answers.filter((answer) => answer !== undefined);

const isComplete = ({ answers }: Poll): boolean => !answers.includes(undefined);

const unanswered = (batch: Poll[], voter: number): Poll[] => batch.filter(({ answers }) => !answers[voter]);
