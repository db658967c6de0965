import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { backfill } from "../../src/jobs/backfill.ts";
import { sync } from "../../src/jobs/sync.ts";
import { temporaryFolder } from "../support/command.ts";
import { DAY, gid, setUpStore } from "../support/fake-store/index.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { jobOptions } from "../support/jobs.ts";

const PRODUCTS = 9;
const aProduct = fc.integer({ min: 1, max: PRODUCTS });
const aBasket = fc.array(aProduct, { minLength: 1, maxLength: 4 });
const anEvent = fc.record({
  kind: fc.constantFrom(
    ..."order order order edit cancel refund erase wait tamper unpublish delete sync sync".split(" "),
  ),
  basket: aBasket,
  pick: fc.nat(),
});

test("through any history of a store, each sync leaves the counts of a recount", async () => {
  const { store } = await setUpStore({ scopes: ["read_orders", "write_products"] });
  const events = fc.array(anEvent, { minLength: 20, maxLength: 40, size: "max" });
  const property = fc.asyncProperty(events, async (history) => {
    for (const table of [store.orders, store.metafields]) table.clear();
    for (let id = 1; id <= PRODUCTS; id++) store.addProduct({ id });
    const options = jobOptions(store, temporaryFolder());
    await backfill({ ...options, paging: true });
    let full = false;

    const syncAndCheck = async () => {
      await sync({ ...options, full, paging: true });
      full = false;
      expect(store.counts()).toEqual(store.recount());
      expect(JSON.parse(readFileSync(join(options.dataFolder, "bought_together.json"), "utf8"))).toEqual(
        store.recount(),
      );
      const listed = [...store.products.keys()].flatMap((id) => store.value(id, "bought_together_products") ?? []);
      expect(listed.filter((id) => !store.products.get(id)?.published)).toEqual([]);
    };
    for (const { kind, basket, pick } of [...history, { kind: "sync", basket: [], pick: 0 }]) {
      // A change to an order beyond the 60 days is invisible to any app without read_all_orders.
      const visible = [...store.orders.values()].filter(({ createdAt }) => createdAt > store.now() - 59 * DAY);
      const order = visible[pick % visible.length];
      const product = store.products.get(String(basket[0]));
      if (kind === "order") store.addOrder(basket);
      if (kind === "edit" && order) store.changeOrder(order, { lines: basket });
      if (kind === "cancel" && order) store.changeOrder(order, { cancelled: true });
      if (kind === "refund" && order) store.changeOrder(order, { status: "REFUNDED" });
      if (kind === "erase" && order) full = store.orders.delete(order.id);
      if (kind === "unpublish" && product) product.published = !product.published;
      if (kind === "delete" && store.products.size > 5) store.deleteProduct(basket[0]);
      if (kind === "tamper" && product) {
        store.setMetafield({ ownerId: gid("Product", product.id), key: "bought_together", value: `{"1":${pick % 5}}` });
      }
      if (kind === "sync" || kind === "wait") await syncAndCheck();
      if (kind === "wait") store.clockAhead += 35 * DAY;
    }
  });
  await fc.assert(property, { numRuns: 10 });
});

test("100 new orders on 40,000 cost few reads, and rewrite little beyond their own products", async () => {
  const { store, dataFolder } = await setUpStore();
  const nextBasket = addSeededCatalog(store, 1500, 3);
  addSeededOrders(store, nextBasket, 40_000, 400);
  const options = jobOptions(store, dataFolder);
  await backfill(options);
  const ordered = new Set(
    Array.from({ length: 100 }, () => store.addOrder(nextBasket()).lines.map(({ product }) => product)).flat(),
  );
  Object.assign(store, { ordersRead: 0, writes: [] });
  await sync(options);

  const rewritten = new Set(
    store.writes
      .flat()
      .map(({ ownerId }) => ownerId)
      .filter((id) => id.includes("Product")),
  );
  const others = [...rewritten].filter((id) => !ordered.has(id.split("/").at(-1)));
  expect(store.ordersRead).toBeLessThan(0.05 * 40_000);
  expect(others.length).toBeLessThanOrEqual(0.02 * 1500);
  const recount = store.recount();
  for (const [id, counts] of Object.entries(store.counts())) expect(recount[id]).toMatchObject(counts);
});
