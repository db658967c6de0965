import { describe, expect, test } from "vitest";
import { playFlow } from "../support/flow.ts";
import { readWorkflow, WORKFLOW_NAMES } from "../support/flow-file.ts";
import { runInSandbox } from "../support/flow-sandbox.ts";
import { FlowShop, idsFrom, isMarked } from "./shop.ts";

const ONE_PAIR = { 1: { 2: 1 }, 2: { 1: 1 } };

describe.each(WORKFLOW_NAMES)("which orders and lines the %s workflow counts", (workflow) => {
  const play = (store, lines, details, options) =>
    playFlow(store, store.addOrder(lines, details), { workflow, ...options });

  function expectSkipped(store, run, reason) {
    expect(run.output.ready).toBe(false);
    expect(run.logs.at(-1)).toContain(reason);
    expect(store.writes).toEqual([]);
  }

  test("on a store with no metafields, an order writes counts, lists and its marker", () => {
    const store = new FlowShop();
    const order = store.addOrder([1, 2, 3]);
    const run = playFlow(store, order, { workflow });
    expect(run.refusals).toEqual([]);
    expect(run.logs).toEqual(["Counting this order. Counts to write: 3. Lists: 3."]);
    expect(store.counts()).toEqual({ 1: { 2: 1, 3: 1 }, 2: { 1: 1, 3: 1 }, 3: { 1: 1, 2: 1 } });
    expect(store.list(2)).toEqual(["1", "3"]);
    expect(isMarked(store, order)).toBe(true);
  });

  test.each([
    ["a tip or custom item", null],
    ["a deleted product", 404],
    ["a second line of the same product", { product: 1, quantity: 5 }],
    ["a removed line", { product: 3, quantity: 0 }],
    ["a gift card", 10],
    ["a component of a bundle with no product", { product: 3, bundle: { id: 1, product: null } }],
  ])("%s adds nothing, and the rest of the order counts", (_, line) => {
    const store = new FlowShop();
    store.addProduct({ id: 10, giftCard: true });
    play(store, [line, 1, 2]);
    expect(store.counts()).toEqual(ONE_PAIR);
  });

  test.each([
    ["id", { products: ["10"] }],
    ["tag", { tags: ["free gift"] }],
    ["type", { types: ["insurance"] }],
    ["vendor", { vendors: ["cover co"] }],
  ])("a product that is excluded by %s is neither counted nor listed", (_, exclude) => {
    const store = new FlowShop();
    store.addProduct({ id: 10, tags: ["New", "Free Gift"], type: "Insurance ", vendor: "Cover Co" });
    store.setSettings({ exclude });
    play(store, [1, 10, 2]);
    expect(store.counts()).toEqual(ONE_PAIR);
    expect(store.list(1)).toEqual(["2"]);
  });

  test.each([
    [{ test: true }, "test order"],
    [{ cancelled: true }, "cancelled order"],
    [{ status: "VOIDED" }, "voided order"],
    [{ status: "REFUNDED" }, "refunded order"],
    [{ source: "Subscription_Contract" }, "ignore its source"],
  ])("an order with %j is skipped", (details, reason) => {
    const store = new FlowShop();
    store.setSettings({ ignoreSources: ["subscription_contract"] });
    expectSkipped(store, play(store, [1, 2], details), reason);
  });

  test("an order with no payment status and no source counts", () => {
    const store = new FlowShop();
    store.setSettings({ ignoreSources: ["pos"] });
    play(store, [1, 2], { status: null, source: null });
    expect(store.counts()).toEqual(ONE_PAIR);
  });

  test("an order of one product writes nothing", () => {
    const store = new FlowShop();
    expectSkipped(store, play(store, [1, 1, null]), "fewer than 2 products");
  });

  test.each([13, 49])("an order of %i products is left for sync", (size) => {
    const store = new FlowShop(idsFrom(1, size));
    expectSkipped(store, play(store, idsFrom(1, size)), 'more than 12 products. "bought-together sync" will count it');
  });

  test("excluded products do not use up the 12", () => {
    const store = new FlowShop(idsFrom(1, 13));
    store.setSettings({ exclude: { products: ["13"] } });
    play(store, idsFrom(1, 13));
    expect(Object.keys(store.counts())).toEqual(idsFrom(1, 12));
  });

  const bundled = [3, 4].map((product) => ({ product, bundle: { id: 1, product: 9 } }));

  test("an order with a bundle is left for sync, and its components are not paired", () => {
    const store = new FlowShop();
    expectSkipped(store, play(store, [1, 2, ...bundled]), "it holds a bundle");
  });

  test("a bundle that is excluded by id does not hold up the rest", () => {
    const store = new FlowShop();
    store.setSettings({ exclude: { products: ["9"] } });
    play(store, [1, 2, ...bundled]);
    expect(store.counts()).toEqual(ONE_PAIR);
  });

  test("a bundle whose own product is also on a line counts once", () => {
    const store = new FlowShop();
    play(store, [1, 9, ...bundled]);
    expect(store.counts()).toEqual({ 1: { 9: 1 }, 9: { 1: 1 } });
  });

  test.each([
    ["2025-03-01T11:59:59Z", false],
    ["2025-03-01T12:00:00Z", false],
    ["2025-03-01T13:30:00+02:00", false],
    ["2025-03-01T12:00:01Z", true],
    ["2025-03-01T07:00:01-05:00", true],
    ["not a date", false],
  ])("with a cut-off at noon UTC, an order created at %s counts: %s", (createdAt, counts) => {
    const store = new FlowShop();
    store.setSettings({ cutoff: "2025-03-01T12:00:00.000Z" });
    play(store, [1, 2], {}, { changeInput: (input) => Object.assign(input.order, { createdAt }) });
    expect(store.counts()).toEqual(counts ? ONE_PAIR : {});
  });

  test.each([
    [{ version: 2 }, "newer version"],
    ['{"version":2,"everything":"else"}', "newer version"],
    ["{broken", "cannot be read"],
    ["[]", "cannot be read"],
    [{ cutoff: "soon" }, "cannot be read"],
    [{ caps: { counts: 0, list: 12, orderProducts: 12 } }, "cannot be read"],
    [{ exclude: { tags: "gift" } }, "cannot be read"],
  ])("the settings %j stop the run", (settings, reason) => {
    const store = new FlowShop();
    store.setSettings(settings);
    expectSkipped(store, play(store, [1, 2]), reason);
  });

  test("settings that arrive as null are named in the log", () => {
    const { logs } = play(
      new FlowShop(),
      [1, 2],
      {},
      { changeInput: ({ shop }) => Object.assign(shop, { boughtTogetherSettings: null }) },
    );
    expect(logs[0]).toMatch(/settings did not arrive, so exclusions and the cut-off are not applied/);
  });

  test("settings that lack a key are read with its default", () => {
    const store = new FlowShop();
    store.setSettings('{"version":1,"caps":{"list":12,"later":1},"exclude":{"products":["3"]}}');
    play(store, [1, 2, 3]);
    expect(store.counts()).toEqual(ONE_PAIR);
  });

  test("settings and a marker that Flow has already parsed work too", () => {
    const store = new FlowShop();
    store.setSettings({ exclude: { products: ["3"] }, addedLater: true });
    const changeInput = ({ shop, order }) => {
      for (const aliased of [shop.boughtTogetherSettings, order.boughtTogetherCounted]) {
        if (aliased) aliased.value = JSON.parse(aliased.value);
      }
    };
    const order = store.addOrder([1, 2, 3]);
    playFlow(store, order, { workflow, changeInput });
    expect(playFlow(store, order, { workflow, changeInput }).output.reason).toContain("counted before");
    expect(store.counts()).toEqual(ONE_PAIR);
  });

  test.each([null, {}, { shop: {}, order: { lineItems: [null] } }])(
    "the input %j gives a reason, not an error",
    (input) => {
      const { output } = runInSandbox(readWorkflow(workflow).script, input);
      expect(output).toMatchObject({ ready: false, reason: expect.stringContaining("could not be read") });
    },
  );
});

test("the basic workflow's output has an earlier workflow's shape", () => {
  const store = new FlowShop();
  expect(playFlow(store, store.addOrder([1, 2]), { workflow: "basic" }).output.productUpdates).toEqual([
    { productGid: "gid://shopify/Product/1", boughtTogether: '{"2":1}' },
    { productGid: "gid://shopify/Product/2", boughtTogether: '{"1":1}' },
  ]);
});
