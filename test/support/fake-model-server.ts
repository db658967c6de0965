import { createServer } from "node:http";
import { text as readText } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const API_KEY = "model-key-for-tests";

/**
 * An OpenAI-compatible server on loopback. `respond(request, number)` gets `{ path, headers, body }`, with a chat's
 * `instructions` and `data` too, and returns one of:
 * - `{ text }`, a chat reply, or `{ pieces }`, a streamed one, where a promise holds back what follows it;
 * - `{ vectors }`; `{ status, message, headers }`; `{ raw }`, any body; `{ hang: true }`;
 * - `{ timeOut: true }`, which ends a request made through `outside` as its timeout would, with no wait.
 * With `cutOff`, a stream breaks after its pieces.
 */
export async function startModelServer(respond) {
  const requests = [];
  let timeout = new AbortController();
  const server = createServer(async (incoming, response) => {
    const body = JSON.parse(await readText(incoming));
    const [system, user] = body.messages ?? [];
    const chat = user && { instructions: system.content, data: JSON.parse(user.content) };
    const request = { path: incoming.url, headers: incoming.headers, body, ...chat };
    requests.push(request);
    const isRoute = request.path === (user ? "/v1/chat/completions" : "/v1/embeddings");
    const reply = isRoute ? await respond(request, requests.length) : { status: 404 };
    if (reply.timeOut) timeout.abort(new DOMException("Timed out", "TimeoutError"));
    else await send(response, body, reply);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(stop);
  const url = `http://127.0.0.1:${server.address().port}/v1`;
  const env = {
    LLM_BASE_URL: url,
    LLM_MODEL: "first",
    LLM_API_KEY: API_KEY,
    EMBEDDINGS_BASE_URL: url,
    EMBEDDINGS_API_KEY: API_KEY,
  };
  const outside = (moreEnv = {}) => ({
    env: { ...env, ...moreEnv },
    now: Date.now,
    fetch: (url, init) => {
      timeout = new AbortController();
      return fetch(url, { ...init, signal: AbortSignal.any([init.signal, timeout.signal]) });
    },
  });
  return { url, env, outside, requests, stop };
}

async function send(response, { model, stream }, reply) {
  const json = (status, value, headers) =>
    response
      .writeHead(status, { "content-type": "application/json", ...headers })
      .end(reply.raw ?? JSON.stringify(value));
  if (reply.hang) return;
  if (reply.status) {
    json(reply.status, { error: { message: reply.message ?? "No." } }, { "retry-after": "0", ...reply.headers });
  } else if (reply.vectors) {
    // The protocol promises an index, not an order.
    json(200, {
      object: "list",
      model,
      data: reply.vectors.map((embedding, index) => ({ index, embedding })).reverse(),
    });
  } else if (!stream || reply.raw) {
    const choices = [{ index: 0, message: { role: "assistant", content: reply.text }, finish_reason: "stop" }];
    json(200, { id: "chat-1", object: "chat.completion", model, choices });
  } else {
    const event = (choice) =>
      new Promise((sent) =>
        response.write(`data: ${JSON.stringify({ model, choices: [{ index: 0, ...choice }] })}\n\n`, sent),
      );
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const piece of reply.pieces) await event({ delta: { content: await piece } });
    if (reply.cutOff) {
      response.destroy();
      return;
    }
    await event({ delta: {}, finish_reason: "stop" });
    response.end("data: [DONE]\n\n");
  }
}
