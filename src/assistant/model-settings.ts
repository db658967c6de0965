import { type Endpoint, endpointFrom } from "../openai/endpoint.ts";
import { UserError } from "../support/errors.ts";

const DEFAULT_TIMEOUT_SECONDS = 120;
const LONGEST_TIMEOUT_SECONDS = 3600;

export interface LanguageModelSettings extends Endpoint {
  /** A fallback chain: the first that answers is used. */
  models: string[];
  timeoutMs: number;
}

export const modelNames = (environment: NodeJS.ProcessEnv): string[] => [
  ...new Set(
    (environment.LLM_MODEL ?? "")
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean),
  ),
];

export function languageModelSettingsFrom(environment: NodeJS.ProcessEnv): LanguageModelSettings {
  const missing = [
    !environment.LLM_BASE_URL?.trim() && "LLM_BASE_URL",
    modelNames(environment).length === 0 && "LLM_MODEL",
  ].filter(Boolean);
  if (missing.length > 0) {
    throw new UserError(
      `No language model is set up: ${missing.join(" and ")} ${missing.length === 1 ? "is" : "are"} missing.`,
      "In .env, set LLM_BASE_URL to an OpenAI-compatible endpoint (such as https://api.openai.com/v1, or http://localhost:11434/v1 for Ollama), LLM_MODEL to a model's name, and LLM_API_KEY if the endpoint needs a key.",
    );
  }
  const seconds = Number(environment.LLM_TIMEOUT_SECONDS?.trim() || DEFAULT_TIMEOUT_SECONDS);
  if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT_SECONDS)) {
    throw new UserError(
      "LLM_TIMEOUT_SECONDS is not a usable number of seconds.",
      `Give a number from 1 to ${LONGEST_TIMEOUT_SECONDS}, or remove it.`,
    );
  }
  return { ...endpointFrom(environment, "LLM"), models: modelNames(environment), timeoutMs: Math.ceil(seconds * 1000) };
}
