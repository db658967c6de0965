import { isDeepStrictEqual } from "node:util";
import { parseJson } from "../../support/json.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { productGid } from "../shared/ids.ts";
import { countsJson, listJson, modelJson } from "../shared/metafield-json.ts";
import {
  BEST_SELLERS,
  COUNTS,
  LIST,
  type MetafieldName,
  MODEL,
  type ProductModel,
  type ProductValues,
  type PublishedValues,
  SETTINGS,
} from "../shared/metafields.ts";
import { DEFAULT_BASE } from "../shared/score.ts";
import { currentDiscovery, DISCOVERY_LISTS, type DiscoveryKind, nextDiscovery } from "./discovery.ts";
import type { Change, ChangeGroup, LiveValues, OwnerValues } from "./live-values.ts";

/** The Search & Discovery lists that we would write for a product. They are empty unless the merchant opted in. */
export type DiscoveryWishes = Record<DiscoveryKind, (productId: string) => string[]>;

export interface Plan {
  shop: Change[];
  products: ChangeGroup[];
  unchanged: number;
  /** The values as the drawer will find them, with the Search & Discovery lists. */
  published: PublishedValues;
}

type Notes = Pick<ProductModel, DiscoveryKind>;

/** What must be written or deleted so that the store holds these values, and nothing that it holds already. */
export function planChanges(
  catalog: Catalog,
  wanted: PublishedValues,
  wishes: DiscoveryWishes,
  live: LiveValues,
): Plan {
  const products: ChangeGroup[] = [];
  const values = new Map<string, ProductValues>();
  const shop: Change[] = [
    // If another run publishes first, the digest no longer fits, and Shopify refuses this write.
    {
      ownerId: live.shopId,
      name: SETTINGS,
      value: JSON.stringify(wanted.settings),
      compareDigest: live.shop[SETTINGS.key]?.compareDigest ?? null,
    },
    { ownerId: live.shopId, name: BEST_SELLERS, value: listValue(wanted.bestSellers) },
  ];
  let unchanged = shop.filter((change) => change.value && !differs(change, live.shop)).length;

  for (const { id } of catalog.products) {
    const stored = live.products.get(id) ?? {};
    const ours = wanted.products.get(id) ?? { counts: new Map(), list: [] };
    const { lists, notes, oldNotes, complementary } = planDiscovery(id, stored, wishes, catalog);
    const noted = withNotes(ours, notes);
    const entries = [...ourEntries(id, noted), ...lists];
    const changes = entries.filter((entry) => differs(entry, stored));
    unchanged += entries.filter((entry) => entry.value && !changes.includes(entry)).length;
    if (noted.model || complementary) values.set(id, { ...noted, complementary });
    if (changes.length === 0) continue;
    // If the store refuses a Search & Discovery list, the model is written with its old note, so that the two agree.
    const fallback = lists.some((list) => list.value && changes.includes(list))
      ? ourEntries(id, withNotes(ours, oldNotes)).filter((entry) => entry.value && differs(entry, stored))
      : undefined;
    products.push({ changes, fallback });
  }
  const published = { ...wanted, products: values };
  return { shop: shop.filter((change) => differs(change, live.shop)), products, unchanged, published };
}

interface DiscoveryPlan {
  lists: Change[];
  notes: Notes;
  oldNotes: Notes;
  complementary?: string[];
}

function planDiscovery(id: string, stored: OwnerValues, wishes: DiscoveryWishes, catalog: Catalog): DiscoveryPlan {
  const plan: DiscoveryPlan = { lists: [], notes: {}, oldNotes: {} };
  for (const [kind, name] of DISCOVERY_LISTS) {
    const current = currentDiscovery(stored, kind, name);
    const { list, note } = nextDiscovery(current, wishes[kind](id), catalog);
    plan.notes[kind] = note;
    plan.oldNotes[kind] = current.note;
    if (kind === "complementary") plan.complementary = list;
    if (list === current.list) continue;
    // The digest protects an edit that the merchant makes while this run is under way.
    const compareDigest = stored[name.key]?.compareDigest ?? null;
    plan.lists.push({ ownerId: productGid(id), name, value: listValue(list ?? []), compareDigest });
  }
  return plan;
}

function withNotes(values: ProductValues, notes: Notes): ProductValues {
  if (!values.model && !notes.complementary && !notes.related) return values;
  return { ...values, model: { base: DEFAULT_BASE, adjust: new Map(), ...values.model, ...notes } };
}

function ourEntries(id: string, { counts, list, model }: ProductValues): Change[] {
  const entry = (name: MetafieldName, value: string | undefined): Change => ({ ownerId: productGid(id), name, value });
  return [
    entry(COUNTS, counts.size > 0 ? countsJson(counts) : undefined),
    entry(LIST, listValue(list)),
    entry(MODEL, model && modelJson(model)),
  ];
}

/** Shopify may refuse an empty list, so it is deleted instead. */
const listValue = (ids: string[]): string | undefined => (ids.length > 0 ? listJson(ids) : undefined);

/** Compares parsed values, as Shopify may change the spacing or the order of keys. */
export function differs({ name, value }: Change, stored: OwnerValues): boolean {
  const current = stored[name.key];
  if (current === undefined || value === undefined) return current !== value;
  if (current.type !== name.type) return true;
  return current.value !== value && !isDeepStrictEqual(parseJson(current.value) ?? current.value, parseJson(value));
}
