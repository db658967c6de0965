import { parseJson } from "../support/json.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber } from "../support/wording.ts";
import { BulkFailure, type BulkResult, runBulkQuery } from "./bulk-operation.ts";
import type { StoreClient } from "./client.ts";
import { TransientError } from "./failures.ts";
import {
  LINE_FIELDS,
  type LineNode,
  ORDER_FIELDS,
  OrderCollector,
  type OrderNode,
  type OrderSearch,
  type StoreOrders,
} from "./order-collector.ts";

type BulkRecord = OrderNode | (LineNode & { __parentId: string });

const bulkQuery = ({ filter, sortKey }: OrderSearch): string => `{
  orders(query: ${JSON.stringify(filter)}, sortKey: ${sortKey}) {
    edges { node { ${ORDER_FIELDS} lineItems { edges { node { ${LINE_FIELDS} } } } } }
  }
}`;

export async function readBulkOrders(
  client: StoreClient,
  search: OrderSearch,
  progress: Progress,
): Promise<StoreOrders> {
  const result = await runBulkQuery(client, bulkQuery(search), progress);
  try {
    return await client.retrying(() => collect(result, client.credentials.timeoutMs, progress));
  } catch (error) {
    throw error instanceof TransientError ? new BulkFailure(error.message) : error;
  }
}

async function collect(result: BulkResult, timeoutMs: number, progress: Progress): Promise<StoreOrders> {
  const collector = new OrderCollector();
  const expected = { objects: Number(result.objectCount), orders: Number(result.rootObjectCount) };
  let objects = 0;
  let orders = 0;
  for await (const lines of result.url ? downloadLines(result.url, timeoutMs) : []) {
    for (const line of lines) {
      if (line === "") continue;
      const record = parseJson(line) as BulkRecord | undefined;
      if (!record) throw new TransientError("its file arrived damaged");
      objects++;
      if ("__parentId" in record) collector.addLine(record.__parentId, record);
      else {
        collector.addOrder(record);
        orders++;
      }
    }
    progress.update(`${formatNumber(orders)} of ${formatNumber(expected.orders)} orders`);
  }
  // A download can end cleanly and still be short.
  if (objects !== expected.objects || orders !== expected.orders || collector.orderCount > orders) {
    throw new TransientError("its file arrived incomplete");
  }
  return collector.finish();
}

/** The file is on another host, so no token goes with the request. A large file may take long, but must not stall. */
async function* downloadLines(url: string, timeoutMs: number): AsyncGenerator<string[]> {
  const download = new AbortController();
  const stalled = setTimeout(() => download.abort(), timeoutMs);
  try {
    const response = await fetch(url, { signal: download.signal });
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    const decoder = new TextDecoder();
    let partLine = "";
    for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
      const lines = (partLine + decoder.decode(chunk, { stream: true })).split("\n");
      partLine = lines.pop() ?? "";
      yield lines;
      stalled.refresh();
    }
    yield [partLine];
  } catch {
    throw new TransientError("its file could not be downloaded");
  } finally {
    clearTimeout(stalled);
    download.abort();
  }
}
