import type { RefreshOptions } from "../pipeline/run.ts";
import type { RunSummary } from "../pipeline/summary.ts";
import { loadSettings } from "../storage/settings-file.ts";
import { outside } from "./outside.ts";
import type { Output } from "./print/output.ts";
import { describeRun } from "./print/run-summary.ts";

/** The flags that `backfill` and `sync` share. */
export interface RefreshFlags {
  data: string;
  settings?: string;
  dryRun?: boolean;
  paging?: boolean;
  yes?: boolean;
  json?: boolean;
}

export async function runRefresh(
  { data, settings, dryRun, paging, yes, json }: RefreshFlags,
  out: Output,
  job: (options: RefreshOptions) => Promise<RunSummary>,
): Promise<void> {
  const summary = await job({
    dataFolder: data,
    settings: await loadSettings(settings),
    dryRun,
    paging,
    progress: out,
    outside,
    confirm: async (question) => yes || out.confirm(question),
  });
  out.result(json, summary, () => `\n${describeRun(summary)}`);
}
