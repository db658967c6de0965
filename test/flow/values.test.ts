import { describe, expect, test } from "vitest";
import { gid } from "../support/fake-store/shop.ts";
import { playFlow } from "../support/flow.ts";
import { WORKFLOW_NAMES } from "../support/flow-file.ts";
import { each, FlowShop, idsFrom } from "./shop.ts";

describe.each(WORKFLOW_NAMES)("the %s workflow", (workflow) => {
  const play = (store, lines, options) => playFlow(store, store.addOrder(lines), { workflow, ...options });

  describe("counts", () => {
    test("a partner that overtakes another moves ahead of it, and ties go by id", () => {
      const [a, b, c] = idsFrom(8_000_000_000_001, 3);
      const store = new FlowShop([1, a, b, c]);
      store.setCounts(1, { [b]: 2, [a]: 2, [c]: 2 });
      play(store, [1, c]);
      expect(store.countsText(1)).toBe(`{"${c}":3,"${a}":2,"${b}":2}`);
    });

    test("a short id does not jump to the front", () => {
      const store = new FlowShop([1, 1234567890]);
      store.setCounts(1, { 8000000000001: 9 });
      play(store, [1, 1234567890]);
      expect(store.countsText(1)).toBe('{"8000000000001":9,"1234567890":1}');
    });

    test.each([
      ["", '{"2":1}'],
      ["{}", '{"2":1}'],
      ['{"2":"3"}', '{"2":4}'],
    ])("the stored value %j becomes %s", (stored, written) => {
      const store = new FlowShop();
      store.setCounts(1, stored);
      play(store, [1, 2]);
      expect(store.countsText(1)).toBe(written);
    });

    test.each(['{"2":', "null", "7", '"text"', "[]", '{"2":1.5}', '{"2":-1}', '{"3":40,"2":"many"}'])(
      "the unreadable value %s is left alone and logged, and the rest is counted",
      (stored) => {
        const store = new FlowShop();
        store.setCounts(1, stored);
        expect(play(store, [1, 2]).logs[0]).toBe("Product 1 is left alone: its counts cannot be read.");
        expect([store.countsText(1), store.list(1), store.countsText(2)]).toEqual([stored, undefined, '{"1":1}']);
      },
    );

    test("an order with no readable counts gets no marker", () => {
      const store = new FlowShop();
      for (const id of [1, 2]) store.setCounts(id, "[]");
      expect(play(store, [1, 2]).output.reason).toContain("none of its products' counts can be read");
      expect(store.writes).toEqual([]);
    });

    test("another app's metafield with the same key is not taken for ours", () => {
      const store = new FlowShop();
      store.setMetafield({ ownerId: gid("Product", 1), namespace: "app", key: "bought_together", value: '{"2":70}' });
      play(store, [1, 2]);
      expect(store.countsText(1)).toBe('{"2":1}');
    });

    test("an earlier workflow's maps of 1,200 partners are cut to the newcomer and the 49 highest", () => {
      const store = new FlowShop();
      const partners = idsFrom(8_000_000_000_000, 1200).map((id, at) => [id, at + 2]);
      for (const id of [1, 2]) store.setCounts(id, Object.fromEntries(partners));
      play(store, [1, 2]);
      expect(store.counts()[1]).toEqual({ ...Object.fromEntries(partners.slice(-49)), 2: 1 });
    });

    test("at the cap, the lowest count that the model does not cover makes room", () => {
      const store = new FlowShop();
      const kept = { ...each(idsFrom(100, 40), 1), ...each(idsFrom(200, 9), 7) };
      store.setCounts(1, { ...kept, 300: 6 });
      store.setModel(1, { adjust: each(idsFrom(100, 40), 0) });
      play(store, [1, 2]);
      expect(store.counts()[1]).toEqual({ ...kept, 2: 1 });
    });

    test("when the model covers all 50 counts, they still rise but a newcomer waits", () => {
      const store = new FlowShop();
      const covered = idsFrom(3, 50);
      store.setCounts(1, each(covered, 1));
      store.setModel(1, { adjust: each(covered, 0) });
      play(store, [1, 2, 3]);
      expect(store.counts()[1]).toEqual({ ...each(covered, 1), 3: 2 });
    });

    test.each([{ version: 2 }, "{broken"])("with the model %j, no count is dropped and the list stays", (model) => {
      const store = new FlowShop();
      store.setCounts(1, each(idsFrom(3, 60), 1));
      store.setModel(1, model);
      store.setList(1, ["4", "3"]);
      expect(play(store, [1, 2, 3]).logs[0]).toBe("Product 1 keeps its list: its model cannot be read.");
      expect(store.counts()[1]).toEqual({ ...each(idsFrom(3, 60), 1), 3: 2 });
      expect(store.list(1)).toEqual(["4", "3"]);
    });
  });

  describe("lists", () => {
    test("the list follows the model's score, not the bare counts", () => {
      const store = new FlowShop();
      store.setCounts(1, { 3: 9, 4: 1 });
      store.setModel(1, { adjust: { 3: -8500, 4: 4000, 5: 700 } });
      store.setList(1, ["4", "5", "3"]);
      play(store, [1, 2]);
      expect(store.list(1)).toEqual(["4", "2", "5", "3"]);
    });

    test("an id that is only in the counts is never listed", () => {
      const store = new FlowShop();
      store.setCounts(1, { 404: 99 });
      play(store, [1, 2]);
      expect(store.list(1)).toEqual(["2"]);
    });

    test("pins stay first, and a blocked product is counted but not listed", () => {
      const store = new FlowShop();
      store.setModel(1, { pinned: ["9", "8"], blocked: ["3"] });
      store.setList(1, ["9", "8"]);
      play(store, [1, 2, 3]);
      expect(store.list(1)).toEqual(["9", "8", "2"]);
      expect(store.counts()[1]).toEqual({ 2: 1, 3: 1 });
    });

    test.each([
      { status: "DRAFT" },
      { status: "ARCHIVED" },
      { status: "UNLISTED" },
      { published: false },
      { price: 0 },
    ])("a product with %j is counted, but leaves the list and joins none", (details) => {
      const store = new FlowShop();
      store.addProduct({ id: 10, ...details });
      store.setList(1, ["10"]);
      play(store, [1, 2, 10]);
      expect([store.list(1), store.list(2)]).toEqual([["2"], ["1"]]);
      expect(store.counts()[1]).toEqual({ 2: 1, 10: 1 });
    });

    test("a product that is scheduled for later is not listed", () => {
      const store = new FlowShop();
      const changeInput = ({ order }) =>
        Object.assign(order.lineItems[2].product, { publishedAt: "2999-01-01T00:00:00Z" });
      play(store, [1, 2, 3], { changeInput });
      expect(store.list(1)).toEqual(["2"]);
    });

    test("a full list keeps its best 12", () => {
      const store = new FlowShop(idsFrom(1, 30));
      store.setCounts(1, { ...each(idsFrom(10, 12), 3), 2: 3 });
      store.setList(1, idsFrom(10, 12));
      play(store, [1, 2, 3]);
      expect(store.list(1)).toEqual(["2", ...idsFrom(10, 11)]);
    });

    test("a list that did not change is not written", () => {
      const store = new FlowShop();
      play(store, [1, 2]);
      store.writes.length = 0;
      play(store, [1, 2]);
      const keys = store.writes.flat().map(({ key }) => key);
      expect(keys.sort()).toEqual(["bought_together", "bought_together", "bought_together_counted"]);
    });

    test("a list that would be empty does not spoil the others", () => {
      const store = new FlowShop();
      store.addProduct({ id: 10, status: "DRAFT" });
      store.setList(1, ["10"]);
      expect(play(store, [1, 10]).refusals).toEqual([]);
      expect(store.list(10)).toEqual(["1"]);
    });

    test("an unreadable list is left alone", () => {
      const store = new FlowShop();
      store.setList(1, '{"not":"a list"}');
      expect(play(store, [1, 2]).logs[0]).toBe("Product 1 keeps its list: its list cannot be read.");
      expect([store.list(1), store.countsText(1)]).toEqual([{ not: "a list" }, '{"2":1}']);
    });

    test("a deleted product in a list does not undo the counts", () => {
      const store = new FlowShop();
      store.setCounts(1, { 404: 5 });
      store.setList(1, ["404"]);
      expect(play(store, [1, 2]).refusals).toEqual(["INVALID_VALUE"]);
      expect(store.counts()).toEqual({ 1: { 404: 5, 2: 1 }, 2: { 1: 1 } });
    });
  });
});
