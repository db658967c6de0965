import { buildRows } from "../core/model/partner-rows.ts";
import type { TextSimilarity } from "../core/model/training-data.ts";
import { plural } from "../support/wording.ts";
import type { TextInput } from "./product-vectors.ts";
import { productVectors } from "./providers.ts";

const NEIGHBOURS = 30;
const PRODUCTS_PER_UPDATE = 1000;

/** What the model needs to know of the products' text. */
export async function textSimilarity(input: TextInput): Promise<TextSimilarity> {
  const { catalog, progress } = input;
  progress.step("Comparing product texts");
  const vectors = await productVectors(input);
  const neighbours = buildRows(catalog.products.length, (product) => {
    if (product > 0 && product % PRODUCTS_PER_UPDATE === 0) progress.update(plural(product, "product"));
    return vectors.closest(product, NEIGHBOURS);
  });
  return { neighbours, closest: vectors.closest.bind(vectors), cosineWith: vectors.cosineWith.bind(vectors) };
}
