import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { backfill } from "../../src/jobs/backfill.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { jobOptions } from "../support/jobs.ts";

const PRODUCTS = 8;
const anOrder = fc.record({
  // Null is a tip, and product 1 is a gift card.
  lines: fc.array(fc.option(fc.integer({ min: 1, max: PRODUCTS }), { freq: 8 }), { minLength: 1, maxLength: 6 }),
  facts: fc.constantFrom(
    {},
    {},
    {},
    { cancelled: true },
    { status: "REFUNDED" },
    { status: "VOIDED" },
    { status: "PENDING" },
  ),
});

function asExport(store) {
  const rows = [...store.orders.values()].flatMap(({ name, status, cancelled, createdAt, lines }) => {
    const time = `${new Date(createdAt).toISOString().slice(0, 19).replace("T", " ")} +0000`;
    return lines.map(({ product }, at) => {
      const facts = at === 0 ? `${status.toLowerCase()},${cancelled ? time : ""}` : ",";
      return `${name},${facts},${time},1,${product ? `Product ${product},SKU-${product}` : "Tip,"}\n`;
    });
  });
  return `Name,Financial Status,Cancelled at,Created at,Lineitem quantity,Lineitem name,Lineitem sku\n${rows.join("")}`;
}

test("a bulk operation, paging and an export give the same counts as a recount", async () => {
  const { store, cwd } = await setUpStore();
  for (let id = 1; id <= PRODUCTS; id++) store.addProduct({ id, giftCard: id === 1 });
  const file = join(cwd, "orders.csv");
  const sources = [{}, { paging: true }, { files: { orders: [file], products: [] }, publish: true }];

  const property = fc.asyncProperty(fc.array(anOrder, { minLength: 1, maxLength: 40, size: "max" }), async (orders) => {
    store.orders.clear();
    for (const { lines, facts } of orders) store.addOrder(lines, { ...facts, createdAt: store.now() - DAY });
    writeFileSync(file, asExport(store));
    const tallies = [];
    for (const source of sources) {
      const options = jobOptions(store, join(cwd, "data"));
      tallies.push((await backfill({ ...options, ...source })).orders);
      expect(JSON.parse(readFileSync(join(options.dataFolder, "bought_together.json"), "utf8"))).toEqual(
        store.recount(),
      );
      expect(store.counts()).toEqual(store.recount());
    }
    expect(tallies).toEqual(sources.map(() => tallies[0]));
  });
  await fc.assert(property, { numRuns: 8 });
});
