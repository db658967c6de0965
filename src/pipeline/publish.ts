import { type Catalog, productById } from "../core/catalog/catalog.ts";
import type { Settings } from "../core/catalog/settings.ts";
import { DISCOVERY_LISTS } from "../core/publishing/discovery.ts";
import { type Originals, withNewOriginals } from "../core/publishing/originals.ts";
import { type DiscoveryWishes, type Plan, planChanges } from "../core/publishing/plan.ts";
import { idOfGid } from "../core/shared/ids.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import type { Store } from "../shopify/connect.ts";
import {
  createDefinitions,
  type Definition,
  MARKER_DEFINITION,
  missingDefinitions,
  VALUE_DEFINITIONS,
} from "../shopify/definitions.ts";
import { MetafieldWriter, type Refusal } from "../shopify/metafield-writer.ts";
import type { LiveCatalog } from "../shopify/read-catalog.ts";
import { readBackup, writeBackup } from "../storage/backup-file.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { RunOptions } from "./run.ts";

const MOST_REFUSALS_SHOWN = 5;

export interface Target extends LiveCatalog {
  store: Store;
}

export interface Publication {
  plan: Plan;
  definitions: Definition[];
  /** Set if the plan adds to the backup. */
  originals?: Originals;
}

export interface MetafieldTally {
  written: number;
  unchanged: number;
  deleted: number;
  refused: number;
}

/** Works out all that publishing would do, and finds what would stop it, without changing anything. */
export async function preparePublication(
  { store, catalog, live }: Target,
  wanted: PublishedValues,
  options: RunOptions & { settings: Settings },
  forFlow: boolean,
): Promise<Publication> {
  const plan = planChanges(catalog, wanted, await discoveryWishes(catalog, wanted, options), live);
  const saved = await readBackup(options.dataFolder, store.domain);
  const originals = withNewOriginals(saved, plan, live);
  const lists = DISCOVERY_LISTS.filter(([kind]) => options.settings.searchAndDiscovery[kind]);
  const needed: Definition[] = [
    ...VALUE_DEFINITIONS,
    ...(forFlow ? [MARKER_DEFINITION] : []),
    ...lists.map(([, name]): Definition => ({ ...name, ownerType: "PRODUCT" })),
  ];
  const definitions = await missingDefinitions(store.client, needed);
  return { plan, definitions, originals: originals.size > saved.size ? originals : undefined };
}

async function discoveryWishes(
  catalog: Catalog,
  wanted: PublishedValues,
  { settings, dataFolder, progress, outside }: RunOptions & { settings: Settings },
): Promise<DiscoveryWishes> {
  const wishes: DiscoveryWishes = { complementary: () => [], related: () => [] };
  if (settings.searchAndDiscovery.complementary) wishes.complementary = (id) => wanted.products.get(id)?.list ?? [];
  if (settings.searchAndDiscovery.related) {
    const { findUpsells } = await import("../similarity/find-upsells.ts");
    const upsellsOf = await findUpsells({ catalog, rules: wanted.settings, settings, dataFolder, progress, outside });
    wishes.related = (id) =>
      upsellsOf(id)
        .map(({ product }) => product.id)
        .filter((upsell) => !wanted.products.get(id)?.model?.blocked?.includes(upsell));
  }
  return wishes;
}

export async function publish(
  { store, catalog }: Target,
  { plan, definitions, originals }: Publication,
  { dataFolder, progress }: RunOptions,
): Promise<MetafieldTally> {
  progress.step("Writing metafields");
  if (originals) await writeBackup(dataFolder, store.domain, originals);
  await createDefinitions(store.client, definitions, progress);
  const writer = new MetafieldWriter(store.client, progress);
  // Flow must know the new cut-off before the counts include the orders up to it.
  await writer.apply([{ changes: plan.shop }]);
  await writer.apply(plan.products);

  const { written, deleted, refusals } = writer;
  warnOfRefusals(refusals, catalog, progress);
  if (refusals.length > written + deleted + plan.unchanged) {
    throw new UserError(
      `The store refused ${plural(refusals.length, "metafield")} and took only ${written}.`,
      "Cure the cause that is given above, or look for it with `bought-together doctor`. Then run `bought-together sync`.",
    );
  }
  return { written, unchanged: plan.unchanged, deleted, refused: refusals.length };
}

export function warnOfRefusals(refusals: Refusal[], catalog: Catalog, progress: Progress): void {
  for (const { change, message } of refusals.slice(0, MOST_REFUSALS_SHOWN)) {
    const product = change.ownerId.includes("/Product/") ? productById(catalog, idOfGid(change.ownerId)) : undefined;
    progress.warn(`The store refused ${change.name.key} on ${product ? `"${product.title}"` : "the shop"}: ${message}`);
  }
  if (refusals.length > MOST_REFUSALS_SHOWN) progress.warn(`It refused ${refusals.length - MOST_REFUSALS_SHOWN} more.`);
}
