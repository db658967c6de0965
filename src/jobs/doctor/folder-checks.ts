import { productById } from "../../core/catalog/catalog.ts";
import { LEFT_OUT_BECAUSE } from "../../core/orders/add-ons.ts";
import { readBackup } from "../../storage/backup-file.ts";
import { isLocked } from "../../storage/lock.ts";
import { readRuns } from "../../storage/run-log.ts";
import type { Snapshot } from "../../storage/snapshot.ts";
import { formatDay } from "../../support/days.ts";
import { plural } from "../../support/wording.ts";
import { hint, ok, problem, type Verdict } from "./finding.ts";

const STALE_AFTER_MS = 8 * 24 * 60 * 60 * 1000;

export async function checkFolder(dataFolder: string, snapshot: Snapshot | undefined): Promise<Verdict> {
  if (!snapshot) return hint(`There is no data in ${dataFolder} yet.`, "Run `bought-together backfill`.");
  const { store, orders, restored, trial } = snapshot.info;
  if (!store) {
    return hint(
      `${dataFolder} was made from files and has not been published.`,
      "Run that backfill again with --publish.",
    );
  }
  await readBackup(dataFolder, store);
  if (trial && !restored)
    return hint(`${dataFolder} holds only a dry run.`, "To publish, run that backfill without --dry-run.");
  if (restored) return hint("The store has been restored.", "Run `bought-together backfill` to start again.");
  return ok(`${dataFolder} is whole, and holds ${plural(orders.read, "order")} of ${store}.`);
}

export async function checkLastRun(dataFolder: string, now: number, timeZone: string | undefined): Promise<Verdict[]> {
  const run = (await readRuns(dataFolder)).at(-1);
  if (!run) return [];
  const started = Date.parse(run.startedAt);
  const name = `The last run, a ${run.command} on ${formatDay(started, timeZone)},`;
  const again = `\`bought-together ${run.command === "restore" ? "restore" : "sync"}\``;
  if (run.outcome === "failed") return [problem(`${name} failed: ${run.detail}`, `Fix that, then run ${again}.`)];
  if (run.outcome === "unfinished") {
    if (await isLocked(dataFolder))
      return [hint(`A ${run.command} is running now.`, "Check again when it has finished.")];
    return [problem(`${name} was cut short.`, `Run ${again} to finish it.`)];
  }
  if (run.command !== "restore" && now - started > STALE_AFTER_MS) {
    return [hint(`${name} was over a week ago.`, "Schedule a daily sync with `bought-together schedule`.")];
  }
  return [ok(`${name} went well.`)];
}

export async function checkAddOns(snapshot: Snapshot | undefined): Promise<Verdict[]> {
  if (!snapshot) return [];
  const [catalog, { settings }] = [await snapshot.catalog(), await snapshot.published()];
  return (settings.addOns ?? []).map((id) =>
    hint(
      `"${productById(catalog, id)?.title}" is counted but not suggested: it ${LEFT_OUT_BECAUSE}.`,
      'To suggest it, name it under "notAddOns" in the settings.',
    ),
  );
}
