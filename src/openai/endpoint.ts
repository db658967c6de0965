// What calls to any OpenAI-compatible endpoint share, for embeddings and for language models.
import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";
import { UserError } from "../support/errors.ts";

const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 60;
const DETAIL_LENGTH = 200;

export interface Endpoint {
  /** With no slash at its end. */
  baseUrl: string;
  apiKey: string | undefined;
}

/** Reads PREFIX_BASE_URL and PREFIX_API_KEY. A wrong value is never quoted, as it may be a key in the wrong place. */
export function endpointFrom(environment: NodeJS.ProcessEnv, prefix: "LLM" | "EMBEDDINGS"): Endpoint {
  const typed = environment[`${prefix}_BASE_URL`]?.trim() ?? "";
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    throw new UserError(
      `${prefix}_BASE_URL ${typed ? "is not a plain http or https address" : "is not set"}.`,
      `In .env, set it to an OpenAI-compatible endpoint, such as https://api.openai.com/v1, and put the key in ${prefix}_API_KEY.`,
    );
  }
  const apiKey = environment[`${prefix}_API_KEY`]?.trim() || undefined;
  if (apiKey && /[^\x20-\x7e]/.test(apiKey)) {
    throw new UserError(`${prefix}_API_KEY holds a character that no key has.`, "Paste the key again, on one line.");
  }
  const path = url.pathname.replace(/\/+$/, "").replace(/\/(embeddings|chat\/completions)$/, "");
  return { baseUrl: url.origin + path, apiKey };
}

/** One request that failed. The message completes "the endpoint …", and holds no key. */
export class CallFailure extends Error {
  status: number | undefined;
  retryable: boolean = true;
  /** It points to a wrong address, key or model name. */
  inSetUp: boolean = false;
  waitSeconds: number | undefined;
}

export function httpFailure(
  { apiKey }: Endpoint,
  status: number,
  serverMessage: string,
  retryAfter: string | null | undefined,
): CallFailure {
  // A refusal often quotes part of the key.
  const refused = status === 401 || status === 403;
  const detail = refused ? "the key was refused" : apiKey ? serverMessage.replaceAll(apiKey, "…") : serverMessage;
  const brief = detail.replace(/\s+/g, " ").trim().slice(0, DETAIL_LENGTH).replace(/\.$/, "");
  const failure = new CallFailure(`answered HTTP ${status}${brief ? ` (${brief})` : ""}`);
  failure.status = status;
  failure.waitSeconds = secondsToWait(retryAfter?.trim());
  const passing = status === 408 || status === 409 || status === 429 || status >= 500;
  failure.inSetUp = !passing;
  failure.retryable = passing && (failure.waitSeconds ?? 0) <= LONGEST_WAIT_SECONDS;
  return failure;
}

function secondsToWait(retryAfter: string | undefined): number | undefined {
  if (!retryAfter) return undefined;
  const seconds = Number.isNaN(Number(retryAfter)) ? (Date.parse(retryAfter) - Date.now()) / 1000 : Number(retryAfter);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** For a request that got no whole answer. */
export function networkFailure(error: unknown): CallFailure {
  let code: string | undefined;
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause.name === "TimeoutError" || cause.name === "AbortError") return new CallFailure("did not answer in time");
    code = (cause as NodeJS.ErrnoException).code ?? code;
  }
  const failure = new CallFailure(`could not be reached${code ? ` (${code})` : ""}`);
  failure.inSetUp = !/RESET|SOCKET|PIPE|TIMEOUT/.test(code ?? "");
  return failure;
}

/** A model may well do better at once, so there is no wait. */
export function malformedReply(message: string = "sent a reply that could not be used"): CallFailure {
  const failure = new CallFailure(message);
  failure.waitSeconds = 0;
  return failure;
}

/** Tries again after a failure that may pass, waiting as long as the server asks, or twice as long each time. */
export const withRetries = <Result>(attempts: number, call: (attempt: number) => Promise<Result>): Promise<Result> =>
  pRetry(call, {
    retries: attempts - 1,
    minTimeout: 0,
    shouldRetry: async ({ error, attemptNumber }): Promise<boolean> => {
      if (!(error instanceof CallFailure) || !error.retryable) return false;
      await sleep(1000 * (error.waitSeconds ?? FIRST_WAIT_SECONDS * 2 ** (attemptNumber - 1)));
      return true;
    },
  });
