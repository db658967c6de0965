import { describe, expect, test } from "vitest";
import { CAPS, MOST_PINS, MOST_STORED_COUNTS, MOST_WEIGHTS } from "../../src/core/shared/metafields.ts";
import { gid } from "../support/fake-store/shop.ts";
import { playFlow } from "../support/flow.ts";
import { WORKFLOW_NAMES } from "../support/flow-file.ts";
import { each, FlowShop, idsFrom } from "./shop.ts";

// Shopify's ids have 13 or 14 digits today.
const longIds = (first, count) => idsFrom(900_000_000_000_000 + first, count);
const bytesOf = (value) => Buffer.byteLength(JSON.stringify(value));
const BASKET = longIds(0, CAPS.orderProducts);

/** Every product of the basket has a full model, and a full list that the order will change. */
function fullShop(partnerCount, count) {
  const partners = longIds(100, Math.max(partnerCount, MOST_STORED_COUNTS + MOST_WEIGHTS));
  const store = new FlowShop([...BASKET, ...partners.slice(0, CAPS.list)]);
  store.setSettings({ cutoff: "2025-01-01T00:00:00.000Z" });
  for (const id of BASKET) {
    const adjust = each(partners.slice(0, MOST_STORED_COUNTS + MOST_WEIGHTS), -500 * count);
    store.setCounts(id, each(partners.slice(0, partnerCount), count));
    store.setModel(id, { adjust, pinned: partners.slice(0, MOST_PINS) });
    store.setList(id, partners.slice(0, CAPS.list).reverse());
  }
  return store;
}

describe.each(WORKFLOW_NAMES)("the %s workflow in 10 MB", (workflow) => {
  const play = (store) => playFlow(store, store.addOrder(BASKET), { workflow });

  test("the largest order, with every value at its cap, gives under 45,000 bytes", async ({ annotate }) => {
    const { input, output, logs, refusals } = play(fullShop(CAPS.counts, 9_000_000));
    expect(output.reason).toBe("Counting this order. Counts to write: 12. Lists: 12.");
    expect(refusals).toEqual([]);
    expect(bytesOf([output, logs])).toBeLessThan(45_000);
    await annotate(`Input: ${bytesOf(input)} bytes. Output and log: ${bytesOf([output, logs])} bytes.`);
  });

  test("the largest order is counted when each product has an earlier workflow's map of 128 KB", async ({
    annotate,
  }) => {
    const store = new FlowShop(BASKET);
    for (const id of BASKET) store.setCounts(id, each(longIds(100, 6400), 1));
    const { input, output, logs } = play(store);
    expect(Object.values(store.counts()).map((counts) => Object.keys(counts).length)).toEqual(BASKET.map(() => 50));
    await annotate(`Input: ${bytesOf(input)} bytes. Output and log: ${bytesOf([output, logs])} bytes.`);
  });

  test("the largest order is counted when other apps keep 200 KB on each product", async ({ annotate }) => {
    const store = fullShop(CAPS.counts, 10);
    const reviews = { namespace: "reviews", key: "html", value: "x".repeat(200_000) };
    for (const id of BASKET) store.setMetafield({ ownerId: gid("Product", id), ...reviews });
    const { input, output, logs } = play(store);
    expect(output.ready).toBe(true);
    await annotate(`Input: ${bytesOf(input)} bytes. Output and log: ${bytesOf([output, logs])} bytes.`);
  });

  test("a result that would pass Flow's limit is skipped with a reason", () => {
    const store = fullShop(200, 10);
    store.setSettings({ caps: { ...CAPS, counts: 200 } });
    expect(play(store).output.reason).toContain("too large for Flow");
    expect(store.writes).toEqual([]);
  });
});

test("the guarded workflow never splits an order over two writes, whatever the settings allow", () => {
  const store = new FlowShop(idsFrom(1, 25));
  store.setSettings({ caps: { ...CAPS, orderProducts: 30 } });
  expect(playFlow(store, store.addOrder(idsFrom(1, 25))).output.reason).toContain("too many products for one write");
  expect(store.writes).toEqual([]);
});
