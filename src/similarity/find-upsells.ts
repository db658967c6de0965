import type { Catalog } from "../core/catalog/catalog.ts";
import type { Settings } from "../core/catalog/settings.ts";
import type { ShopRules } from "../core/shared/rules.ts";
import { cacheFolderIn } from "../storage/cache-folder.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";
import { productVectors } from "./providers.ts";
import { type Upsell, upsellFinder } from "./upsells.ts";

interface UpsellOptions {
  catalog: Catalog;
  rules: ShopRules;
  settings: Settings;
  dataFolder: string;
  progress: Progress;
  outside: Outside;
}

/** Gives each product's upsells when asked, best first. A product with no price has none. */
export async function findUpsells(options: UpsellOptions): Promise<(productId: string) => Upsell[]> {
  const { catalog, rules, settings, dataFolder, progress, outside } = options;
  if (!catalog.products.some(({ price }) => price)) {
    progress.warn(
      "The catalog has no prices, so there are no upsells. Run `backfill` with a products file that has them.",
    );
    return (): Upsell[] => [];
  }
  const cacheFolder = cacheFolderIn(dataFolder);
  return upsellFinder(
    catalog,
    rules,
    await productVectors({ catalog, settings: settings.similarity, cacheFolder, progress, outside }),
  );
}
