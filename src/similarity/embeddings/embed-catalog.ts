import type { Product } from "../../core/shared/product.ts";
import { UserError } from "../../support/errors.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { fingerprint } from "../cache-file.ts";
import { plainText, shorten } from "../plain-text.ts";
import type { TextInput } from "../product-vectors.ts";
import type { Embedder } from "./embedder.ts";
import { VectorCache } from "./vector-cache.ts";

/** A sentence model averages its text, so a whole description would drown the title. */
const DESCRIPTION_LENGTH = 200;
const TEXT_LENGTH = 500;
const SAVE_INTERVAL_MS = 20_000;

function textOf({ id, title, type = "", description = "" }: Product): string {
  // A type that is only a code means nothing to a model.
  const parts = [title.trim(), /\p{L}/u.test(type) ? type : "", plainText(description, DESCRIPTION_LENGTH)];
  return shorten(parts.filter(Boolean).join(". ") || id, TEXT_LENGTH);
}

/** Taken before the HTML is stripped, which would be most of the time of a search. */
const keyOf = ({ id, title, type, description }: Product): string =>
  fingerprint([title.trim() || id, type, description].join("\0"));

/** Only a vector's direction matters, and 8 bits a number keep it, in a quarter of the memory. */
export function quantize(vector: ArrayLike<number>): Int8Array {
  let largest = 0;
  for (let at = 0; at < vector.length; at++) largest = Math.max(largest, Math.abs(vector[at]));
  const bytes = new Int8Array(vector.length);
  for (let at = 0; at < vector.length; at++) bytes[at] = Math.round((127 * vector[at]) / largest);
  return bytes;
}

/**
 * A vector for each product. Only texts that the cache lacks are embedded. Given `dimensions`, cached vectors of
 * another length are taken to be another model's.
 */
export async function embedCatalog(input: TextInput, embedder: Embedder, dimensions?: number): Promise<Int8Array[]> {
  const { catalog, cacheFolder, progress, outside } = input;
  const cache = await VectorCache.open(cacheFolder, embedder.identity);
  if (dimensions !== undefined && dimensions !== cache.dimensions) cache.vectors.clear();
  const keys = catalog.products.map(keyOf);
  const inUse = new Set(keys);
  const byKey = new Map(keys.map((key, at) => [key, catalog.products[at]]));
  const missing = [...byKey].filter(([key]) => !cache.vectors.has(key));
  if (missing.length > 0) progress.step(`Embedding ${plural(missing.length, "product text")}`);

  let done = 0;
  let savedAt = outside.now();
  try {
    while (done < missing.length) {
      const batch = missing.slice(done, done + embedder.batchSize);
      const vectors = await embedder.embed(batch.map(([, product]) => textOf(product)));
      const expected = dimensions ?? cache.dimensions ?? vectors[0].length;
      if (vectors.some(({ length }) => length !== expected)) {
        // The server has put another model behind the same name.
        if (done === 0 && dimensions === undefined) return await embedCatalog(input, embedder, vectors[0].length);
        throw new UserError(
          "The embedding model's vectors changed their length during the run.",
          "Check that similarity.model names one model, then run again.",
        );
      }
      for (const [at, [key]] of batch.entries()) cache.vectors.set(key, quantize(vectors[at]));
      done += batch.length;
      progress.update(`${formatNumber(done)} done`);
      if (outside.now() - savedAt > SAVE_INTERVAL_MS) {
        await cache.save(inUse, progress);
        savedAt = outside.now();
      }
    }
  } finally {
    if (done > 0) await cache.save(inUse, progress);
  }
  return keys.map((key) => cache.vectors.get(key) as Int8Array);
}
