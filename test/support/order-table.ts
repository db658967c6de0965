import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes orders of the fake store's shape as a plain table, and gives the file's name. */
export function writeTable(cwd, orders, { keyOf = (order) => order.name, dateOf = (date) => date } = {}) {
  const rows = orders.flatMap((order) =>
    order.lines.map(({ product }) => `${keyOf(order)},${product},${dateOf(new Date(order.createdAt).toISOString())}\n`),
  );
  writeFileSync(join(cwd, "orders.csv"), `order_id,product_id,created_at\n${rows.join("")}`);
  return "orders.csv";
}
