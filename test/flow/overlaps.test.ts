import { describe, expect, test } from "vitest";
import { gid } from "../support/fake-store/shop.ts";
import { playFlow, startFlow } from "../support/flow.ts";
import { WORKFLOW_NAMES } from "../support/flow-file.ts";
import { FlowShop, isMarked } from "./shop.ts";

const refuseProduct2 = ({ ownerId }) => (ownerId === gid("Product", 2) ? "Not now." : undefined);

/** Product 1 has history, but its first metafield is another app's. */
function shopWithHistoryInSecondPlace() {
  const store = new FlowShop();
  store.setMetafield({ ownerId: gid("Product", 1), namespace: "reviews", key: "stars", value: "5" });
  store.setCounts(1, { 2: 40, 3: 30 });
  return store;
}

describe.each(WORKFLOW_NAMES)("the %s workflow", (workflow) => {
  test("a retry by hand counts nothing twice", () => {
    const store = new FlowShop();
    const order = store.addOrder([1, 2]);
    playFlow(store, order, { workflow });
    expect(playFlow(store, order, { workflow }).logs).toEqual(["Skipped this order: it was counted before."]);
    expect(store.counts()).toEqual(store.recount());
  });
});

describe.each([false, true])("the guarded workflow, if Flow goes on after a refused write: %s", (goOnAfterRefusal) => {
  const options = { goOnAfterRefusal };

  test.each([0, 1])("of two orders that share a product with %i earlier orders, one waits for a retry", (earlier) => {
    const store = new FlowShop();
    if (earlier) playFlow(store, store.addOrder([1, 4]));
    const orders = [store.addOrder([1, 2]), store.addOrder([1, 3])];
    const [first, second] = orders.map((order) => startFlow(store, order, options));
    first.finish();
    const afterFirst = store.dump();
    expect(second.finish().refusals).toContain("STALE_OBJECT");
    expect(store.dump()).toEqual(afterFirst);

    playFlow(store, orders[1], options);
    expect(store.counts()).toEqual(store.recount());
  });

  test("a second run on one order, which read the marker too early to see it, counts nothing", () => {
    const store = new FlowShop();
    const order = store.addOrder([1, 2]);
    playFlow(store, order);
    const changeInput = ({ order }) => Object.assign(order, { boughtTogetherCounted: null });
    expect(playFlow(store, order, { ...options, changeInput }).refusals).toEqual(["STALE_OBJECT"]);
    expect(store.counts()).toEqual(store.recount());
  });

  test("a write that is sent again after a lost reply erases nothing that came since", () => {
    const store = new FlowShop();
    const slow = startFlow(store, store.addOrder([1, 2]), options).next();
    playFlow(store, store.addOrder([1, 2, 3]));
    slow.resend().finish();
    expect(store.counts()).toEqual(store.recount());
    expect(store.list(1)).toEqual(["2", "3"]);
  });

  test("when one product is refused, none is counted, and a retry counts them all once", () => {
    const store = Object.assign(new FlowShop(), { refuse: refuseProduct2 });
    const order = store.addOrder([1, 2, 3]);
    const before = store.dump();
    playFlow(store, order, options);
    expect(store.dump()).toEqual(before);
    store.refuse = () => undefined;
    playFlow(store, order, options);
    expect(store.counts()).toEqual(store.recount());
  });

  test("counts that a cut-off list of metafields hides are not replaced", () => {
    const store = shopWithHistoryInSecondPlace();
    const order = store.addOrder([1, 2]);
    expect(playFlow(store, order, { ...options, mostMetafields: 1 }).refusals).toEqual(["STALE_OBJECT"]);
    expect(store.counts()).toEqual({ 1: { 2: 40, 3: 30 } });
    expect(isMarked(store, order)).toBe(false);
  });
});

test("the guarded workflow says so if Flow gives it no digests", () => {
  const store = shopWithHistoryInSecondPlace();
  const changeInput = ({ order }) => delete order.lineItems[0].product.metafields[1].compareDigest;
  expect(playFlow(store, store.addOrder([1, 2]), { changeInput }).output.reason).toContain("Use the basic workflow");
  expect(store.writes).toEqual([]);
});

test("the basic workflow finds counts that a cut-off list of metafields hides", () => {
  const store = shopWithHistoryInSecondPlace();
  playFlow(store, store.addOrder([1, 2]), { workflow: "basic", mostMetafields: 1 });
  expect(store.counts()[1]).toEqual({ 2: 41, 3: 30 });
});

test("retrying a basic run that failed halfway does not count its first half twice", () => {
  const store = Object.assign(new FlowShop(), { refuse: refuseProduct2 });
  const order = store.addOrder([1, 2]);
  playFlow(store, order, { workflow: "basic" });
  store.refuse = () => undefined;
  playFlow(store, order, { workflow: "basic" });
  expect(store.counts()).toEqual({ 1: { 2: 1 } });
});
