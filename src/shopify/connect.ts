import type { MarkedSettings } from "../core/publishing/history-mark.ts";
import type { OwnerValues } from "../core/publishing/live-values.ts";
import { BEST_SELLERS, SETTINGS } from "../core/shared/metafields.ts";
import { defaultShopSettings, isFromNewerVersion, parseShopSettings } from "../core/shared/shop-settings.ts";
import { UserError } from "../support/errors.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import type { Outside } from "../support/outside.ts";
import { StoreClient } from "./client.ts";
import { readCredentials } from "./credentials.ts";
import { missingScopes } from "./failures.ts";
import { selectMetafields, storedValues } from "./stored-values.ts";

const SHOP_METAFIELDS = [SETTINGS, BEST_SELLERS];

const PREFLIGHT = `query Preflight {
  shop { id name myshopifyDomain currencyCode ianaTimezone ${selectMetafields(SHOP_METAFIELDS)} }
  currentAppInstallation { accessScopes { handle } }
}`;

interface Preflight {
  shop: { id: string; name: string; myshopifyDomain: string; currencyCode: string; ianaTimezone: string | null };
  currentAppInstallation: { accessScopes: { handle: string }[] };
}

export interface Store {
  client: StoreClient;
  id: string;
  name: string;
  domain: string;
  currency: string;
  timeZone: string | undefined;
  scopes: string[];
  shopValues: OwnerValues;
  /** What the last run published. Undefined if none has, or if the store has been restored. */
  settings: MarkedSettings | undefined;
  /** The store's clock when we connected. This machine's clock may be wrong. */
  now: number;
  /** The API version that answered, if it said so. */
  apiVersion: string | undefined;
}

export async function connect(outside: Outside): Promise<Store> {
  const client = new StoreClient(readCredentials(outside.env), outside.fetch);
  const { data, headers } = await client.retrying(() => client.send<Preflight>(PREFLIGHT));
  const shopValues = storedValues(data.shop, SHOP_METAFIELDS);
  const settings = shopValues[SETTINGS.key]?.value;
  if (isFromNewerVersion(settings)) {
    throw new UserError(
      `The metafields of ${data.shop.myshopifyDomain} were written by a newer version of bought-together.`,
      "Upgrade bought-together.",
    );
  }
  return {
    client,
    id: data.shop.id,
    name: data.shop.name,
    domain: data.shop.myshopifyDomain,
    currency: data.shop.currencyCode,
    timeZone: data.shop.ianaTimezone ?? undefined,
    scopes: data.currentAppInstallation.accessScopes.map(({ handle }) => handle),
    shopValues,
    settings: settings === undefined ? undefined : (parseShopSettings(settings) ?? salvaged(settings)),
    // The header is cut to whole seconds.
    now: Date.parse(headers?.get("date") ?? "") + 999 || outside.now(),
    apiVersion: headers?.get("x-shopify-api-version") ?? undefined,
  };
}

/** A sync writes damaged settings anew, but still goes by the history that they name. */
function salvaged(value: string): MarkedSettings {
  const json = parseJson(value);
  const { cutoff, history } = isPlainObject(json) ? json : ({} as Record<string, unknown>);
  return parseShopSettings({ ...defaultShopSettings(), cutoff, history }) ?? defaultShopSettings();
}

/** A write scope includes its read scope. */
export const hasScope = ({ scopes }: Pick<Store, "scopes">, scope: string): boolean =>
  scopes.includes(scope) || scopes.includes(scope.replace(/^read_/, "write_"));

export function requireScopes(store: Store, needed: string[]): void {
  const missing = needed.filter((scope) => !hasScope(store, scope));
  if (missing.length > 0) throw missingScopes(missing);
}
