import fc from "fast-check";
import { expect, test } from "vitest";
import { TopList } from "../../src/support/top-list.ts";

const scoreLists = fc.array(fc.oneof(fc.integer({ min: -2, max: 3 }), fc.constant(Number.NaN)), { maxLength: 30 });

test.each([
  ["the earlier item", undefined, (a, b) => a - b],
  ["the item that the caller prefers", (a, b) => a > b, (a, b) => b - a],
])("a top list equals the start of a full sort, and a tie goes to %s", (_, winsTie, tieOrder) => {
  fc.assert(
    fc.property(scoreLists, fc.integer({ min: 1, max: 8 }), (scores, capacity) => {
      const list = new TopList(capacity, winsTie);
      for (const [item, score] of scores.entries()) list.offer(item, score);
      const best = [...scores.keys()]
        .filter((item) => !Number.isNaN(scores[item]))
        .sort((a, b) => scores[b] - scores[a] || tieOrder(a, b))
        .slice(0, capacity);
      expect([list.items, list.scores]).toEqual([best, best.map((item) => scores[item])]);
    }),
  );
});
