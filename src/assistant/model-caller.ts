import type { Endpoint } from "../openai/endpoint.ts";
import { CallFailure, withRetries } from "../openai/failures.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";

const ATTEMPTS = 3;
/** A model that fails this many prompts in a row is left out for the rest of the run. */
const MOST_FAILURES = 2;

/** Names of models, in the order in which they are tried: the first that answers is used. */
export type ModelChain = string[];

export class CapReached extends Error {}

/** Asks models, with retries, and counts every request against the cap. */
export class ModelCaller {
  calls: number = 0;
  readonly endpoint: Endpoint;
  private readonly mostCalls: number;
  private readonly progress: Progress;
  /** Has every model that was asked. */
  private readonly failuresInARow: Map<string, number> = new Map();

  constructor(endpoint: Endpoint, mostCalls: number, progress: Progress) {
    this.endpoint = endpoint;
    this.mostCalls = mostCalls;
    this.progress = progress;
  }

  /**
   * The first result that `call` returns, or nothing if every model fails. If the chain's first prompt shows that the
   * address, the key or the models' names are wrong, that is an error instead.
   */
  async ask<Result>(models: ModelChain, call: (model: string) => Promise<Result>): Promise<Result | undefined> {
    const isFirst = !this.failuresInARow.has(models[0]);
    const problems: { text: string; inSetUp: boolean }[] = [];
    for (const model of models) {
      const failures = this.failuresInARow.get(model) ?? 0;
      if (failures >= MOST_FAILURES) continue;
      try {
        const result = await withRetries(ATTEMPTS, () => this.counted(call, model));
        this.failuresInARow.set(model, 0);
        this.warnOf(problems);
        return result;
      } catch (error) {
        if (!(error instanceof CallFailure)) throw error;
        this.failuresInARow.set(model, failures + 1);
        const dropped = failures + 1 === MOST_FAILURES ? " It is not asked again in this run." : "";
        problems.push({ text: `The model ${model} ${error.message}.${dropped}`, inSetUp: error.inSetUp });
      }
    }
    if (isFirst && problems.every(({ inSetUp }) => inSetUp)) {
      throw new UserError(
        problems.map(({ text }) => text).join(" "),
        `Check LLM_BASE_URL (${this.endpoint.baseUrl}), LLM_MODEL and LLM_API_KEY.`,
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
