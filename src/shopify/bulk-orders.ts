import { KeyIndex } from "../core/orders/key-index.ts";
import { orderKey } from "../core/orders/order-key.ts";
import { idOfGid } from "../core/shared/ids.ts";
import { parseJson } from "../support/json.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber } from "../support/wording.ts";
import { BulkFailure, type BulkResult, runBulkQuery } from "./bulk-operation.ts";
import type { StoreClient } from "./client.ts";
import { TransientError } from "./failures.ts";
import type { Collected, Collector, OrderReader, OrderSearch } from "./order-reader.ts";

/** Sorted by the time of their last change, bulk queries have been seen to lose orders. */
const bulkQuery = ({ filter, sortKey }: OrderSearch, orderFields: string, lineFields: string): string => `{
  orders(query: ${JSON.stringify(filter)}${sortKey === "UPDATED_AT" ? "" : `, sortKey: ${sortKey}`}) {
    edges { node { ${orderFields} lineItems { edges { node { ${lineFields} } } } } }
  }
}`;

export async function readBulkOrders<Order extends { id: string }, Line, Result>(
  client: StoreClient,
  search: OrderSearch,
  reader: OrderReader<Order, Line, Result>,
  progress: Progress,
): Promise<Collected<Result>> {
  const bulk = await runBulkQuery(client, bulkQuery(search, reader.orderFields, reader.lineFields), progress);
  try {
    return await client.retrying(() => collect(client, bulk, reader.start(), progress));
  } catch (error) {
    throw error instanceof TransientError ? new BulkFailure(error.message) : error;
  }
}

async function collect<Order, Line, Result>(
  client: StoreClient,
  bulk: BulkResult,
  collector: Collector<Order, Line, Result>,
  progress: Progress,
): Promise<Collected<Result>> {
  const expected = { objects: Number(bulk.objectCount), orders: Number(bulk.rootObjectCount) };
  const awaited = new Set<string>();
  const arrived = new KeyIndex();
  let objects = 0;
  for await (const lines of bulk.url ? downloadLines(client, bulk.url) : []) {
    for (const line of lines) {
      if (line === "") continue;
      const record = parseJson(line) as { id: string; __parentId?: string } | undefined;
      if (!record) throw new TransientError("its file arrived damaged");
      objects++;
      if (record.__parentId === undefined) {
        arrived.add(orderKey(idOfGid(record.id)));
        awaited.delete(record.id);
        collector.addOrder(record as Order);
      } else {
        if (arrived.find(orderKey(idOfGid(record.__parentId))) < 0) awaited.add(record.__parentId);
        collector.addLine(record.__parentId, record as Line);
      }
    }
    progress.update(`${formatNumber(arrived.size)} of ${formatNumber(expected.orders)} orders`);
  }
  // A download can end cleanly and still be short.
  if (objects !== expected.objects || arrived.size !== expected.orders || awaited.size > 0) {
    throw new TransientError("its file arrived incomplete");
  }
  return { result: collector.finish(), orders: arrived.size };
}

/** The file is on another host, so no token goes with the request. A large file may take long, but must not stall. */
async function* downloadLines({ fetch, credentials }: StoreClient, url: string): AsyncGenerator<string[]> {
  const download = new AbortController();
  const stalled = setTimeout(() => download.abort(), credentials.timeoutMs);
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
