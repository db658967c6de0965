import { describe, expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { selectBaskets } from "../../src/core/orders/baskets.ts";
import { gapsOf } from "../../src/core/orders/gaps.ts";
import { heldFromFiles } from "../../src/core/orders/held-history.ts";
import { HistoryBuilder } from "../../src/core/orders/history.ts";
import { mergeHistories } from "../../src/core/orders/merge-history.ts";
import { markHistory } from "../../src/core/publishing/history-mark.ts";
import { planRestore, withNewOriginals } from "../../src/core/publishing/originals.ts";
import { planChanges } from "../../src/core/publishing/plan.ts";
import { standingOf } from "../../src/core/publishing/standing.ts";
import { keepStillGood } from "../../src/core/publishing/still-good.ts";
import { productGid } from "../../src/core/shared/ids.ts";
import { countsJson, listJson, modelJson } from "../../src/core/shared/metafield-json.ts";
import { COUNTS, LIST, MODEL } from "../../src/core/shared/metafields.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { defaultShopSettings } from "../../src/core/shared/shop-settings.ts";
import { surelyVisibleSince } from "../../src/shopify/order-access.ts";
import { DAY_MS as DAY } from "../../src/support/days.ts";

const IDS = ["1", "2", "3", "4", "5"];
const catalogWith = (changes = {}) => createCatalog(IDS.map((id) => ({ id, title: id, ...changes[id] })));
const catalog = catalogWith();
const liveWith = (stored) => ({ shopId: "shop", shop: {}, products: new Map([["1", stored]]) });
const publishedWith = (values) => ({
  products: new Map([["1", values]]),
  bestSellers: [],
  settings: defaultShopSettings(),
});
const json = (value) => ({ type: "json", value });

function storeHistory(orders) {
  const builder = new HistoryBuilder();
  for (const { id, createdAt, products = ["1", "2"] } of orders) {
    builder.describe(builder.order(id), { id, createdAt });
    for (const product of products) builder.addProduct(builder.order(id), builder.product(product));
  }
  return { ...heldFromFiles(builder.finish()), inStore: new Uint8Array(orders.length).fill(1) };
}

describe("a sync's choice between the store's values and fresh ones", () => {
  const { baskets } = selectBaskets(storeHistory([{ id: 1, createdAt: 1 }]), catalog, noRules());
  const valuesOf = (weights, { count = 1, ...model } = {}) => ({
    counts: new Map([["2", count]]),
    list: Object.keys(weights).toSorted((a, b) => weights[b] - weights[a]),
    model: { base: 50, adjust: new Map(Object.entries(weights)), ...model },
  });
  const OLD = { 2: 8000, 3: 6000, 4: 4000, 5: 3900 };

  test.each([
    ["keeps them when near-ties have swapped", { fresh: valuesOf({ ...OLD, 5: 4100 }) }, true],
    ["rewrites leaders that have gone stale", { fresh: valuesOf({ ...OLD, 5: 9000 }) }, false],
    ["rewrites a wrong count", { stored: valuesOf(OLD, { count: 2, base: 49 }) }, false],
    ["rewrites for a new block", { fresh: valuesOf(OLD, { blocked: ["9"] }) }, false],
    ["rewrites a list with a draft in it", { products: { 5: { hidden: true } } }, false],
    [
      "rewrites a list that has sold out",
      { stored: valuesOf({ 2: 8000, 3: 6000, 4: 4000 }), products: { 4: { soldOut: true } } },
      false,
    ],
    [
      "does not adopt an adjust that was edited by hand",
      { stored: valuesOf({ ...OLD, 2: 90_000 }), last: valuesOf(OLD) },
      false,
    ],
  ])("%s", (_, { stored = valuesOf(OLD), last = stored, fresh = valuesOf(OLD), products }, kept) => {
    const live = liveWith({
      [COUNTS.key]: json(countsJson(stored.counts)),
      [LIST.key]: json(listJson(stored.list)),
      [MODEL.key]: json(modelJson(stored.model)),
    });
    const comparison = { last: publishedWith(last), live, baskets, catalog: catalogWith(products) };
    expect(keepStillGood(publishedWith(fresh), comparison).products.get("1") !== fresh).toBe(kept);
  });
});

describe("the originals", () => {
  const owner = productGid("1");
  const first = { [COUNTS.key]: json('{"2":7}') };
  const ours = { [COUNTS.key]: json('{"2":9}'), [MODEL.key]: json('{"version":1,"base":50,"adjust":{}}') };

  test.each([
    ["are saved at the first write", undefined, first, first],
    ["are not overwritten by our own values", first, ours, first],
    ["are not overwritten by anybody else's", first, { [COUNTS.key]: json('{"3":1}') }, first],
    ["stay unknown where another folder wrote first", undefined, ours, undefined],
  ])("%s", (_, saved, stored, expected) => {
    const live = liveWith(stored);
    const wanted = publishedWith({ counts: new Map([["2", 10]]), list: [] });
    const plan = planChanges(catalog, wanted, { complementary: () => [], related: () => [] }, live);
    expect(withNewOriginals(new Map(saved && [[owner, saved]]), plan, live).get(owner)).toEqual(expected);
  });

  test.each([
    [["2", "404"], listJson(["2"])],
    [["404"], undefined],
  ])("are put back without the deleted products of the list %j", (list, value) => {
    const originals = new Map([[owner, { [LIST.key]: { type: LIST.type, value: listJson(list) } }]]);
    const live = liveWith({ [LIST.key]: { type: LIST.type, value: listJson(["3"]) } });
    expect(planRestore(originals, catalog, live).flat()).toEqual([{ ownerId: owner, name: LIST, value }]);
  });
});

test.each([
  [61, "kept"],
  [60 - 1 / 24, "kept"],
  [59, "deleted"],
])("an order of %d days ago that a 60-day read lacks is %s", (age, fate) => {
  const now = 100 * DAY;
  const completeSince = surelyVisibleSince({ scopes: ["read_orders"], now });
  const held = storeHistory([{ id: 1, createdAt: now - age * DAY }]);
  expect(mergeHistories(held, storeHistory([]), { full: true, completeSince }).history.ids.length).toBe(
    fate === "kept" ? 1 : 0,
  );
});

describe("a folder's standing", () => {
  const unnamed = (day) => ({ ...defaultShopSettings(), cutoff: `2025-01-${day}T00:00:00.000Z` });
  const named = (id) => ({ ...unnamed(10), history: { id, weeks: [] } });

  test.each([
    ["its own history", named("a"), undefined, named("a"), "current"],
    ["another history", named("a"), undefined, named("b"), "behind"],
    ["the history that a killed run was about to replace", named("a"), "b", named("b"), "current"],
    ["nothing", named("a"), undefined, undefined, "restored"],
    ["nothing, as before a first run that was killed", named("a"), "nothing", undefined, "current"],
    ["the first release's values with the same cut-off", unnamed(10), undefined, unnamed(10), "current"],
    ["the first release's values with an earlier cut-off", unnamed(11), undefined, unnamed(10), "current"],
    ["the first release's values with a later cut-off", named("a"), undefined, unnamed(11), "behind"],
    ["a named history, while the folder is the first release's", unnamed(10), undefined, named("a"), "behind"],
  ])("to a store with %s", (_, settings, replacing, store, standing) => {
    expect(standingOf({ settings, replacing }, store)).toBe(standing);
  });
});

test("a history's name follows its orders, not the sequence in which they were read", () => {
  const orders = [
    { id: 1, createdAt: DAY },
    { id: 2, createdAt: 9 * DAY, products: ["3", "1"] },
  ];
  const nameOf = (list, since) => markHistory(storeHistory(list), since, 9 * DAY).id;
  expect(nameOf(orders.toReversed())).toBe(nameOf(orders));
  expect(
    new Set([
      nameOf(orders),
      nameOf(orders.slice(1)),
      nameOf(orders, DAY),
      nameOf([orders[0], { ...orders[1], products: ["3"] }]),
    ]).size,
  ).toBe(4);
});

test.each([
  [{ syncedUntil: 50 }, []],
  [{ syncedUntil: 30 }, [{ from: 30, to: 40 }]],
  [{ filesUntil: 30 }, [{ from: 30, to: 40 }]],
  [{ syncedUntil: 50, gaps: [{ from: 1, to: 2 }] }, [{ from: 1, to: 2 }]],
])("with orders shown from 40 on, %j has the gaps %j", (reach, gaps) => {
  expect(gapsOf(reach, 40)).toEqual(gaps);
});
