// The obvious way to count a file: csv-parse with object rows, and nested objects for the counts.
import { createReadStream, writeFileSync } from "node:fs";
import { parse } from "csv-parse";

const [path, out] = process.argv.slice(2);
const orders: Record<string, { skipped: boolean; products: string[] }> = {};
for await (const row of createReadStream(path).pipe(parse({ columns: true }))) {
  const skipped = row["Cancelled at"] !== "" || ["refunded", "voided"].includes(row["Financial Status"]);
  orders[row.Name] ??= { skipped, products: [] };
  orders[row.Name].products.push(row["Lineitem name"].split(" - ")[0]);
}

const counts: Record<string, Record<string, number>> = {};
for (const order of Object.values(orders)) {
  const products = order.skipped ? [] : [...new Set(order.products)];
  for (const product of products) {
    for (const partner of products) {
      if (partner === product) continue;
      counts[product] ??= {};
      counts[product][partner] = (counts[product][partner] ?? 0) + 1;
    }
  }
}
writeFileSync(out, JSON.stringify(counts));
