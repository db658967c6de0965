// From a connected store to published suggestions.
import { SETTINGS } from "../../core/shared/metafields.ts";
import type { InputFiles } from "../../files/read-files.ts";
import type { RefreshOptions } from "../../pipeline/refresh.ts";
import type { RunSummary } from "../../pipeline/summary.ts";
import { hasScope, type Store } from "../../shopify/connect.ts";
import { addToGitignore, patternsFor } from "../../storage/git-ignore.ts";
import { readManifest } from "../../storage/manifest.ts";
import { readRuns } from "../../storage/run-log.ts";
import { loadSettings } from "../../storage/settings-file.ts";
import { openSnapshot } from "../../storage/snapshot.ts";
import { UserError } from "../../support/errors.ts";
import { backfill } from "../backfill.ts";
import { evaluateSnapshot } from "../evaluate.ts";
import { unfitForSchedule } from "../schedule/readiness.ts";
import { sync } from "../sync.ts";
import { connectTo } from "./access.ts";
import { attempt } from "./attempt.ts";
import { type Guide, type InitOptions, type Published, type Reporter, Stopped } from "./guide.ts";

export type HistoryOutcome = "published" | "kept" | "kept elsewhere" | "not published";

/** After a failure it starts over from what the folder and the store hold by then. */
export async function settleHistory(connected: Store, options: InitOptions, guide: Guide): Promise<HistoryOutcome> {
  for (let store: Store | undefined = connected; ; store = undefined) {
    const outcome = await attempt(guide, async () =>
      publishOrKeep(store ?? (await connectTo(options, guide)), options, guide),
    );
    if (!(outcome instanceof UserError)) return outcome;
    if (!(await guide.askToTryAgain())) throw new Stopped(true);
  }
}

async function publishOrKeep(store: Store, options: InitOptions, guide: Guide): Promise<HistoryOutcome> {
  const confirm = (question: string): Promise<boolean> => guide.confirm(question);
  const published = await findPublished(store, options);
  const plan = published ? await guide.askAboutPublished(published) : "replace";
  if (plan === "keep") return published?.held ? "kept" : "kept elsewhere";
  if (plan === "sync") {
    guide.tell({ kind: "published", summary: await sync({ ...(await runOptions(options, guide)), confirm }) });
    return "published";
  }
  const files = await chooseFiles(store, options, guide);
  const run = { ...(await runOptions(options, guide)), confirm };
  if (!(await guide.askToPublish(await tryOut(run, files, guide)))) return published?.held ? "kept" : "not published";
  guide.tell({ kind: "published", summary: await backfill({ ...run, files, publish: true }) });
  return "published";
}

export async function findPublished(store: Store, { dataFolder }: InitOptions): Promise<Published | undefined> {
  const info = (await readManifest(dataFolder))?.info;
  const inStore = store.shopValues[SETTINGS.key] !== undefined;
  if (unfitForSchedule(dataFolder, info)) return inStore ? { held: undefined, unfinished: false } : undefined;
  const lastRun = (await readRuns(dataFolder)).at(-1);
  return { held: info, unfinished: !inStore || (lastRun !== undefined && lastRun.outcome !== "ok") };
}

/** Gives nothing if the orders are to come from the store. */
async function chooseFiles(connected: Store, options: InitOptions, guide: Guide): Promise<InputFiles | undefined> {
  for (let store = connected; !hasScope(store, "read_all_orders"); ) {
    const source = await guide.askOrderSource();
    if (source === "recent") return undefined;
    if (source === "exports") {
      const files = await guide.askExports();
      await addToGitignore(options.folder, patternsFor(options.folder, files.orders));
      return files;
    }
    store = await connectTo(options, guide);
    guide.tell({ kind: "order access", allOrders: hasScope(store, "read_all_orders") });
  }
  return undefined;
}

/** The settings are read anew each time, so that a mended file counts. */
export async function runOptions(
  { dataFolder, settingsFile, outside }: InitOptions,
  progress: Reporter,
): Promise<RefreshOptions> {
  return { dataFolder, settings: await loadSettings(settingsFile), progress, outside };
}

export async function tryOut(
  run: RefreshOptions,
  files: InputFiles | undefined,
  reporter: Reporter,
): Promise<RunSummary> {
  const before = (await readManifest(run.dataFolder))?.snapshot;
  const summary = await backfill({ ...run, files, publish: true, dryRun: true });
  // In a folder that has published, a dry run saves nothing that could be scored.
  const snapshot =
    (await readManifest(run.dataFolder))?.snapshot === before ? undefined : await openSnapshot(run.dataFolder);
  const evaluation = snapshot && (await evaluateSnapshot({ ...run, snapshot }));
  reporter.tell({ kind: "trial", summary, evaluation });
  return summary;
}
