import type { ShopSettings } from "../../src/core/shared/metafields.ts";
import { defaultShopSettings, isFromNewerVersion, parseShopSettings } from "../../src/core/shared/shop-settings.ts";
import { isBlank } from "./input.ts";
import { Skip } from "./skip.ts";

/** Guessing at settings could count an order twice or list an excluded product, so unreadable ones stop the run. */
export function readSettings(value: unknown): ShopSettings {
  if (isBlank(value)) {
    console.log(
      "The shop's settings did not arrive, so exclusions and the cut-off are not applied. " +
        'Run "bought-together backfill", and check the alias boughtTogetherSettings in this workflow.',
    );
    return defaultShopSettings();
  }
  if (isFromNewerVersion(value)) {
    throw new Skip('the shop\'s settings come from a newer version. Run "bought-together flow" and import it again');
  }
  const settings = parseShopSettings(value);
  if (!settings) throw new Skip('the shop\'s settings cannot be read. Run "bought-together sync" to write them again');
  return settings;
}
