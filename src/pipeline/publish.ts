import { type Catalog, productById } from "../core/catalog/catalog.ts";
import { DISCOVERY_LISTS } from "../core/publishing/discovery.ts";
import { cutoffOf, type MarkedSettings, markHistory, settingsFingerprint } from "../core/publishing/history-mark.ts";
import { type Originals, withNewOriginals } from "../core/publishing/originals.ts";
import { type DiscoveryWishes, type Plan, planChanges } from "../core/publishing/plan.ts";
import { keepStillGood } from "../core/publishing/still-good.ts";
import { idOfGid } from "../core/shared/ids.ts";
import { type PublishedValues, SETTINGS } from "../core/shared/metafields.ts";
import {
  createDefinitions,
  type Definition,
  MARKER_DEFINITION,
  missingDefinitions,
  VALUE_DEFINITIONS,
} from "../shopify/definitions.ts";
import { MetafieldWriter, type Refusal } from "../shopify/metafield-writer.ts";
import { readBackup, readRetiredBackup, writeBackup } from "../storage/backup-file.ts";
import { updateInfo } from "../storage/manifest.ts";
import { ifPublished } from "../storage/snapshot.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { FittedRun } from "./fitted-run.ts";
import type { Target } from "./reading.ts";
import type { RefreshOptions, RunOptions } from "./run.ts";
import type { MetafieldTally } from "./summary.ts";

const MOST_REFUSALS_SHOWN = 5;

export interface Publication {
  target: Target;
  plan: Plan;
  definitions: Definition[];
  /** Set if the plan adds to the backup. */
  originals?: Originals;
}

/** Works out all that publishing would do, and finds what would stop it, without changing anything. */
export async function plan(run: FittedRun, target: Target, options: RefreshOptions): Promise<Publication> {
  const { store, catalog, live } = target;
  const wanted = await wantedValues(run, target, options);
  const plan = planChanges(catalog, wanted, await discoveryWishes(catalog, wanted, options), live);
  const saved = await readBackup(options.dataFolder, store.domain);
  const known = saved.size > 0 ? saved : await readRetiredBackup(options.dataFolder, store.domain, live);
  const originals = withNewOriginals(known, plan, live);
  const lists = DISCOVERY_LISTS.filter(([kind]) => options.settings.searchAndDiscovery[kind]);
  const needed: Definition[] = [
    ...VALUE_DEFINITIONS,
    // Few apps may define an order metafield, and a sync would warn of that every day.
    ...(run.mode === "backfill" || !store.settings ? [MARKER_DEFINITION] : []),
    ...lists.map(([, name]): Definition => ({ ...name, ownerType: "PRODUCT" })),
  ];
  const definitions = await missingDefinitions(store.client, needed);
  return { target, plan, definitions, originals: originals.size > saved.size ? originals : undefined };
}

/** The fitted values, with the name of their history. A sync keeps those of the store's that are still good. */
async function wantedValues(run: FittedRun, target: Target, options: RefreshOptions): Promise<PublishedValues> {
  const { reading, fitted } = run;
  const last = run.mode === "sync" ? await ifPublished(run.held)?.published() : undefined;
  const values = last ? keepStillGood(fitted.values, { last, ...target, baskets: fitted.baskets }) : fitted.values;
  const fingerprint = settingsFingerprint(options.settings);
  const history = {
    ...markHistory(reading.history, reading.period.since, cutoffOf(values.settings)),
    rules: fingerprint !== undefined,
    settings: fingerprint,
    gaps: reading.reach.gaps?.length ? reading.reach.gaps : undefined,
  };
  const settings: MarkedSettings = { ...values.settings, history };
  return { ...values, settings };
}

async function discoveryWishes(
  catalog: Catalog,
  wanted: PublishedValues,
  { settings, dataFolder, progress, outside }: RefreshOptions,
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
  { target, plan, definitions, originals }: Publication,
  { dataFolder, progress }: RunOptions,
): Promise<MetafieldTally> {
  const { store, catalog } = target;
  progress.step("Writing metafields");
  if (originals) await writeBackup(dataFolder, store.domain, originals);
  await createDefinitions(store.client, definitions, progress);
  const writer = new MetafieldWriter(store.client, progress);
  // Flow must know the new cut-off before the counts include the orders up to it.
  await writer.apply([{ changes: plan.shop }]);
  const refusal = writer.refusals.find(({ change }) => change.name.key === SETTINGS.key);
  if (refusal?.isStale) {
    throw new UserError(
      "Another run published to the store while this one was under way, so this one wrote no counts.",
      "Wait for that run to finish, and run this command again.",
    );
  }
  if (!refusal) await updateInfo(dataFolder, { replacing: undefined });
  await writer.apply(plan.products);

  const { written, deleted, refusals } = writer;
  warnOfRefusals(refusals, catalog, progress);
  if (refusals.length > written + deleted + plan.unchanged) {
    throw new UserError(
      `The store refused ${plural(refusals.length, "metafield")} and took only ${written}.`,
      "Fix the cause that is given above, or look for it with `bought-together doctor`. Then run `bought-together sync`.",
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
