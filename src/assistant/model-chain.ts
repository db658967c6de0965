import { CallFailure, withRetries } from "../openai/endpoint.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import type { LanguageModelSettings } from "./model-settings.ts";

const ATTEMPTS = 3;
/** A model that fails this many prompts in a row is left out for the rest of the run. */
const PATIENCE = 2;

export class CapReached extends Error {}

/** Asks each model in turn, with retries, and counts every request against the cap. */
export class ModelChain {
  calls: number = 0;
  readonly settings: LanguageModelSettings;
  private readonly mostCalls: number;
  private readonly progress: Progress;
  private readonly failuresInARow: Map<string, number> = new Map();

  constructor(settings: LanguageModelSettings, mostCalls: number, progress: Progress) {
    this.settings = settings;
    this.mostCalls = mostCalls;
    this.progress = progress;
  }

  /**
   * The first result that `call` returns, or nothing if every model fails. If the very first prompt shows that the
   * address, the key or the models' names are wrong, that is an error instead.
   */
  async ask<Result>(call: (model: string) => Promise<Result>): Promise<Result | undefined> {
    const isFirst = this.calls === 0;
    const problems: { text: string; inSetUp: boolean }[] = [];
    for (const model of this.settings.models) {
      const failures = this.failuresInARow.get(model) ?? 0;
      if (failures >= PATIENCE) continue;
      try {
        const result = await withRetries(ATTEMPTS, () => this.counted(call, model));
        this.failuresInARow.delete(model);
        this.warnOf(problems);
        return result;
      } catch (error) {
        if (!(error instanceof CallFailure)) throw error;
        this.failuresInARow.set(model, failures + 1);
        const dropped = failures + 1 === PATIENCE ? " It is not asked again in this run." : "";
        problems.push({ text: `The model ${model} ${error.message}.${dropped}`, inSetUp: error.inSetUp });
      }
    }
    if (isFirst && problems.every(({ inSetUp }) => inSetUp)) {
      throw new UserError(
        problems.map(({ text }) => text).join(" "),
        `Check LLM_BASE_URL (${this.settings.baseUrl}), LLM_MODEL and LLM_API_KEY.`,
      );
    }
    this.warnOf(problems);
    return undefined;
  }

  private counted<Result>(call: (model: string) => Promise<Result>, model: string): Promise<Result> {
    if (this.calls >= this.mostCalls) throw new CapReached();
    this.calls++;
    return call(model);
  }

  private warnOf(problems: { text: string }[]): void {
    for (const { text } of problems) this.progress.warn(text);
  }
}
