import { resolveRules } from "../../core/catalog/resolve-rules.ts";
import { meaningsIn } from "../../pipeline/earlier.ts";
import { requireSettingsFile } from "../../pipeline/guards.ts";
import type { Target } from "../../pipeline/reading.ts";
import { refuseOtherStore } from "../../pipeline/run.ts";
import { connect, hasScope, type Store } from "../../shopify/connect.ts";
import { readCatalog } from "../../shopify/read-catalog.ts";
import { loadSettings } from "../../storage/settings-file.ts";
import { findSnapshot, ifPublished, type Snapshot } from "../../storage/snapshot.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { check, type Finding, hint, ok, type Verdict } from "./finding.ts";
import { checkAddOns, checkFolder, checkLastRun } from "./folder-checks.ts";
import { checkHistory } from "./history-checks.ts";
import {
  checkApiVersion,
  checkDefinitions,
  checkDrift,
  checkFlow,
  checkOrderAccess,
  checkScopes,
} from "./store-checks.ts";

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
  target?: Target;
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
    ...(await check("last run", () =>
      checkLastRun(dataFolder, options.outside.now(), known.folder?.snapshot?.info.timeZone),
    )),
    ...(await check("credentials", async () => {
      known.store = await connect(options.outside);
      return ok(`Connected to ${known.store.name} (${known.store.domain}).`);
    })),
    ...(known.store ? await storeFindings(known.store, known, options) : []),
    ...(await check("settings", () => checkSettings(settingsFile, known))),
    ...(await check("add-ons", () => checkAddOns(known.folder?.snapshot))),
    ...(themeFolder
      ? await check("theme", async () => (await import("../../theme/inspect.ts")).inspectTheme(themeFolder))
      : []),
  ];
}

async function storeFindings(store: Store, known: Known, options: DoctorOptions): Promise<Finding[]> {
  const snapshot = known.folder?.snapshot;
  const access = hasScope(store, "read_orders") ? await check("orders", () => checkOrderAccess(store)) : [];
  const history = await check("history", async () => {
    refuseOtherStore(options.dataFolder, snapshot?.info, store);
    return known.folder ? checkHistory(store, snapshot) : [];
  });
  const isSound = (findings: Finding[]): boolean => findings.length > 0 && findings[0].level === "ok";
  return [
    ...(await check("scopes", () => checkScopes(store, snapshot))),
    ...access,
    ...(await check("API version", () => checkApiVersion(store))),
    ...(await check("definitions", () => checkDefinitions(store))),
    ...history,
    ...(await check("drift", async () => {
      if (!hasScope(store, "read_products")) return [];
      known.target = { store, ...(await readCatalog(store, options.progress)) };
      return snapshot && isSound(history) ? checkDrift(known.target, snapshot) : [];
    })),
    ...(isSound(access) ? await check("Flow", () => checkFlow(store)) : []),
  ];
}

async function checkSettings(settingsFile: string | undefined, { folder, target }: Known): Promise<Verdict[]> {
  const settings = await loadSettings(settingsFile);
  const last = ifPublished(folder?.snapshot);
  requireSettingsFile(settings, last?.info, target);
  if (!settings.file) return [ok("There is no settings file, so the defaults hold.")];
  const verdicts: Verdict[] = [];
  const catalog = target?.catalog ?? (await folder?.snapshot?.catalog());
  const warn = (message: string): void => void verdicts.push(hint(message, `Edit ${settings.file}.`));
  if (catalog) resolveRules(settings, catalog, warn, last && (await meaningsIn(last, settings)));
  return verdicts.length > 0 ? verdicts : [ok(`${settings.file} is valid.`)];
}
