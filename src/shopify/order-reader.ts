/** Which fields to read of orders and their lines, and what to make of them. */
export interface OrderReader<Order extends { id: string }, Line, Result> {
  /** GraphQL selections. Both must have `id`, and neither may hold a connection. */
  orderFields: string;
  lineFields: string;
  /** A read may start over, so each try gets a collector of its own. */
  start(): Collector<Order, Line, Result>;
}

/** Takes orders and lines in any sequence: a line can come before its order. Each comes once. */
export interface Collector<Order, Line, Result> {
  addOrder(order: Order): void;
  addLine(orderGid: string, line: Line): void;
  finish(): Result;
}

export interface Collected<Result> {
  result: Result;
  orders: number;
}

export interface OrderSearch {
  filter: string;
  /** Shopify can time out unless it sorts by the field that is filtered. */
  sortKey: "CREATED_AT" | "PROCESSED_AT" | "UPDATED_AT";
}

/** A time for a filter, which knows only whole seconds. */
export const quotedTime = (time: number): string => `'${new Date(time).toISOString().slice(0, 19)}Z'`;
