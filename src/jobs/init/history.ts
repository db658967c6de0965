// From a connected store to published suggestions.
import type { InputFiles } from "../../files/read-files.ts";
import type { RefreshOptions } from "../../pipeline/run.ts";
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
  if (plan === "keep") return outcomeOfKeeping(published);
  if (plan === "sync") {
    guide.tell({ kind: "published", summary: await sync({ ...(await runOptions(options, guide)), confirm }) });
    return "published";
  }
  const files = await chooseFiles(store, options, guide);
  const run = { ...(await runOptions(options, guide)), confirm };
  if (!(await guide.askToPublish(await tryOut(run, files, guide)))) return outcomeOfKeeping(published);
  guide.tell({ kind: "published", summary: await backfill({ ...run, files, publish: true }) });
  return "published";
}

export async function findPublished(store: Store, { dataFolder }: InitOptions): Promise<Published | undefined> {
  const info = (await readManifest(dataFolder))?.info;
  if (!info || info.trial) return store.settings && { held: undefined, state: "live" };
  if (info.restored) return { held: info, state: "withdrawn" };
  if (info.replacing !== undefined) return { held: info, state: "unfinished" };
  if (!store.settings) return { held: info, state: "withdrawn" };
  const lastOutcome = (await readRuns(dataFolder)).at(-1)?.outcome ?? "ok";
  return { held: info, state: lastOutcome === "ok" ? "live" : "unfinished" };
}

function outcomeOfKeeping(published: Published | undefined): HistoryOutcome {
  if (!published || published.state === "withdrawn") return "not published";
  return published.held ? "kept" : "kept elsewhere";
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
  const summary = await backfill({ ...run, files, publish: true, dryRun: true });
  // In a folder that has published, a dry run saves nothing that could be scored.
  const evaluation = summary.saved
    ? await evaluateSnapshot({ ...run, snapshot: await openSnapshot(run.dataFolder) })
    : undefined;
  reporter.tell({ kind: "trial", summary, evaluation });
  return summary;
}
