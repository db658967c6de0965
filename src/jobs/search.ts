import type { Catalog } from "../core/catalog/catalog.ts";
import { findProduct, foldName } from "../core/catalog/find-product.ts";
import type { Product } from "../core/shared/product.ts";
import { searchCatalog } from "../similarity/search.ts";
import { cacheFolderIn } from "../storage/cache-folder.ts";
import { loadSettings } from "../storage/settings-file.ts";
import { openSnapshot } from "../storage/snapshot.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

/** A product must fit every filter that is given, and any one value of each. */
export interface SearchFilters {
  type?: string[];
  vendor?: string[];
  tag?: string[];
  minPrice?: number;
  maxPrice?: number;
  available?: boolean;
  includeHidden?: boolean;
}

interface SearchOptions {
  dataFolder: string;
  settingsFile: string | undefined;
  query: string;
  like: string[];
  unlike: string[];
  filters: SearchFilters;
  limit: number;
  progress: Progress;
  outside: Outside;
}

export interface SearchResults {
  results: { product: Product; score: number }[];
  currency: string | undefined;
}

const NAMED_FILTERS: Record<"type" | "vendor" | "tag", (product: Product) => string[]> = {
  type: ({ type }) => (type === undefined ? [] : [type]),
  vendor: ({ vendor }) => (vendor === undefined ? [] : [vendor]),
  tag: ({ tags = [] }) => tags,
};

export async function search(options: SearchOptions): Promise<SearchResults> {
  const { dataFolder, query, filters, limit, progress, outside } = options;
  const { similarity } = await loadSettings(options.settingsFile);
  const snapshot = await openSnapshot(dataFolder);
  const catalog = await snapshot.catalog();
  const [like, unlike] = [options.like, options.unlike].map((names) =>
    names.map((name) => catalog.products.indexOf(findProduct(catalog, name))),
  );
  const found = await searchCatalog(
    { catalog, settings: similarity, cacheFolder: cacheFolderIn(dataFolder), progress, outside },
    { query, like, unlike, accept: filterFor(filters, catalog, progress), limit },
  );
  return {
    results: found.map(({ partner, weight }) => ({
      product: catalog.products[partner],
      score: Number(weight.toFixed(4)),
    })),
    currency: snapshot.info.currency,
  };
}

function filterFor(filters: SearchFilters, { products }: Catalog, progress: Progress): (product: Product) => boolean {
  const { minPrice, maxPrice, available, includeHidden } = filters;
  const tests = [(product: Product): boolean => Boolean(includeHidden || !product.hidden)];
  if (available) tests.push(({ soldOut, hidden }) => !soldOut && !hidden);
  if (minPrice !== undefined || maxPrice !== undefined) {
    if (products.every(({ price }) => price === undefined)) progress.warn("The catalog has no prices to filter by.");
    tests.push(({ price }) => price !== undefined && price >= (minPrice ?? 0) && price <= (maxPrice ?? Infinity));
  }
  for (const [filter, valuesOf] of Object.entries(NAMED_FILTERS)) {
    const typed = filters[filter as keyof typeof NAMED_FILTERS] ?? [];
    const choices = typed.map((name) => {
      const folded = foldName(name);
      const hasName = (product: Product): boolean => valuesOf(product).some((value) => foldName(value) === folded);
      if (!products.some(hasName)) progress.warn(`No product has the ${filter} "${name}".`);
      return hasName;
    });
    if (choices.length > 0) tests.push((product) => choices.some((hasName) => hasName(product)));
  }
  return (product: Product): boolean => tests.every((test) => test(product));
}
