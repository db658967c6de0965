import { COUNTED } from "../core/shared/metafields.ts";
import type { StoreClient } from "./client.ts";

const LATEST_ORDERS = `query LatestOrders {
  orders(first: 50, sortKey: CREATED_AT, reverse: true) {
    nodes { mark: metafield(namespace: "${COUNTED.namespace}", key: "${COUNTED.key}") { value } }
  }
}`;

/** How many of the latest orders Flow has marked as counted. */
export async function countFlowMarks(client: StoreClient): Promise<{ marked: number; orders: number }> {
  const { nodes } = (await client.request<{ orders: { nodes: { mark: unknown }[] } }>(LATEST_ORDERS)).orders;
  return { marked: nodes.filter(({ mark }) => mark).length, orders: nodes.length };
}
