import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLift, formatPercent } from "../../src/report/format.ts";
import { topPairs } from "../../src/report/top-pairs.ts";

function basketsOf(orders, productCount) {
  const starts = [0];
  for (const order of orders) starts.push(starts.at(-1) + order.length);
  return {
    productCount,
    processedAt: new Float64Array(orders.length),
    starts: Uint32Array.from(starts),
    items: Uint32Array.from(orders.flatMap((order) => order.toSorted((a, b) => a - b))),
  };
}

const times = (count, order) => Array(count).fill(order);

test("a pair is listed once, from the product with fewer orders", () => {
  const orders = [...times(3, [0, 1]), [1], ...times(2, [0]), ...times(4, [2])];
  expect(topPairs(basketsOf(orders, 3)).commonest).toEqual([
    { product: 1, partner: 0, together: 3, confidence: 0.75, lift: 1.5 },
  ]);
});

test("the closest pair is neither two best sellers nor a single coincidence", () => {
  const orders = [...times(30, [0, 1]), ...times(200, [0]), ...times(200, [1]), ...times(15, [2, 3]), [4, 5]];
  const { commonest, closest } = topPairs(basketsOf(orders, 6));
  expect(commonest.map(({ product }) => product)).toEqual([0, 2, 4]);
  expect(closest.map(({ product }) => product)).toEqual([2, 0, 4]);
});

test("the commonest pairs and their figures equal a naive recount", () => {
  const products = [0, 1, 2, 3, 4, 5, 6];
  fc.assert(
    fc.property(fc.array(fc.subarray(products, { minLength: 1 }), { maxLength: 30 }), (orders) => {
      const holding = (...wanted) => orders.filter((order) => wanted.every((id) => order.includes(id))).length;
      const counts = products.flatMap((a) => products.slice(a + 1).map((b) => holding(a, b))).filter(Boolean);
      const { commonest } = topPairs(basketsOf(orders, products.length));
      expect(commonest.map(({ together }) => together)).toEqual(counts.sort((a, b) => b - a).slice(0, 10));
      for (const { product, partner, confidence, lift } of commonest) {
        expect(confidence).toBeCloseTo(holding(product, partner) / holding(product));
        expect(lift).toBeCloseTo((holding(product, partner) * orders.length) / (holding(product) * holding(partner)));
      }
    }),
  );
});

test("rounding never turns a few into none, or most into all", () => {
  expect([0, 0.002, 0.426, 0.998, 1].map(formatPercent)).toEqual(["0%", "<1%", "43%", "99%", "100%"]);
  expect([0.62, 9.96, 1234.4].map(formatLift)).toEqual(["0.6×", "10×", "1,234×"]);
});
