import type { WeightedPartner } from "../../core/model/partner-rows.ts";
import { closestOf } from "../closest.ts";
import type { ProductVectors, TextInput } from "../product-vectors.ts";
import { embedCatalog, quantize } from "./embed-catalog.ts";
import type { Embedder } from "./embedder.ts";
import { SketchIndex } from "./sketch-index.ts";

const SHORTLIST_FACTOR = 4;

export class DenseVectors implements ProductVectors {
  readonly substituteCosine: number = 0.65;
  private readonly vectors: Int8Array[];
  private readonly scales: Float64Array;
  private index: SketchIndex | undefined;

  static async of(input: TextInput): Promise<DenseVectors> {
    return new DenseVectors(await embedCatalog(input, await embedderFor(input)));
  }

  /** The catalog's vectors, and the cosine of each product with a text. */
  static async withQuery(input: TextInput, query: string): Promise<[DenseVectors, (product: number) => number]> {
    const embedder = await embedderFor(input);
    const vector = quantize((await embedder.embed([query]))[0]);
    const vectors = new DenseVectors(await embedCatalog(input, embedder, vector.length));
    return [vectors, vectors.cosineWithVector(vector)];
  }

  private constructor(vectors: Int8Array[]) {
    this.vectors = vectors;
    this.scales = Float64Array.from(vectors, scaleOf);
  }

  cosineWith(product: number): (other: number) => number {
    return this.cosineWithVector(this.vectors[product]);
  }

  closest(product: number, count: number, accept?: (other: number) => boolean): WeightedPartner[] {
    this.index ??= new SketchIndex(this.vectors, this.scales);
    const shortlist = this.index.shortlist(product, count * SHORTLIST_FACTOR, accept);
    return closestOf(shortlist, this.cosineWith(product), count);
  }

  private cosineWithVector(vector: Int8Array): (product: number) => number {
    const scale = scaleOf(vector);
    return (product: number): number => dot(vector, this.vectors[product]) * (scale * this.scales[product]);
  }
}

async function embedderFor({ settings, cacheFolder, outside }: TextInput): Promise<Embedder> {
  if (settings.provider === "local") return (await import("./local-embedder.ts")).localEmbedder(settings, cacheFolder);
  return (await import("./endpoint-embedder.ts")).endpointEmbedder(settings, outside);
}

const scaleOf = (vector: Int8Array): number => 1 / Math.sqrt(dot(vector, vector) || 1);

function dot(a: Int8Array, b: Int8Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum = (sum + Math.imul(a[at], b[at])) | 0;
  return sum;
}
