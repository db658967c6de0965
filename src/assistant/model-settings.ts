import { type Endpoint, endpointFrom } from "../openai/endpoint.ts";
import { UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";

const LONGEST_TIMEOUT_SECONDS = 3600;

export const modelNames = ({ env }: Outside): string[] => [
  ...new Set(
    (env.LLM_MODEL ?? "")
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean),
  ),
];

/** Fails unless both an address and a model are set. */
export function languageModelEndpoint(outside: Outside): Endpoint {
  const { env } = outside;
  const missing = [!env.LLM_BASE_URL?.trim() && "LLM_BASE_URL", modelNames(outside).length === 0 && "LLM_MODEL"].filter(
    Boolean,
  );
  if (missing.length > 0) {
    throw new UserError(
      `No language model is set up: ${missing.join(" and ")} ${missing.length === 1 ? "is" : "are"} missing.`,
      "In .env, set LLM_BASE_URL to an OpenAI-compatible endpoint (such as https://api.openai.com/v1, or http://localhost:11434/v1 for Ollama), LLM_MODEL to a model's name, and LLM_API_KEY if the endpoint needs a key.",
    );
  }
  const endpoint = endpointFrom(outside, "LLM");
  const seconds = Number(env.LLM_TIMEOUT_SECONDS?.trim() || endpoint.timeoutMs / 1000);
  if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT_SECONDS)) {
    throw new UserError(
      "LLM_TIMEOUT_SECONDS is not a usable number of seconds.",
      `Give a number from 1 to ${LONGEST_TIMEOUT_SECONDS}, or remove it.`,
    );
  }
  return { ...endpoint, timeoutMs: Math.ceil(seconds * 1000) };
}
