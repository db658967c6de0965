import type { ProductVectors, TextInput } from "./product-vectors.ts";
import { TermVectors } from "./tfidf/term-vectors.ts";

/** The catalog's vectors, from the provider that the settings name. */
export async function productVectors(input: TextInput): Promise<ProductVectors> {
  if (input.settings.provider === "tfidf") return TermVectors.of(input);
  const { DenseVectors } = await import("./embeddings/dense-vectors.ts");
  return DenseVectors.of(input);
}
