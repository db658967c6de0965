import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { StoreClient } from "./client.ts";
import {
  LINE_FIELDS,
  type LineNode,
  ORDER_FIELDS,
  OrderCollector,
  type OrderNode,
  type OrderSearch,
  type StoreOrders,
} from "./order-collector.ts";
import { PAGE_INFO, type Page, pagesOf } from "./paging.ts";

const ORDERS_PAGE = `query OrdersPage($first: Int!, $after: String, $filter: String, $sortKey: OrderSortKeys!) {
  orders(first: $first, after: $after, query: $filter, sortKey: $sortKey) {
    nodes { ${ORDER_FIELDS} lineItems(first: 50) { nodes { ${LINE_FIELDS} } ${PAGE_INFO} } }
    ${PAGE_INFO}
  }
}`;

const ORDER_LINES_PAGE = `query OrderLinesPage($id: ID!, $first: Int!, $after: String) {
  order(id: $id) { lineItems(first: $first, after: $after) { nodes { ${LINE_FIELDS} } ${PAGE_INFO} } }
}`;

type PagedOrder = OrderNode & { lineItems: Page<LineNode> };

export async function readPagedOrders(
  client: StoreClient,
  search: OrderSearch,
  progress: Progress,
): Promise<StoreOrders> {
  const collector = new OrderCollector();
  const pages = pagesOf(client, ORDERS_PAGE, { ...search }, (data: { orders: Page<PagedOrder> }) => data.orders);
  for await (const orders of pages) {
    for (const order of orders) {
      collector.addOrder(order);
      for await (const lines of linesOf(client, order)) for (const line of lines) collector.addLine(order.id, line);
    }
    progress.update(plural(collector.orderCount, "order"));
  }
  return collector.finish();
}

async function* linesOf(client: StoreClient, { id, lineItems }: PagedOrder): AsyncGenerator<LineNode[]> {
  yield lineItems.nodes;
  if (!lineItems.pageInfo.hasNextPage) return;
  const variables = { id, after: lineItems.pageInfo.endCursor };
  yield* pagesOf(client, ORDER_LINES_PAGE, variables, (data: { order: PagedOrder | null }) => data.order?.lineItems);
}
