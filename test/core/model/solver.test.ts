import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { overlapOf } from "../../../src/core/model/overlap.ts";
import { buildRows } from "../../../src/core/model/partner-rows.ts";
import { solveRidge } from "../../../src/core/model/ridge.ts";
import { moveHighestFirst } from "../../../src/support/highest.ts";
import { seededRandom } from "../../../src/support/random.ts";
import { inputFromOrders } from "../../support/model.ts";

function randomProblem(seed, productCount, orderCount) {
  const random = seededRandom(seed);
  const pick = () => Math.floor(productCount * random() ** 2);
  const orders = Array.from({ length: orderCount }, () => Array.from({ length: 2 + Math.floor(random() * 5) }, pick));
  const weights = Float32Array.from(orders, () => (random() < 0.1 ? 0 : 0.1 + random()));
  const anchor = buildRows(productCount, (product) =>
    [...Array(productCount).keys()]
      .filter((partner) => partner !== product && random() < 0.6)
      .map((partner) => ({ partner, weight: random() / 10 })),
  );
  return { productCount, orders, weights, anchor, penalty: 1 + 5 * random() };
}

/** The normal equations of each partner, written out and solved exactly. */
function solveSlowly({ productCount, orders, weights, anchor, penalty }) {
  const together = (a, b) =>
    orders.reduce((sum, order, at) => sum + (order.includes(a) && order.includes(b) ? weights[at] : 0), 0);
  const entries = Array.from(anchor.partners, (partner, at) => ({
    at,
    partner,
    product: anchor.starts.findLastIndex((start) => start <= at),
  }));
  const solution = [];
  for (let target = 0; target < productCount; target++) {
    const column = entries.filter(({ partner }) => partner === target);
    if (column.length === 0) continue;
    const left = column.map((a) => column.map((b) => together(a.product, b.product) + (a === b ? penalty : 0)));
    const right = column.map(({ product, at }) => [together(product, target) + penalty * anchor.weights[at]]);
    const solved = solve(new Matrix(left), new Matrix(right)).to1DArray();
    for (const [row, { at }] of column.entries()) solution[at] = solved[row];
  }
  return solution;
}

test.each([
  { way: "from a matrix that it holds", productCount: 10, orderCount: 120, isHeld: true },
  { way: "by going through the orders", productCount: 36, orderCount: 60, isHeld: false },
])("the fast solver agrees with the exact one, $way", ({ productCount, orderCount, isHeld }) => {
  for (let seed = 1; seed <= 5; seed++) {
    const problem = randomProblem(seed, productCount, orderCount);
    const { orders, weights, anchor, penalty } = problem;
    const overlap = overlapOf(inputFromOrders(productCount, orders).baskets, weights, anchor);
    expect(overlap.isHeld).toBe(isHeld);
    const exact = solveSlowly(problem);
    const distance = (found) => Math.hypot(...exact.map((weight, at) => weight - found[at]));
    expect(distance(solveRidge(overlap, anchor, anchor.weights, penalty, 30))).toBeLessThan(1e-4);
    // The few steps that a real fit takes go most of the way.
    expect(distance(solveRidge(overlap, anchor, anchor.weights, penalty, 4))).toBeLessThan(
      0.1 * distance(anchor.weights),
    );
  }
});

test("products that never share an order get the same weights in a large catalog as in a small one", () => {
  const { productCount, orders, weights, anchor, penalty } = randomProblem(9, 36, 60);
  const solveIn = (size) => {
    const starts = new Uint32Array(size + 1).fill(anchor.partners.length);
    starts.set(anchor.starts);
    const layout = { starts, partners: anchor.partners };
    const overlap = overlapOf(inputFromOrders(size, orders).baskets, weights, layout);
    return solveRidge(overlap, layout, anchor.weights, penalty, 4);
  };
  expect(solveIn(20_000)).toEqual(solveIn(productCount));
});

test("picking the highest agrees with sorting, ties going to the lower id", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -3, max: 5 }), { maxLength: 60 }),
    fc.nat(70),
    (list, count) => {
      const ids = Uint32Array.from(list.keys()).reverse();
      moveHighestFirst(ids, ids.length, Float32Array.from(list), count);
      const sorted = [...list.keys()].sort((a, b) => list[b] - list[a] || a - b);
      expect(new Set(ids.subarray(0, count))).toEqual(new Set(sorted.slice(0, count)));
      expect(new Set(ids).size).toBe(list.length);
    },
  );
  fc.assert(property, { numRuns: 500 });
});
