import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { UserError } from "../../support/errors.ts";
import { parseJson } from "../../support/json.ts";
import { type Answer, answerGet, answerPost, failure, type Shop } from "./shop-routes.ts";

const LOOPBACK = "127.0.0.1";
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

export interface RunningShop {
  url: string;
  close(): void;
}

export async function serveShop(shop: Shop, port: number = 0): Promise<RunningShop> {
  const server = createServer(async (request, response) => {
    const { status, type, body } = await answer(shop, request).catch((error: Error) => failure(500, error.message));
    response.writeHead(status, { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-store" }).end(body);
  });
  await once(server.listen(port, LOOPBACK), "listening").catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "EADDRINUSE" ? "it is in use" : cause.message;
    throw new UserError(
      `The preview cannot listen on port ${port}: ${reason}.`,
      "Choose another with --port, or leave it out.",
    );
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: (): void => server.close().closeAllConnections(),
  };
}

async function answer(shop: Shop, request: IncomingMessage): Promise<Answer> {
  // Another site could point its own name at this computer, and read the catalog through the merchant's browser.
  if (!OWN_HOST.test(request.headers.host ?? "")) return failure(403, `Open the preview at ${LOOPBACK}.`);
  const url = new URL(`http://${LOOPBACK}${request.url}`);
  if (request.method !== "POST") return answerGet(shop, url);
  const isJson = request.headers["content-type"]?.startsWith("application/json");
  return answerPost(shop, url, isJson ? parseJson(await text(request)) : undefined);
}
