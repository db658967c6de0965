import fc from "fast-check";
import { expect, test } from "vitest";
import { fitModel } from "../../../src/core/model/fit.ts";
import { buildRows, rowOf } from "../../../src/core/model/partner-rows.ts";
import { CHOICES, defaultModelSettings, forFewOrders } from "../../../src/core/model/settings.ts";
import { seededRandom } from "../../../src/support/random.ts";
import { inputFromOrders } from "../../support/model.ts";

const ranked = ({ weights }, product) =>
  rowOf(weights, product)
    .sort((a, b) => b.weight - a.weight)
    .map(({ partner }) => partner);
const times = (count, order) => Array(count).fill(order);

/** Products in ranges of ten. An order draws mostly from one range. */
function rangeOrders(count, largest, seed = 1) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(limit * random() ** 2);
  return Array.from({ length: count }, () => {
    const range = below(8) * 10;
    return Array.from({ length: 2 + below(largest - 1) }, () => (random() < 0.7 ? range + below(10) : below(80)));
  });
}

function textOf(productCount, closePairs) {
  const cosine = (a, b) => (closePairs.some((pair) => a !== b && pair.includes(a) && pair.includes(b)) ? 0.8 : 0);
  const neighbours = buildRows(productCount, (product) =>
    [...Array(productCount).keys()]
      .map((partner) => ({ partner, weight: cosine(product, partner) }))
      .filter(({ weight }) => weight > 0),
  );
  const closest = (product, _, accept) => rowOf(neighbours, product).filter(({ partner }) => accept(partner));
  return { neighbours, closest, cosineWith: (a) => (b) => cosine(a, b) };
}

test("any shop gets at most 24 finite weights a product, and only for others that may be listed", () => {
  const shops = fc.record({
    orders: fc.array(fc.array(fc.nat(39), { minLength: 1, maxLength: 40 }), { maxLength: 30 }),
    days: fc.constantFrom(Number.NaN, 0, 1, 20_000),
    unlisted: fc.array(fc.nat(39), { maxLength: 60 }),
    closePairs: fc.option(fc.array(fc.tuple(fc.nat(39), fc.nat(39))), { nil: undefined }),
  });
  const property = fc.property(shops, ({ orders, days, unlisted, closePairs }) => {
    const input = inputFromOrders(40, orders, days);
    for (const product of unlisted) input.listable[product] = 0;
    const { weights, bestSellers } = fitModel({ ...input, text: closePairs && textOf(40, closePairs) });
    for (let product = 0; product < 40; product++) {
      const row = rowOf(weights, product);
      const allowed = ({ partner, weight }) => input.listable[partner] && partner !== product && Math.abs(weight) < 100;
      expect(row.filter(allowed)).toEqual(row);
      expect(new Set(row.map(({ partner }) => partner)).size).toBe(Math.min(row.length, 24));
    }
    expect(bestSellers.filter((product) => unlisted.includes(product))).toEqual([]);
  });
  fc.assert(property, { numRuns: 60 });
});

test("a product with no orders borrows what sells with its text neighbour", () => {
  const [KETTLE, FILTER, BEANS, MUG, NEW_KETTLE] = [0, 10, 20, 30, 40];
  const input = inputFromOrders(41, [...times(30, [KETTLE, FILTER]), ...times(45, [BEANS, MUG])]);
  expect(ranked(fitModel({ ...input, text: textOf(41, [[KETTLE, NEW_KETTLE]]) }), NEW_KETTLE)[0]).toBe(FILTER);
});

test("a product that is excluded or not on sale gets no guesses", () => {
  const input = inputFromOrders(4, times(5, [0, 1]));
  input.listable[3] = 0;
  const model = fitModel({ ...input, text: textOf(4, [[0, 2, 3]]) });
  expect([ranked(model, 2).length, ranked(model, 3).length]).toEqual([2, 0]);
});

test("in a small shop, a pair bought twice leads a best seller that was never bought with it", () => {
  const input = inputFromOrders(40, [...times(2, [0, 10]), ...times(20, [20, 30])]);
  expect(ranked(fitModel({ ...input, text: textOf(40, []) }), 0)[0]).toBe(10);
});

