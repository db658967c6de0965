import { join } from "node:path";
import type { Catalog } from "../core/catalog/catalog.ts";
import type { Settings } from "../core/catalog/settings.ts";
import type { FitInput } from "../core/model/fit.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import { canBeListed, type ShopRules } from "../core/shared/rules.ts";
import { textSimilarity } from "../similarity/neighbours.ts";
import { readCurated } from "../storage/curated-file.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

interface ModelSources {
  catalog: Catalog;
  baskets: Baskets;
  rules: ShopRules;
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
  const cacheFolder = join(dataFolder, "cache");
  const text = settings.coldStart
    ? await textSimilarity({ catalog, settings: settings.similarity, cacheFolder, progress, outside })
    : undefined;
  const listable = Uint8Array.from(catalog.products, (product) => Number(canBeListed(product, rules)));
  return { catalog, baskets, listable, text, curated, progress };
}
