import { isPlainObject, parseJson } from "../../support/json.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { idOfGid, productGid } from "../shared/ids.ts";
import { listJson, parseList, parseModel } from "../shared/metafield-json.ts";
import { BEST_SELLERS, COUNTS, LIST, type MetafieldName, MODEL, SETTINGS } from "../shared/metafields.ts";
import { currentDiscovery, DISCOVERY_LISTS, isOurList } from "./discovery.ts";
import type { Change, LiveValues, OwnerValues, StoredValue } from "./live-values.ts";
import { differs, type Plan } from "./plan.ts";

/**
 * What our metafields held before we first wrote to them, by owner. An owner is a product or the shop. A metafield that
 * is not listed did not exist.
 */
export type Originals = Map<string, OwnerValues>;

// We recognise our own values by the model and the settings. These are restored last, so that a restore which is cut
// short still knows, on its next run, which values to remove.
const PRODUCT_NAMES = [COUNTS, LIST, MODEL];
const SHOP_NAMES = [BEST_SELLERS, SETTINGS];

/** Adds the originals of each owner that this plan writes to for the first time. Those already saved never change. */
export function withNewOriginals(saved: Originals, plan: Plan, live: LiveValues): Originals {
  const originals = new Map(saved);
  for (const { ownerId } of [...plan.shop, ...plan.products.map(({ changes }) => changes[0])]) {
    if (!originals.has(ownerId) && !wasPublishedTo(ownerId, live)) originals.set(ownerId, foreignValues(ownerId, live));
  }
  return originals;
}

/** The owners that another data folder wrote to first, so that only its backup knows what they held. */
export const unknownOriginals = (originals: Originals, live: LiveValues): string[] =>
  [live.shopId, ...[...live.products.keys()].map(productGid)].filter(
    (ownerId) => !originals.has(ownerId) && wasPublishedTo(ownerId, live),
  );

/**
 * If something has published again after a restore, that restore's backup is needed once more. An owner that holds
 * somebody else's values by now is left out, because those are newer.
 */
export function originalsStillDue(retired: Originals, live: LiveValues): Originals {
  if (!wasPublishedTo(live.shopId, live)) return new Map();
  return new Map([...retired].filter(([ownerId]) => Object.keys(foreignValues(ownerId, live)).length === 0));
}

function wasPublishedTo(ownerId: string, live: LiveValues): boolean {
  if (ownerId !== live.shopId) return parseModel(storedOn(ownerId, live)[MODEL.key]?.value) !== undefined;
  const settings = parseJson(live.shop[SETTINGS.key]?.value);
  return isPlainObject(settings) && "caps" in settings;
}

/** What an owner holds that neither we nor our Flow workflow wrote. */
function foreignValues(ownerId: string, live: LiveValues): OwnerValues {
  const stored = storedOn(ownerId, live);
  const isOurs = wasPublishedTo(ownerId, live) || (wasPublishedTo(live.shopId, live) && stored[LIST.key]);
  const values: OwnerValues = {};
  for (const { key } of isOurs ? [] : namesOn(ownerId, live)) {
    const original = stored[key];
    if (original) values[key] = { type: original.type, value: original.value };
  }
  return values;
}

/** What puts the store back, in stages that must run one after the other. */
export function planRestore(originals: Originals, catalog: Catalog, live: LiveValues): Change[][] {
  const ourLists = [...live.products].flatMap(([id, stored]) =>
    DISCOVERY_LISTS.filter(
      ([kind, name]) => stored[name.key] && isOurList(currentDiscovery(stored, kind, name), catalog),
    ).map(([, name]): Change => ({ ownerId: productGid(id), name, value: undefined })),
  );
  const changesOf = (ownerId: string): Change[] => {
    const original = originals.get(ownerId);
    if (!original && Object.keys(foreignValues(ownerId, live)).length > 0) return [];
    return namesOn(ownerId, live)
      .map((name) => ({
        ownerId,
        name: { ...name, type: original?.[name.key]?.type ?? name.type },
        value: withoutDeletedProducts(original?.[name.key], catalog),
      }))
      .filter((change) => differs(change, storedOn(ownerId, live)));
  };
  return [ourLists, [...live.products.keys()].map(productGid).flatMap(changesOf), changesOf(live.shopId)];
}

/** Shopify refuses a list that names a deleted product. */
function withoutDeletedProducts(original: StoredValue | undefined, catalog: Catalog): string | undefined {
  const ids = original?.type === LIST.type ? parseList(original.value) : undefined;
  const living = ids?.filter((id) => catalog.positions.has(id));
  if (!living || living.length === ids?.length) return original?.value;
  return living.length > 0 ? listJson(living) : undefined;
}

const namesOn = (ownerId: string, live: LiveValues): MetafieldName[] =>
  ownerId === live.shopId ? SHOP_NAMES : PRODUCT_NAMES;

const storedOn = (ownerId: string, live: LiveValues): OwnerValues =>
  ownerId === live.shopId ? live.shop : (live.products.get(idOfGid(ownerId)) ?? {});
