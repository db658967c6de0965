// Reads the shop's settings, for the data folder, the store and Flow alike. Nothing here may be newer than ES2020.
import { isPlainObject, isTextList, parseJson } from "../../support/json.ts";
import { CAPS, METAFIELD_VERSION, type ShopSettings } from "./metafields.ts";
import { noRules } from "./rules.ts";

/** Also what a missing key means. */
export function defaultShopSettings(): ShopSettings {
  const { exclude, ignoreSources } = noRules();
  return { version: METAFIELD_VERSION, cutoff: null, caps: CAPS, exclude, ignoreSources };
}

/** A missing key gets its default and an unknown one is kept. Undefined if a known key holds the wrong kind of value. */
export function parseShopSettings(value: unknown): ShopSettings | undefined {
  const json = parseJson(value);
  if (!isPlainObject(json) || json.version !== METAFIELD_VERSION) return undefined;
  // These two are left out when empty, which keeps what Liquid parses on every page small.
  const optional = {
    ...(json.addOns ? { addOns: [] } : {}),
    ...(json.chooseOnPage ? { chooseOnPage: noRules().exclude } : {}),
  };
  return withDefaults(json, { ...defaultShopSettings(), ...optional }) as ShopSettings | undefined;
}

export function isFromNewerVersion(value: unknown): boolean {
  const json = parseJson(value);
  return isPlainObject(json) && Number(json.version) > METAFIELD_VERSION;
}

/** Each default shows which kind of value belongs in its place. Null stands for a time. */
function withDefaults(value: unknown, fallback: unknown): unknown {
  if (value === undefined || value === null) return fallback;
  if (fallback === null) return typeof value === "string" && !Number.isNaN(Date.parse(value)) ? value : undefined;
  if (Array.isArray(fallback)) return isTextList(value) ? value : undefined;
  if (!isPlainObject(fallback)) return Number.isInteger(value) && Number(value) > 0 ? value : undefined;
  if (!isPlainObject(value)) return undefined;
  const filled = { ...value };
  for (const key of Object.keys(fallback)) filled[key] = withDefaults(value[key], fallback[key]);
  return Object.keys(fallback).every((key) => filled[key] !== undefined) ? filled : undefined;
}
