import type { Catalog } from "../core/catalog/catalog.ts";
import { isAmong } from "../core/catalog/product-rules.ts";
import type { Settings } from "../core/catalog/settings.ts";
import type { FitInput } from "../core/model/fit.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import { withoutProducts } from "../core/orders/without-products.ts";
import type { Product } from "../core/shared/product.ts";
import { canBeListed, isAddOn, type Rules } from "../core/shared/rules.ts";
import { textSimilarity } from "../similarity/neighbours.ts";
import { cacheFolderIn } from "../storage/cache-folder.ts";
import { readCurated } from "../storage/curated-file.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

interface ModelSources {
  catalog: Catalog;
  baskets: Baskets;
  rules: Rules;
  settings: Settings;
  dataFolder: string;
  progress: Progress;
  outside: Outside;
}

/** All that the model learns from: the orders, the catalog's text and the curated complements. */
export async function modelInput({
  catalog,
  baskets,
  rules,
  settings,
  dataFolder,
  progress,
  outside,
}: ModelSources): Promise<FitInput> {
  const curated = await readCurated(dataFolder, catalog, progress);
  const cacheFolder = cacheFolderIn(dataFolder);
  const text = settings.coldStart
    ? await textSimilarity({ catalog, settings: settings.similarity, cacheFolder, progress, outside })
    : undefined;
  const { products } = catalog;
  const flags = (test: (product: Product) => boolean | undefined): Uint8Array =>
    Uint8Array.from(products, (product) => (test(product) ? 1 : 0));
  const addOns = flags(({ id }) => isAddOn(id, rules));
  const blockedFor = (product: number): ((partner: number) => boolean) | undefined => {
    const blocks = rules.blocked.get(products[product].id);
    return blocks && ((partner): boolean => isAmong(blocks, products[partner].id));
  };
  return {
    catalog,
    // One product with shipping protection is no pair.
    baskets: withoutProducts(baskets, addOns),
    listable: flags((product) => canBeListed(product, rules)),
    soldOut: flags(({ soldOut }) => soldOut),
    blockedFor,
    text,
    curated,
    progress,
  };
}
