import type { SimilaritySettings } from "../../core/catalog/settings.ts";
import { type Endpoint, endpointFrom, postForJson } from "../../openai/endpoint.ts";
import { CallFailure, malformedReply, withRetries } from "../../openai/failures.ts";
import { UserError } from "../../support/errors.ts";
import { isPlainObject } from "../../support/json.ts";
import type { Outside } from "../../support/outside.ts";
import type { Embedder } from "./embedder.ts";

const BATCH_SIZE = 64;
const ATTEMPTS = 5;
const TOO_LARGE = [400, 413, 422];

export function endpointEmbedder({ model }: SimilaritySettings, outside: Outside): Embedder {
  const endpoint = endpointFrom(outside, "EMBEDDINGS");
  if (!model) {
    throw new UserError(
      'The similarity provider "openai" needs the name of an embedding model.',
      'Set similarity.model in the settings file, for example to "text-embedding-3-small".',
    );
  }
  const embedder: Embedder = {
    identity: `${endpoint.baseUrl} ${model}`,
    batchSize: BATCH_SIZE,
    embed: async (texts: string[]): Promise<ArrayLike<number>[]> => {
      try {
        return await withRetries(ATTEMPTS, () => request(endpoint, model, texts));
      } catch (error) {
        if (!(error instanceof CallFailure)) throw error;
        if (texts.length === 1 || !TOO_LARGE.includes(error.status ?? 0)) throw explain(endpoint, error);
      }
      // Some servers take fewer texts at once.
      const half = Math.ceil(texts.length / 2);
      embedder.batchSize = Math.min(embedder.batchSize, half);
      return [...(await embedder.embed(texts.slice(0, half))), ...(await embedder.embed(texts.slice(half)))];
    },
  };
  return embedder;
}

const explain = ({ baseUrl }: Endpoint, failure: CallFailure): UserError =>
  new UserError(
    `The embeddings endpoint ${baseUrl} ${failure.message}.`,
    'Check EMBEDDINGS_BASE_URL, EMBEDDINGS_API_KEY and similarity.model, then run again: finished products are kept. Or set similarity.provider to "tfidf".',
  );

async function request(endpoint: Endpoint, model: string, input: string[]): Promise<number[][]> {
  const reply = await postForJson(endpoint, "embeddings", { model, input, encoding_format: "float" });
  const data = isPlainObject(reply) ? reply.data : undefined;
  const vectors = Array.isArray(data) && data.length === input.length ? inOrder(data) : undefined;
  if (vectors) return vectors;
  throw malformedReply("did not send one vector for each text");
}

function inOrder(data: unknown[]): number[][] | undefined {
  const entries = data.filter(isPlainObject);
  const byIndex = new Map(entries.map(({ index, embedding }, at) => [index ?? at, embedding]));
  const vectors = data.map((_, at) => byIndex.get(at));
  return vectors.every(isVector) && vectors.every(({ length }) => length === vectors[0].length) ? vectors : undefined;
}

const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every(Number.isFinite);