test("with cold start off, only what was bought together is weighed", () => {
  const model = fitModel(inputFromOrders(5, [...times(3, [0, 1]), ...times(9, [2, 3])]));
  expect([0, 1, 2, 3, 4].map((product) => ranked(model, product))).toEqual([[1], [0], [3], [2], []]);
});

test("a curated complement leads at first, and real orders outweigh it in time", () => {
  const curated = buildRows(30, (product) => (product === 0 ? [{ partner: 20, weight: 1 }] : []));
  const leaderAfter = (orders) =>
    ranked(fitModel({ ...inputFromOrders(30, times(orders, [0, 10])), text: textOf(30, [[0, 1]]), curated }), 0)[0];
  expect([0, 2, 150].map(leaderAfter)).toEqual([20, 20, 10]);
});

test("a partner of the last weeks beats one that sold more two years ago", () => {
  const orders = [...times(40, [0, 10]), ...times(100, [5]), ...times(15, [0, 20])];
  expect(ranked(fitModel(inputFromOrders(21, orders, 730)), 0)).toEqual([20, 10]);
  expect(ranked(fitModel(inputFromOrders(21, orders)), 0)).toEqual([10, 20]);
});

test("a store with few orders gets the defaults, and is told so", () => {
  const input = inputFromOrders(80, rangeOrders(150, 4), 30);
  expect(fitModel(input).tuning).toEqual({
    note: expect.stringMatching(/too few orders.*safe defaults/),
    orders: 150,
    settings: forFewOrders(defaultModelSettings(input.baskets)),
    trials: [],
  });
});

test("a store with no dates keeps the defaults for time, and is told so", () => {
  const { note, trials } = fitModel(inputFromOrders(80, rangeOrders(1500, 4))).tuning;
  expect(note).toMatch(/no dates.*safe default/);
  const tried = trials.map(({ setting }) => setting);
  expect(tried).toContain("smoothing");
  expect(tried.filter((setting) => ["halfLifeDays", "trend", "trendDays"].includes(setting))).toEqual([]);
});

test.each([3, 14])("tuning is repeatable, and its log leads to its settings (orders of up to %i)", (largest) => {
  const input = inputFromOrders(80, rangeOrders(2000, largest), 300);
  const model = fitModel(input);
  expect(fitModel(input)).toEqual({ ...model, popular: expect.any(Function) });

  const { trials, settings } = model.tuning;
  const kept = trials.slice(1).filter((trial) => trial.kept);
  const changes = Object.fromEntries(kept.map(({ setting, value }) => [setting, value]));
  expect(settings).toEqual({ ...defaultModelSettings(input.baskets), ...changes });
  expect(trials.some((trial) => !trial.kept)).toBe(true);
  expect(trials.some(({ setting }) => setting === "ridge")).toBe(largest > 3);
  expect(kept.at(-1).score).toBeGreaterThan(trials[0].score);
});

test("every default is one of its setting's choices, so the search can step from it", () => {
  for (const size of [2, 3, 12]) {
    const { baskets } = inputFromOrders(12, [[...Array(size).keys()]]);
    for (const [setting, value] of Object.entries(defaultModelSettings(baskets))) {
      if (setting !== "ridge" || value > 0) expect(CHOICES[setting], setting).toContain(value);
    }
  }
});

test("tuning shortens its memory in a shop whose pairs keep changing", () => {
  const random = seededRandom(5);
  const orders = Array.from({ length: 6000 }, (_, at) => {
    const product = Math.floor(random() * 20);
    const season = Math.floor((at + 300) / 600);
    return [product, 20 + ((product * 7 + season * 3) % 40)];
  });
  expect(fitModel(inputFromOrders(60, orders, 2000)).tuning.settings.halfLifeDays).toBeLessThan(120);
});

test("a sync keeps the earlier settings until the orders have grown by a tenth", () => {
  const orders = rangeOrders(1200, 4);
  const tuningAt = (count, earlier) =>
    fitModel({ ...inputFromOrders(80, orders.slice(0, count), 100), earlier }).tuning;
  const earlier = tuningAt(1000);
  expect(tuningAt(1090, earlier)).toBe(earlier);
  expect(tuningAt(1200, earlier).orders).toBe(1200);
});
