import { isPlainObject, parseJson } from "../../support/json.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { idOfGid, productGid } from "../shared/ids.ts";
import { parseModel } from "../shared/metafield-json.ts";
import { BEST_SELLERS, COUNTS, LIST, type MetafieldName, MODEL, SETTINGS } from "../shared/metafields.ts";
import { currentDiscovery, DISCOVERY_LISTS, isOurList } from "./discovery.ts";
import type { Change, LiveValues, OwnerValues } from "./live-values.ts";
import { differs, type Plan } from "./plan.ts";

/** By owner's gid, what our keys held before we first touched that owner. A key that is left out held nothing. */
export type Originals = Map<string, OwnerValues>;

// The values by which we know an owner's other values for ours come last, so that a restore can be interrupted.
const PRODUCT_NAMES = [COUNTS, LIST, MODEL];
const SHOP_NAMES = [BEST_SELLERS, SETTINGS];

/** The earlier originals, plus those of every owner that this plan touches for the first time. */
export function withNewOriginals(saved: Originals, plan: Plan, live: LiveValues): Originals {
  const originals = new Map(saved);
  for (const { ownerId } of [...plan.shop, ...plan.products.map(({ changes }) => changes[0])]) {
    if (!originals.has(ownerId)) originals.set(ownerId, foreignValues(ownerId, live));
  }
  return originals;
}

/** Values that are plainly from us or our Flow are no originals, although a lost folder has no record of them. */
function foreignValues(ownerId: string, live: LiveValues): OwnerValues {
  const stored = storedOn(ownerId, live);
  const settings = parseJson(live.shop[SETTINGS.key]?.value);
  const shopIsOurs = isPlainObject(settings) && "caps" in settings;
  const isOurs =
    ownerId === live.shopId ? shopIsOurs : parseModel(stored[MODEL.key]?.value) || (shopIsOurs && stored[LIST.key]);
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
    const original = originals.get(ownerId) ?? foreignValues(ownerId, live);
    return namesOn(ownerId, live)
      .map((name) => ({
        ownerId,
        name: { ...name, type: original[name.key]?.type ?? name.type },
        value: original[name.key]?.value,
      }))
      .filter((change) => differs(change, storedOn(ownerId, live)));
  };
  return [ourLists, [...live.products.keys()].map(productGid).flatMap(changesOf), changesOf(live.shopId)];
}

const namesOn = (ownerId: string, live: LiveValues): MetafieldName[] =>
  ownerId === live.shopId ? SHOP_NAMES : PRODUCT_NAMES;

const storedOn = (ownerId: string, live: LiveValues): OwnerValues =>
  ownerId === live.shopId ? live.shop : (live.products.get(idOfGid(ownerId)) ?? {});
