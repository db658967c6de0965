import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";

const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 60;

/** One request that failed. The message completes "the endpoint …", and holds no key. */
export class CallFailure extends Error {
  status: number | undefined;
  retryable: boolean = true;
  /** It points to a wrong address, key or model name. */
  inSetUp: boolean = false;
  waitSeconds: number | undefined;
}

export function httpFailure(status: number, detail: string, waitSeconds: number | undefined): CallFailure {
  const failure = new CallFailure(`answered HTTP ${status}${detail ? ` (${detail})` : ""}`);
  failure.status = status;
  failure.waitSeconds = waitSeconds;
  const transient = status === 408 || status === 409 || status === 429 || status >= 500;
  failure.inSetUp = !transient;
  failure.retryable = transient && (waitSeconds ?? 0) <= LONGEST_WAIT_SECONDS;
  return failure;
}

/** For a request that got no whole answer. */
export function networkFailure(error: unknown, message: string = "could not be reached"): CallFailure {
  let code: string | undefined;
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause.name === "TimeoutError" || cause.name === "AbortError") return new CallFailure("did not answer in time");
    code = (cause as NodeJS.ErrnoException).code ?? code;
  }
  const failure = new CallFailure(`${message}${code ? ` (${code})` : ""}`);
  failure.inSetUp = !/RESET|SOCKET|PIPE|TIMEOUT/.test(code ?? "");
  return failure;
}

/** A model may well do better at once, so there is no wait. */
export function malformedReply(message: string = "sent a reply that could not be used"): CallFailure {
  const failure = new CallFailure(message);
  failure.waitSeconds = 0;
  return failure;
}

/** Tries again after a transient failure, waiting as long as the server asks, or twice as long each time. */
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
