import { RefusedFolder } from "../storage/manifest.ts";
import { type Run, recordRun } from "../storage/run-log.ts";
import type { RunOptions } from "./run.ts";

/** One run's entry in the folder's log. A dry run has none. */
export class RunRecord {
  private readonly started: number;
  private readonly command: string;
  private readonly options: RunOptions;
  private recordsFailure: boolean;

  /** A failure before `begin` has changed nothing, and is recorded only with `recordsEarlyFailure`. */
  constructor(command: string, options: RunOptions, recordsEarlyFailure: boolean = false) {
    this.started = options.outside.now();
    this.command = command;
    this.options = options;
    this.recordsFailure = recordsEarlyFailure;
  }

  /** From here on the entry says "unfinished", so that a kill shows. */
  begin(): Promise<void> {
    this.recordsFailure = true;
    return this.write("unfinished");
  }

  async track<Result>(work: () => Promise<Result>, describe: (result: Result) => string): Promise<Result> {
    try {
      const result = await work();
      await this.write("ok", describe(result));
      return result;
    } catch (error) {
      if (this.recordsFailure && !(error instanceof RefusedFolder))
        await this.write("failed", (error as Error).message);
      throw error;
    }
  }

  private async write(outcome: Run["outcome"], detail?: string): Promise<void> {
    if (this.options.dryRun) return;
    const seconds = Math.round((this.options.outside.now() - this.started) / 1000);
    const run = { command: this.command, startedAt: new Date(this.started).toISOString(), outcome, seconds, detail };
    // The log is a convenience: on a full disk it must not hide the run's own outcome.
    await recordRun(this.options.dataFolder, run).catch((): void => {});
  }
}
