import type { Catalog } from "../core/catalog/catalog.ts";
import type { SimilaritySettings } from "../core/catalog/settings.ts";
import type { WeightedPartner } from "../core/model/partner-rows.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

export interface TextInput {
  catalog: Catalog;
  settings: SimilaritySettings;
  /** It need not exist yet, and all of it may be deleted at any time. */
  cacheFolder: string;
  progress: Progress;
  outside: Outside;
}

/** The catalog's texts as vectors, whichever provider made them. Products are catalog positions. */
export interface ProductVectors {
  /** From about this cosine up, two products are the same kind of thing. */
  readonly substituteCosine: number;
  /** The exact cosine of this product with any other. */
  cosineWith(product: number): (other: number) => number;
  /**
   * The closest other products, closest first, with a cosine in (0, 1]. The work for one product has a bound, so in a
   * large catalog a true neighbour can be missed.
   */
  closest(product: number, count: number, accept?: (other: number) => boolean): WeightedPartner[];
}
