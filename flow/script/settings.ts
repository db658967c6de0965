import { CAPS, METAFIELD_VERSION, type ShopSettings } from "../../src/core/shared/metafields.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { isPlainObject, parseJson } from "../../src/support/json.ts";
import { isBlank } from "./input.ts";
import { Skip } from "./skip.ts";

/** Guessing at settings could count an order twice or list an excluded product, so unreadable ones stop the run. */
export function readSettings(value: unknown): ShopSettings {
  if (isBlank(value)) return { ...noRules(), version: METAFIELD_VERSION, cutoff: null, caps: CAPS };
  const settings = parseJson(value);
  if (isPlainObject(settings) && Number(settings.version) > METAFIELD_VERSION) {
    throw new Skip('the shop\'s settings come from a newer version. Run "bought-together flow" and import it again');
  }
  if (!isShopSettings(settings)) {
    throw new Skip('the shop\'s settings cannot be read. Run "bought-together sync" to write them again');
  }
  return settings;
}

function isShopSettings(value: unknown): value is ShopSettings {
  if (!isPlainObject(value)) return false;
  const { version, cutoff, caps, exclude, ignoreSources } = value;
  return (
    version === METAFIELD_VERSION &&
    (cutoff === null || (typeof cutoff === "string" && !Number.isNaN(Date.parse(cutoff)))) &&
    isPlainObject(caps) &&
    Object.keys(CAPS).every((name) => Number.isInteger(caps[name]) && Number(caps[name]) > 0) &&
    isPlainObject(exclude) &&
    Object.keys(noRules().exclude).every((name) => Array.isArray(exclude[name])) &&
    Array.isArray(ignoreSources)
  );
}
