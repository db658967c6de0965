import { resolveRules } from "../../core/catalog/resolve-rules.ts";
import { requireSameSettingsFile } from "../../pipeline/guards.ts";
import { refuseOtherStore } from "../../pipeline/run.ts";
import { connect, hasScope, type Store } from "../../shopify/connect.ts";
import { type LiveCatalog, readCatalog } from "../../shopify/read-catalog.ts";
import { loadSettings } from "../../storage/settings-file.ts";
import { findSnapshot, type Snapshot } from "../../storage/snapshot.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { check, type Finding, hint, ok, type Verdict } from "./finding.ts";
import { checkFolder, checkLastRun } from "./folder-checks.ts";
import { checkApiVersion, checkDefinitions, checkDrift, checkFlow, checkScopes } from "./store-checks.ts";

export interface DoctorOptions {
  dataFolder: string;
  settingsFile?: string;
  themeFolder?: string;
  progress: Progress;
  outside: Outside;
}

/** What earlier checks found out. A later check is left out if what it needs is missing. */
interface Known {
  folder?: { snapshot: Snapshot | undefined };
  store?: Store;
  products?: LiveCatalog;
}

/** Looks at the whole set-up, and changes nothing. */
export async function doctor(options: DoctorOptions): Promise<Finding[]> {
  const { dataFolder, settingsFile, themeFolder, progress } = options;
  const known: Known = {};
  progress.step("Checking the set-up");
  return [
    ...(await check("data folder", async () => {
      const snapshot = await findSnapshot(dataFolder);
      await snapshot?.verify();
      known.folder = { snapshot };
      return checkFolder(dataFolder, snapshot);
    })),
    ...(await check("last run", () => checkLastRun(dataFolder))),
    ...(await check("credentials", async () => {
      known.store = await connect(options.outside);
      return ok(`Connected to ${known.store.name} (${known.store.domain}).`);
    })),
    ...(known.store ? await storeFindings(known.store, known, options) : []),
    ...(await check("settings", () => checkSettings(settingsFile, known))),
    ...(themeFolder
      ? await check("theme", async () => (await import("../../theme/inspect.ts")).inspectTheme(themeFolder))
      : []),
  ];
}

async function storeFindings(store: Store, known: Known, { dataFolder, progress }: DoctorOptions): Promise<Finding[]> {
  const snapshot = known.folder?.snapshot;
  return [
    ...(await check("scopes", () => checkScopes(store, snapshot))),
    ...(await check("API version", () => checkApiVersion(store))),
    ...(await check("definitions", () => checkDefinitions(store))),
    ...(await check("drift", async () => {
      refuseOtherStore(dataFolder, snapshot?.info, store);
      if (!known.folder || !hasScope(store, "read_products")) return [];
      known.products = await readCatalog(store, progress);
      return checkDrift(store, known.products, snapshot);
    })),
    ...(hasScope(store, "read_orders") ? await check("Flow", () => checkFlow(store)) : []),
  ];
}

async function checkSettings(settingsFile: string | undefined, { folder, products }: Known): Promise<Verdict[]> {
  const settings = await loadSettings(settingsFile);
  requireSameSettingsFile(folder?.snapshot?.info, settings);
  if (!settings.file) return [ok("There is no settings file, so the defaults hold.")];
  const verdicts: Verdict[] = [];
  const catalog = products?.catalog ?? (await folder?.snapshot?.catalog());
  if (catalog) resolveRules(settings, catalog, (message) => verdicts.push(hint(message, `Edit ${settings.file}.`)));
  return verdicts.length > 0 ? verdicts : [ok(`${settings.file} is valid.`)];
}
