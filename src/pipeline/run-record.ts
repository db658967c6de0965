import { RefusedFolder } from "../storage/manifest.ts";
import { type Run, recordRun } from "../storage/run-log.ts";
import type { RunOptions } from "./run.ts";

/** One run's entry in the folder's history. A dry run has none. */
export class RunRecord {
  private readonly started: number = Date.now();
  private readonly command: string;
  private readonly options: RunOptions;

  constructor(command: string, options: RunOptions) {
    this.command = command;
    this.options = options;
  }

  /** The entry says "unfinished" while the work is under way, so that a kill shows. */
  async track<Result>(work: () => Promise<Result>, describe: (result: Result) => string): Promise<Result> {
    await this.write("unfinished");
    const result = await work().catch((error) => this.fail(error));
    await this.write("ok", describe(result));
    return result;
  }

  /** Notes the error and throws it on. */
  async fail(error: Error): Promise<never> {
    if (!(error instanceof RefusedFolder)) await this.write("failed", error.message);
    throw error;
  }

  private async write(outcome: Run["outcome"], detail?: string): Promise<void> {
    if (this.options.dryRun) return;
    const seconds = Math.round((Date.now() - this.started) / 1000);
    const run = { command: this.command, startedAt: new Date(this.started).toISOString(), outcome, seconds, detail };
    // The history is a convenience: on a full disk it must not hide the run's own outcome.
    await recordRun(this.options.dataFolder, run).catch((): void => {});
  }
}
