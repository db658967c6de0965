// One request to one model, through the `ai` package. Every failure leaves here as a `CallFailure`.
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import {
  AISDKError,
  APICallError,
  extractReasoningMiddleware,
  generateText,
  type LanguageModel,
  streamText,
  wrapLanguageModel,
} from "ai";
import { type CallFailure, httpFailure, malformedReply, networkFailure } from "../openai/endpoint.ts";
import type { LanguageModelSettings } from "./model-settings.ts";
import type { Prompt } from "./prompt.ts";

interface Request {
  model: LanguageModel;
  system: string;
  prompt: string;
  maxRetries: 0;
  abortSignal: AbortSignal;
}

/** No temperature, token limit or response format: each is refused by some model or server. */
function requestFor(
  { baseUrl, apiKey, timeoutMs }: LanguageModelSettings,
  name: string,
  { instructions, data }: Prompt,
): Request {
  const model = createOpenAICompatible({ name: "llm", baseURL: baseUrl, apiKey }).chatModel(name);
  return {
    model: wrapLanguageModel({ model, middleware: extractReasoningMiddleware({ tagName: "think" }) }),
    system: instructions,
    prompt: JSON.stringify(data),
    maxRetries: 0,
    abortSignal: AbortSignal.timeout(timeoutMs),
  };
}

export async function completeText(settings: LanguageModelSettings, model: string, prompt: Prompt): Promise<string> {
  try {
    return (await generateText(requestFor(settings, model, prompt))).text;
  } catch (error) {
    throw failureOf(settings, error);
  }
}

export async function* streamedText(
  settings: LanguageModelSettings,
  model: string,
  prompt: Prompt,
): AsyncGenerator<string> {
  const request = requestFor(settings, model, prompt);
  try {
    // Without `onError` the package prints the whole request.
    for await (const part of streamText({ ...request, onError: (): void => {} }).fullStream) {
      if (part.type === "text-delta") yield part.text;
      if (part.type === "error") throw part.error;
    }
    request.abortSignal.throwIfAborted();
  } catch (error) {
    throw failureOf(settings, error);
  }
}

function failureOf(settings: LanguageModelSettings, error: unknown): CallFailure {
  if (APICallError.isInstance(error)) {
    const { statusCode, message, responseHeaders } = error;
    if (statusCode === undefined) return networkFailure(error);
    if (statusCode >= 300) return httpFailure(settings, statusCode, message, responseHeaders?.["retry-after"]);
  }
  return error instanceof Error && !AISDKError.isInstance(error) ? networkFailure(error) : malformedReply();
}
