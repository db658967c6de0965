import { KeyIndex } from "../core/orders/key-index.ts";
import { orderKey } from "../core/orders/order-key.ts";
import { idOfGid } from "../core/shared/ids.ts";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { StoreClient } from "./client.ts";
import type { Collected, OrderReader, OrderSearch } from "./order-reader.ts";
import { PAGE_INFO, type Page, pagesOf } from "./paging.ts";

const ordersPage = (orderFields: string, lineFields: string): string =>
  `query OrdersPage($first: Int!, $after: String, $filter: String, $sortKey: OrderSortKeys!) {
  orders(first: $first, after: $after, query: $filter, sortKey: $sortKey) {
    nodes { ${orderFields} lineItems(first: 50) { nodes { ${lineFields} } ${PAGE_INFO} } }
    ${PAGE_INFO}
  }
}`;

const orderLinesPage = (lineFields: string): string => `query OrderLinesPage($id: ID!, $first: Int!, $after: String) {
  order(id: $id) { lineItems(first: $first, after: $after) { nodes { ${lineFields} } ${PAGE_INFO} } }
}`;

interface WithLines<Line> {
  id: string;
  lineItems: Page<Line>;
}

export async function readPagedOrders<Order extends { id: string }, Line, Result>(
  client: StoreClient,
  search: OrderSearch,
  reader: OrderReader<Order, Line, Result>,
  progress: Progress,
): Promise<Collected<Result>> {
  const collector = reader.start();
  const seen = new KeyIndex();
  const query = ordersPage(reader.orderFields, reader.lineFields);
  const pages = pagesOf(client, query, { ...search }, (data: { orders: Page<Order & WithLines<Line>> }) => data.orders);
  for await (const orders of pages) {
    for (const order of orders) {
      // An order that changes during the read moves to a later page. The next sync brings that change.
      const key = orderKey(idOfGid(order.id));
      if (seen.find(key) >= 0) continue;
      seen.add(key);
      collector.addOrder(order);
      for await (const lines of linesOf<Line>(client, order, reader.lineFields)) {
        for (const line of lines) collector.addLine(order.id, line);
      }
    }
    progress.update(plural(seen.size, "order"));
  }
  return { result: collector.finish(), orders: seen.size };
}

async function* linesOf<Line>(
  client: StoreClient,
  { id, lineItems }: WithLines<Line>,
  lineFields: string,
): AsyncGenerator<Line[]> {
  yield lineItems.nodes;
  if (!lineItems.pageInfo.hasNextPage) return;
  const variables = { id, after: lineItems.pageInfo.endCursor };
  const pageIn = (data: { order: WithLines<Line> | null }): Page<Line> | undefined => data.order?.lineItems;
  yield* pagesOf(client, orderLinesPage(lineFields), variables, pageIn);
}
