// The one path that `backfill` and `sync` share. They differ only in how they read.

import type { Snapshot } from "../storage/snapshot.ts";
import { earlierWork } from "./earlier.ts";
import { fitShop } from "./fit.ts";
import type { Reading } from "./reading.ts";
import { type Mode, type RefreshOptions, withFolder } from "./run.ts";
import { RunRecord } from "./run-record.ts";
import { save } from "./save.ts";
import { describeOutcome, type RunSummary, summarise } from "./summary.ts";

type Read = (held: Snapshot | undefined) => Promise<Reading>;

// A run on files alone never needs Shopify's client.
const guards = (): Promise<typeof import("./guards.ts")> => import("./guards.ts");
const publishing = (): Promise<typeof import("./publish.ts")> => import("./publish.ts");

export function refresh(mode: Mode, read: Read, options: RefreshOptions): Promise<RunSummary> {
  return withFolder(options.dataFolder, (held) => {
    // Nobody watches a scheduled run, so even an early failure is recorded for `doctor`.
    const record = new RunRecord(mode, options, mode === "sync" && held !== undefined);
    return record.track(() => runSteps(mode, read, held, record, options), describeOutcome);
  });
}

async function runSteps(
  mode: Mode,
  read: Read,
  held: Snapshot | undefined,
  record: RunRecord,
  options: RefreshOptions,
): Promise<RunSummary> {
  const reading = await read(held);
  const fitted = await fitShop(reading, options, await earlierWork(mode, held, reading, options));
  const run = { mode, held, reading, fitted };
  const { target } = reading;
  if (target) await (await guards()).guard(run, target, options);
  const publication = target && (await (await publishing()).plan(run, target, options));

  // Nothing has changed so far. The folder comes first, so that the next run can finish one that is cut short.
  await record.begin();
  const saved = await save(run, publication?.plan.published ?? fitted.values, options);
  const done = publication && !options.dryRun ? await (await publishing()).publish(publication, options) : undefined;
  return summarise(run, { saved, plan: publication?.plan, done }, options);
}
