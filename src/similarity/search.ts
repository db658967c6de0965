import { foldName } from "../core/catalog/find-product.ts";
import type { WeightedPartner } from "../core/model/partner-rows.ts";
import type { Product } from "../core/shared/product.ts";
import type { ProductVectors, TextInput } from "./product-vectors.ts";
import { keywordScores } from "./tfidf/keyword-scores.ts";
import { TermVectors } from "./tfidf/term-vectors.ts";

/** The rest goes to the embeddings. */
const KEYWORD_SHARE = 0.5;
/** Taking away a whole vector would cancel a query that resembles it. */
const UNLIKE_WEIGHT = 0.5;
/** More than any other score, so a product that is asked for by its title or SKU comes first. */
const EXACT_MATCH = 2;

export interface SearchRequest {
  /** May be empty if `like` is not. */
  query: string;
  /** Catalog positions. These products are left out of the results. */
  like: number[];
  unlike: number[];
  accept(product: Product): boolean;
  limit: number;
}

type Scorer = (product: number) => number;

/** The best products by keywords, and by embeddings too if a provider is set. */
export async function searchCatalog(input: TextInput, request: SearchRequest): Promise<WeightedPartner[]> {
  const { query, like, unlike, accept, limit } = request;
  const terms = await TermVectors.of(input);
  const keywords = keywordScores(terms, query);
  const [vectors, meaning] = await embeddingsFor(input, query);
  const matches: Scorer = meaning
    ? (product): number => KEYWORD_SHARE * keywords[product] + (1 - KEYWORD_SHARE) * meaning(product)
    : (product): number => keywords[product];
  const liked = meanCosine(vectors ?? terms, like);
  const unliked = meanCosine(vectors ?? terms, unlike);
  const name = foldName(query);

  const found: WeightedPartner[] = [];
  for (const [position, product] of input.catalog.products.entries()) {
    if (like.includes(position) || unlike.includes(position) || !accept(product)) continue;
    const score = matches(position) + liked(position) + (name && isNamed(product, name) ? EXACT_MATCH : 0);
    if (score > 0) found.push({ partner: position, weight: score - UNLIKE_WEIGHT * unliked(position) });
  }
  return found.sort((a, b) => b.weight - a.weight).slice(0, limit);
}

async function embeddingsFor(input: TextInput, query: string): Promise<[ProductVectors?, Scorer?]> {
  if (input.settings.provider === "tfidf") return [];
  const { DenseVectors } = await import("./embeddings/dense-vectors.ts");
  return query ? DenseVectors.withQuery(input, query) : [await DenseVectors.of(input)];
}

/** The same as adding the products' mean vector to the query's. */
function meanCosine(vectors: ProductVectors, products: number[]): Scorer {
  const cosines = products.map((product) => vectors.cosineWith(product));
  return (other: number): number => cosines.reduce((sum, cosine) => sum + cosine(other) / cosines.length, 0);
}

const isNamed = ({ title, variants = [] }: Product, name: string): boolean =>
  foldName(title) === name || variants.some(({ sku }) => sku !== undefined && foldName(sku) === name);
