import type { Product } from "../core/shared/product.ts";
import { type Prompt, streamedText } from "../openai/chat.ts";
import { CallFailure, malformedReply } from "../openai/failures.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import { CitationFilter } from "./citation-filter.ts";
import { ModelCaller } from "./model-caller.ts";
import { languageModelEndpoint, modelNames } from "./model-settings.ts";
import { cardOf, DATA_WARNING } from "./prompt.ts";
import { ReplyCache } from "./reply-cache.ts";

const MOST_PRODUCTS = 10;
const DESCRIPTION_LENGTH = 600;
const LONGEST_ANSWER = 3000;

const INSTRUCTIONS = [
  "You help a shopper in an online store. Answer their query in at most three sentences of plain text, in the query's language.",
  "Use only the products and facts given. If none fits, say so. Never mention another product, a link or a discount.",
  "Name a product by its title, followed by its number in square brackets, such as [1].",
  DATA_WARNING,
].join("\n");

interface Found {
  results: { product: Product }[];
  currency: string | undefined;
}

/** Passes the reply to `write` as it arrives, with a line end, and returns all of it: "" if there is none. */
type Answerer = (query: string, found: Found, write: (text: string) => void) => Promise<string>;

/** Fails at once if no model is set up, before any searching is done. */
export function answererFor(outside: Outside, dataFolder: string, progress: Progress): Answerer {
  const endpoint = languageModelEndpoint(outside);
  const models = modelNames(outside);
  return async (query, found, write): Promise<string> => {
    if (found.results.length === 0) return "";
    const prompt = promptFor(query, found);
    const cache = await ReplyCache.open(dataFolder, "answers", progress);
    const cached = cache.get<string>(models, prompt);
    if (cached !== undefined) {
      write(`${cached}\n`);
      return cached;
    }
    const answer = await new ModelCaller(endpoint, Infinity, progress).ask(models, async (model): Promise<string> => {
      const filter = new CitationFilter(Math.min(found.results.length, MOST_PRODUCTS), write);
      const problem = await show(streamedText(endpoint, model, prompt), filter);
      write("\n");
      if (problem) progress.warn(`The answer is incomplete: the model ${model} ${problem}.`);
      if (filter.dropped > 0) {
        progress.warn(
          `Dropped ${plural(filter.dropped, "citation")} of a product that is not in the results. Trust the list over the answer.`,
        );
      }
      if (!problem && filter.dropped === 0) await cache.set(model, prompt, filter.text.trimEnd());
      return filter.text.trimEnd();
    });
    await cache.tidy();
    if (answer === undefined) progress.warn("No model gave an answer. The list of products does not depend on it.");
    return answer ?? "";
  };
}

function promptFor(query: string, { results, currency }: Found): Prompt {
  const products = results.slice(0, MOST_PRODUCTS).map(({ product }, at) => {
    const { title, type, description } = cardOf(product, DESCRIPTION_LENGTH);
    return { number: at + 1, title, type, price: product.price, soldOut: product.soldOut, description };
  });
  return { instructions: INSTRUCTIONS, data: { query, currency, products } };
}

/** Words that were shown cannot be taken back, so a failure after the first is returned instead of tried again. */
async function show(pieces: AsyncIterable<string>, filter: CitationFilter): Promise<string | undefined> {
  try {
    for await (const piece of pieces) {
      filter.add(piece);
      if (filter.text.length > LONGEST_ANSWER) return "went on for too long";
    }
  } catch (error) {
    if (!(error instanceof CallFailure) || filter.text === "") throw error;
    return error.message;
  }
  filter.finish();
  if (filter.text === "") throw malformedReply();
  return undefined;
}
