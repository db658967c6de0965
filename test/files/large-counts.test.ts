// The short cuts that only large or sorted input takes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { KeyIndex } from "../../src/core/orders/key-index.ts";
import { oldestFirst } from "../../src/core/orders/oldest-first.ts";
import { pairRows } from "../../src/core/orders/pair-counts.ts";
import { seededRandom } from "../../src/support/random.ts";

test("keys are numbered as a Map would, whether they come rising, falling or mixed", () => {
  const run = fc.record({
    from: fc.integer({ min: -900, max: 900 }),
    step: fc.constantFrom(-1, 0, 1, 2 ** 33),
    length: fc.nat(700),
  });
  fc.assert(
    fc.property(fc.array(run, { maxLength: 6 }), (runs) => {
      const keys = runs.flatMap(({ from, step, length }) => Array.from({ length }, (_, at) => from + step * at));
      const index = new KeyIndex();
      const map = new Map();
      const expected = keys.map((key) => {
        const before = map.get(key) ?? -1;
        if (before < 0) map.set(key, map.size);
        return [before, map.get(key)];
      });
      expect(keys.map((key) => [index.find(key), index.add(key)]).join(" ")).toBe(expected.join(" "));
    }),
  );
});

test("orders are put in the sequence that a plain sort gives, however their times crowd or repeat", () => {
  const time = fc.oneof(fc.integer({ min: -2, max: 9 }), fc.integer({ min: 1e12, max: 2e12 }), fc.constant(Number.NaN));
  const orders = fc.array(fc.tuple(time, fc.integer({ min: -3, max: 3 }), fc.nat(3)), { maxLength: 80, size: "max" });
  fc.assert(
    fc.property(orders, (orders) => {
      const [times, names, ids] = [0, 1, 2].map((field) => Float64Array.from(orders, (order) => order[field]));
      expect([...oldestFirst(times, names, ids)]).toEqual(
        [...orders.keys()].sort((a, b) => (times[a] || 0) - (times[b] || 0) || names[a] - names[b] || ids[a] - ids[b]),
      );
    }),
  );
});

test("best sellers with many baskets and rare products with few partners are both counted exactly", () => {
  const random = seededRandom(5);
  const productCount = 400;
  const lists = Array.from({ length: 3000 }, () => {
    const drawn = Array.from({ length: 1 + random() * 5 }, () => Math.floor(random() ** 4 * productCount));
    return [...new Set(drawn)].sort((a, b) => a - b);
  });
  const starts = new Uint32Array(lists.length + 1);
  for (const [at, list] of lists.entries()) starts[at + 1] = starts[at] + list.length;
  const baskets = {
    productCount,
    processedAt: new Float64Array(lists.length),
    starts,
    items: Uint32Array.from(lists.flat()),
  };

  const naive = Array.from({ length: productCount }, (_, product) => {
    const counts = new Map();
    for (const partner of lists.filter((list) => list.includes(product)).flat()) {
      if (partner !== product) counts.set(partner, (counts.get(partner) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  });
  const counted = (mostKept) =>
    [...pairRows(baskets, mostKept)].map(({ partners, counts }) =>
      Array.from(partners, (partner, at) => [partner, counts[at]]),
    );
  // Too many rows to keep, then counted and kept, then given again.
  for (const mostKept of [100, undefined, undefined]) expect(counted(mostKept)).toEqual(naive);
});
