// One request to one language model. Every failure leaves here as a `CallFailure`.
import { createParser } from "eventsource-parser";
import { z } from "zod";
import { parseJson } from "../support/json.ts";
import { type Endpoint, post, postForJson } from "./endpoint.ts";
import { malformedReply, networkFailure } from "./failures.ts";
import { ThinkingFilter } from "./thinking-filter.ts";

const PATH = "chat/completions";
const END_OF_STREAM = "[DONE]";

/** Our words and the merchant's go in `instructions`. The catalog's go in `data`, which is sent as JSON. */
export interface Prompt {
  instructions: string;
  data: unknown;
}

/** Some servers send the content as a list of parts, with the model's thinking among them. */
const parts = z
  .array(z.object({ type: z.string(), text: z.unknown().optional() }))
  .transform((list) =>
    list.map(({ type, text }) => (type === "text" && typeof text === "string" ? text : "")).join(""),
  );
const messageText = z
  .object({ content: z.union([z.string(), parts]).nullish(), refusal: z.string().nullish() })
  .transform(({ content, refusal }) => (content ?? "") + (refusal ?? ""));
const replySchema = z.object({ choices: z.array(z.object({ message: messageText })).min(1) });
const chunkSchema = z.object({
  choices: z.array(z.object({ delta: messageText.nullish(), finish_reason: z.string().nullish() })),
  // A failure after the headers were sent can only be reported here.
  error: z.null().optional(),
});

/** No temperature, token limit or response format: each is refused by some model or server. */
const requestFor = (model: string, { instructions, data }: Prompt): object => ({
  model,
  messages: [
    { role: "system", content: instructions },
    { role: "user", content: JSON.stringify(data) },
  ],
});

export async function completeText(endpoint: Endpoint, model: string, prompt: Prompt): Promise<string> {
  const reply = replySchema.safeParse(await postForJson(endpoint, PATH, requestFor(model, prompt)));
  if (!reply.success) throw malformedReply();
  const filter = new ThinkingFilter();
  return filter.add(reply.data.choices[0].message) + filter.finish();
}

/** The reply in pieces, as they arrive. Leaving the loop early ends the request. */
export async function* streamedText(endpoint: Endpoint, model: string, prompt: Prompt): AsyncGenerator<string> {
  const response = await post(endpoint, PATH, { ...requestFor(model, prompt), stream: true });
  const filter = new ThinkingFilter();
  let finished = false;
  for await (const event of eventsIn(response)) {
    if (event === END_OF_STREAM) {
      finished = true;
      break;
    }
    const chunk = chunkSchema.safeParse(parseJson(event));
    if (!chunk.success) throw malformedReply();
    const [choice] = chunk.data.choices;
    if (choice?.delta) yield filter.add(choice.delta);
    if (choice?.finish_reason) finished = true;
  }
  if (!finished) throw malformedReply("did not finish its reply");
  yield filter.finish();
}

/** The data of each server-sent event. */
async function* eventsIn({ body }: Response): AsyncGenerator<string> {
  const events: string[] = [];
  const parser = createParser({ onEvent: ({ data }): void => void events.push(data) });
  const decoder = new TextDecoder();
  try {
    for await (const bytes of body ?? []) {
      parser.feed(decoder.decode(bytes, { stream: true }));
      yield* events.splice(0);
    }
  } catch (error) {
    throw networkFailure(error, "broke off its reply");
  }
}
