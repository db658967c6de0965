import type { Catalog } from "../../core/catalog/catalog.ts";
import type { SimilaritySettings } from "../../core/catalog/settings.ts";
import type { Product } from "../../core/shared/product.ts";
import { plainText } from "../plain-text.ts";
import { detectLanguage, languageNamed, termsIn } from "./language.ts";
import type { SparseRows } from "./sparse-rows.ts";
import { Vocabulary } from "./vocabulary.ts";

const DESCRIPTION_LENGTH = 1500;
const LANGUAGE_SAMPLE = 200;

/** One TF-IDF vector of length 1 for each product. Columns are positions in `terms`. */
export interface TermTable extends SparseRows {
  language: string;
  terms: string[];
}

interface Field {
  /** Each field is scaled to this length, so a long description cannot drown the title. */
  weight: number;
  termsOf(product: Product, vocabulary: Vocabulary): number[];
}

const descriptionOf = ({ description }: Product): string => plainText(description ?? "", DESCRIPTION_LENGTH);

const FIELDS: Field[] = [
  { weight: 1, termsOf: ({ title }, vocabulary) => vocabulary.termsOf(title) },
  // Neighbouring words tell "iPhone 7" from "7 ports", and "dog bed" from "bed for dogs and cats".
  { weight: 0.45, termsOf: ({ title }, vocabulary) => vocabulary.phrasesOf(title) },
  { weight: 0.45, termsOf: (product, vocabulary) => vocabulary.termsOf(descriptionOf(product)) },
  { weight: 0.4, termsOf: ({ type }, vocabulary) => vocabulary.termsOf(type ?? "") },
  {
    weight: 0.25,
    termsOf: ({ vendor, category, tags = [] }, vocabulary) => vocabulary.termsOf([vendor, category, ...tags].join(" ")),
  },
];

export function buildTermTable({ products }: Catalog, settings: SimilaritySettings): TermTable {
  const language = settings.language ? languageNamed(settings.language) : detectLanguage(sampleTexts(products));
  const vocabulary = new Vocabulary(termsIn(language));
  const texts = products.map((product) => FIELDS.map(({ termsOf }) => termsOf(product, vocabulary)));
  const keywords = new Map<number, number>();
  for (const [keyword, times] of Object.entries(settings.keywords)) {
    const phrases = vocabulary.phrasesOf(keyword);
    for (const term of [...vocabulary.termsOf(keyword), ...phrases]) keywords.set(term, times);
  }
  const importance = rarities(texts, vocabulary.terms.length);
  for (const [term, times] of keywords) importance[term] *= times;
  for (const [phrase, first, second] of keywords.size > 0 ? vocabulary.phrases() : []) {
    if (!keywords.has(phrase))
      importance[phrase] *= Math.sqrt((keywords.get(first) ?? 1) * (keywords.get(second) ?? 1));
  }
  return { language, terms: vocabulary.terms, ...weigh(texts, importance) };
}

function sampleTexts(products: readonly Product[]): string[] {
  const stride = Math.ceil(products.length / LANGUAGE_SAMPLE);
  return products.filter((_, at) => at % stride === 0).map((product) => `${product.title} ${descriptionOf(product)}`);
}

/** The root of the usual IDF: a cosine multiplies two weights, so a shared term then counts by its IDF once. */
function rarities(texts: number[][][], termCount: number): Float64Array {
  const holders = new Float64Array(termCount);
  const lastSeenIn = new Int32Array(termCount).fill(-1);
  for (let product = 0; product < texts.length; product++) {
    for (const field of texts[product]) {
      for (const term of field) {
        if (lastSeenIn[term] !== product) holders[term]++;
        lastSeenIn[term] = product;
      }
    }
  }
  return holders.map((count) => Math.sqrt(Math.log(1 + texts.length / Math.max(1, count))));
}

function weigh(texts: number[][][], importance: Float64Array): SparseRows {
  const starts = new Uint32Array(texts.length + 1);
  const most = texts.reduce((sum, fields) => fields.reduce((all, field) => all + field.length, sum), 0);
  const columns = new Uint32Array(most);
  const values = new Float32Array(most);
  const counts = new Uint32Array(importance.length);
  const sums = new Float64Array(importance.length);
  let end = 0;
  for (let product = 0; product < texts.length; product++) {
    for (let field = 0; field < FIELDS.length; field++) {
      const terms = texts[product][field];
      let squares = 0;
      for (const term of terms) {
        counts[term]++;
        squares += importance[term] * importance[term];
      }
      const scale = FIELDS[field].weight / Math.sqrt(squares);
      for (const term of terms) {
        const value = Math.sqrt(counts[term]) * importance[term] * scale;
        counts[term] = 0;
        if (!(value > 0)) continue;
        if (sums[term] === 0) columns[end++] = term;
        sums[term] += value;
      }
    }
    let squares = 0;
    for (let at = starts[product]; at < end; at++) squares += sums[columns[at]] * sums[columns[at]];
    for (let at = starts[product]; at < end; at++) {
      values[at] = sums[columns[at]] / Math.sqrt(squares);
      sums[columns[at]] = 0;
    }
    starts[product + 1] = end;
  }
  return { starts, columns: columns.slice(0, end), values: values.slice(0, end) };
}
