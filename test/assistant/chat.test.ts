import fc from "fast-check";
import { expect, test } from "vitest";
import { languageModelEndpoint } from "../../src/assistant/model-settings.ts";
import { completeText, streamedText } from "../../src/openai/chat.ts";
import { ThinkingFilter } from "../../src/openai/thinking-filter.ts";
import { API_KEY, startModelServer } from "../support/fake-model-server.ts";

const PROMPT = { instructions: "Be brief.", data: { query: "bed" } };
const NOW = Date.parse("2025-03-01T12:00:00Z");

/** An endpoint whose far end is this one response. */
const answering = (body, init) =>
  languageModelEndpoint({
    env: { LLM_BASE_URL: "http://127.0.0.1/v1", LLM_MODEL: "first", LLM_API_KEY: API_KEY },
    fetch: async () => new Response(body, init),
    now: () => NOW,
  });

async function streamed(endpoint) {
  let text = "";
  for await (const piece of streamedText(endpoint, "first", PROMPT)) text += piece;
  return text;
}

const event = (value) => `data: ${JSON.stringify(value)}\n\n`;
const words = (content) => event({ choices: [{ delta: { content } }] });
const STOP = event({ choices: [{ delta: {}, finish_reason: "stop" }] });

function cutUp(whole, cuts) {
  const ends = [...cuts.toSorted((a, b) => a - b), whole.length];
  return ends.map((end, at) => whole.slice(ends[at - 1] ?? 0, end));
}

test("a request holds the model and two messages, and a key only if one is set", async () => {
  const { outside, requests } = await startModelServer(() => ({ text: "Yes", pieces: ["Y", "es"] }));
  expect(await completeText(languageModelEndpoint(outside()), "first", PROMPT)).toBe("Yes");
  expect(await streamed(languageModelEndpoint(outside({ LLM_API_KEY: "" })))).toBe("Yes");
  const messages = [
    { role: "system", content: "Be brief." },
    { role: "user", content: '{"query":"bed"}' },
  ];
  expect(requests.map(({ body, headers }) => [body, headers.authorization])).toEqual([
    [{ model: "first", messages }, `Bearer ${API_KEY}`],
    [{ model: "first", messages, stream: true }, undefined],
  ]);
});

test.each([
  [{ content: "Yes", reasoning_content: "Hm" }, "Yes"],
  [{ content: "<think>Hm</think>Yes" }, "Yes"],
  [
    {
      content: [
        { type: "thinking", thinking: [{ type: "text", text: "Hm" }] },
        { type: "text", text: "Yes" },
      ],
    },
    "Yes",
  ],
  [{ content: null, refusal: "No" }, "No"],
  [{ role: "assistant" }, ""],
])("the message %j reads as %j, whole or streamed", async (message, text) => {
  expect(await completeText(answering(JSON.stringify({ choices: [{ message }] })), "first", PROMPT)).toBe(text);
  expect(await streamed(answering(event({ choices: [{ delta: message }] }) + STOP))).toBe(text);
});

test.each(["\n", "\r\n"])("a stream with %j line ends reads the same however its bytes are cut up", async (lineEnd) => {
  const events = [": waiting\n\n", event({ choices: [] }), words("Café "), words("猫 🐈"), STOP, "data:[DONE]\n\n"];
  const bytes = new TextEncoder().encode(events.join("").replaceAll("\n", lineEnd));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(bytes.length), { size: "medium" }), async (cuts) => {
      expect(await streamed(answering(ReadableStream.from(cutUp(bytes, cuts))))).toBe("Café 猫 🐈");
    }),
    { numRuns: 30 },
  );
});

test("thinking is left out however the text is cut up, and other brackets stay", () => {
  const text = "<think>a < b</thin</think>Under <5 kg <<think>hm</think>thin> <thi";
  fc.assert(
    fc.property(fc.array(fc.nat(text.length)), (cuts) => {
      const filter = new ThinkingFilter();
      const shown = cutUp(text, cuts).map((piece) => filter.add(piece));
      expect(shown.join("") + filter.finish()).toBe("Under <5 kg <thin> <thi");
    }),
  );
});

test("either a finish reason or [DONE] ends a stream", async () => {
  for (const end of [STOP, "data: [DONE]\n\n"]) expect(await streamed(answering(words("Yes") + end))).toBe("Yes");
});

test.each([
  ["that just stops", words("Ye"), "did not finish its reply"],
  ["with no body", null, "did not finish its reply"],
  ["with an error in it", event({ error: { message: "Busy" }, choices: [] }) + STOP, "could not be used"],
  ["with broken JSON in it", `data: {"choi\n\n${STOP}`, "could not be used"],
])("a stream %s is a failure that may be tried again", async (_, body, message) => {
  await expect(streamed(answering(body))).rejects.toMatchObject({
    message: expect.stringContaining(message),
    retryable: true,
    inSetUp: false,
  });
});

test("leaving a stream early ends the request", async () => {
  let cancelled = false;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(new TextEncoder().encode(words("More"))),
    cancel() {
      cancelled = true;
    },
  });
  for await (const _ of streamedText(answering(endless), "first", PROMPT)) break;
  expect(cancelled).toBe(true);
});

test("LLM_TIMEOUT_SECONDS ends a request that gets no answer, and a stream that stalls", async () => {
  const stalled = { pieces: ["Ye", new Promise(() => {})] };
  const { outside } = await startModelServer(({ body }) => (body.stream ? stalled : { hang: true }));
  const endpoint = languageModelEndpoint(outside({ LLM_TIMEOUT_SECONDS: "0.1" }));
  await expect(completeText(endpoint, "first", PROMPT)).rejects.toThrow("did not answer in time");
  await expect(streamed(endpoint)).rejects.toThrow("did not answer in time");
});

test.each([
  [JSON.stringify({ error: { message: `No model for\n${API_KEY}.` } }), "No model for …"],
  ['{"error": "No such model"}', "No such model"],
  ['{"object": "error", "message": "No such model"}', "No such model"],
  ["<html>Oops</html>", "Not Found"],
])("the error %s is told as %j", async (body, detail) => {
  const endpoint = answering(body, { status: 404, statusText: "Not Found" });
  await expect(completeText(endpoint, "first", PROMPT)).rejects.toMatchObject({
    message: `answered HTTP 404 (${detail})`,
    inSetUp: true,
  });
});

test.each([
  ["7", 7, true],
  ["Sat, 01 Mar 2025 12:00:30 GMT", 30, true],
  ["Sat, 01 Mar 2025 13:00:00 GMT", 3600, false],
  ["soon", undefined, true],
])("Retry-After: %s is a wait of %s seconds", async (header, waitSeconds, retryable) => {
  const endpoint = answering("", { status: 429, headers: { "retry-after": header } });
  await expect(completeText(endpoint, "first", PROMPT)).rejects.toMatchObject({ waitSeconds, retryable });
});
