// Requests to any OpenAI-compatible endpoint, for embeddings and for language models.
import { UserError } from "../support/errors.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import type { Outside } from "../support/outside.ts";
import { httpFailure, networkFailure } from "./failures.ts";

const DEFAULT_TIMEOUT_MS = 120_000;
const DETAIL_LENGTH = 200;

export interface Endpoint extends Pick<Outside, "fetch" | "now"> {
  /** With no slash at its end. */
  baseUrl: string;
  apiKey: string | undefined;
  /** For one request, up to the end of its reply. */
  timeoutMs: number;
}

/** Reads PREFIX_BASE_URL and PREFIX_API_KEY. A wrong value is never quoted, as it may be a key in the wrong place. */
export function endpointFrom({ env, fetch, now }: Outside, prefix: "LLM" | "EMBEDDINGS"): Endpoint {
  const typed = env[`${prefix}_BASE_URL`]?.trim() ?? "";
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    throw new UserError(
      `${prefix}_BASE_URL ${typed ? "is not a plain http or https address" : "is not set"}.`,
      `In .env, set it to an OpenAI-compatible endpoint, such as https://api.openai.com/v1, and put the key in ${prefix}_API_KEY.`,
    );
  }
  const apiKey = env[`${prefix}_API_KEY`]?.trim() || undefined;
  if (apiKey && /[^\x20-\x7e]/.test(apiKey)) {
    throw new UserError(`${prefix}_API_KEY holds a character that no key has.`, "Paste the key again, on one line.");
  }
  const path = url.pathname.replace(/\/+$/, "").replace(/\/(embeddings|chat\/completions)$/, "");
  return { baseUrl: url.origin + path, apiKey, timeoutMs: DEFAULT_TIMEOUT_MS, fetch, now };
}

/** A successful response, with its body still to be read. Any other outcome is a `CallFailure`. */
export async function post(endpoint: Endpoint, path: string, body: object): Promise<Response> {
  const { baseUrl, apiKey, timeoutMs, fetch, now } = endpoint;
  const response = await fetch(`${baseUrl}/${path}`, {
    method: "POST",
    headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(timeoutMs),
  }).catch(throwNetworkFailure);
  if (response.ok) return response;
  const reply = parseJson(await response.text().catch((): string => ""));
  const wait = secondsToWait(response.headers.get("retry-after")?.trim(), now());
  throw httpFailure(response.status, detailOf(response, reply, apiKey), wait);
}

/** The reply's JSON, or undefined if it is something else. */
export async function postForJson(endpoint: Endpoint, path: string, body: object): Promise<unknown> {
  const response = await post(endpoint, path, body);
  return parseJson(await response.text().catch(throwNetworkFailure));
}

function throwNetworkFailure(error: unknown): never {
  throw networkFailure(error);
}

/** The server's own words for an error, in brief and without the key. */
function detailOf({ status, statusText }: Response, reply: unknown, apiKey: string | undefined): string {
  // A refusal often quotes part of the key.
  if (status === 401 || status === 403) return "the key was refused";
  const error = isPlainObject(reply) ? (reply.error ?? reply) : undefined;
  const message = isPlainObject(error) ? error.message : error;
  const text = typeof message === "string" ? message : statusText;
  const safe = apiKey ? text.replaceAll(apiKey, "…") : text;
  return safe.replace(/\s+/g, " ").trim().slice(0, DETAIL_LENGTH).replace(/\.$/, "");
}

/** Retry-After is a number of seconds, or a date. */
function secondsToWait(retryAfter: string | undefined, now: number): number | undefined {
  if (!retryAfter) return undefined;
  const seconds = Number.isNaN(Number(retryAfter)) ? (Date.parse(retryAfter) - now) / 1000 : Number(retryAfter);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
