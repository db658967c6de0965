import fc from "fast-check";
import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { buildRows } from "../../src/core/model/partner-rows.ts";
import { selectBaskets } from "../../src/core/orders/baskets.ts";
import { heldFromFiles } from "../../src/core/orders/held-history.ts";
import { HistoryBuilder } from "../../src/core/orders/history.ts";
import { orderKey } from "../../src/core/orders/order-key.ts";
import { pairRows } from "../../src/core/orders/pair-counts.ts";
import { publishedValues } from "../../src/core/publishing/product-values.ts";
import { LARGEST_ORDER } from "../../src/core/shared/counting-rule.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { scorerOf } from "../../src/core/shared/score.ts";
import { decodeHistory, encodeHistory } from "../../src/storage/history-file.ts";
import { encodePairCounts } from "../../src/storage/pair-counts-file.ts";

function read(lines) {
  const builder = new HistoryBuilder();
  for (const [order, product] of lines) builder.addProduct(builder.order(orderKey(order)), builder.product(product));
  const history = builder.finish();
  const catalog = createCatalog(history.productIds.map((id) => ({ id, title: id })));
  const { baskets, orders } = selectBaskets(history, catalog, noRules());
  return { history, catalog, baskets, orders, json: () => [...encodePairCounts(catalog, baskets)].join("") };
}

const someLines = fc.array(
  fc.tuple(
    fc.constantFrom("1", "2", "#3", "A-4", "A-5", "006", "6"),
    fc.constantFrom("7", "10", "8765432100", "mug", 'say "hi"', "__proto__", "constructor", "茶"),
  ),
  { maxLength: 60, size: "max" },
);

test("counts equal a naive recount, and are symmetric", () => {
  fc.assert(
    fc.property(someLines, (lines) => {
      const ids = [...new Set(lines.map(([, product]) => product))];
      const ordersWith = (id) => new Set(lines.filter(([, product]) => product === id).map(([order]) => order));
      const saved = new Map(
        Object.entries(JSON.parse(read(lines).json())).map(([id, row]) => [id, new Map(Object.entries(row))]),
      );
      for (const a of ids) {
        for (const b of ids) {
          const together = a === b ? 0 : [...ordersWith(a)].filter((order) => ordersWith(b).has(order)).length;
          expect([saved.get(a)?.get(b), saved.get(b)?.get(a)]).toEqual([together || undefined, together || undefined]);
        }
      }
    }),
  );
});

test("the counts file does not depend on the order of the input", () => {
  const shuffled = someLines.chain((lines) =>
    fc.tuple(fc.constant(lines), fc.shuffledSubarray(lines, { minLength: lines.length })),
  );
  fc.assert(fc.property(shuffled, ([lines, mixed]) => void expect(read(mixed).json()).toBe(read(lines).json())));
});

test("a history comes back whole from its file", () => {
  fc.assert(
    fc.property(someLines, (lines) => {
      const history = heldFromFiles(read(lines).history);
      history.inStore = history.inStore.map((_, order) => order % 2);
      history.lineFacts = history.lineFacts.map((_, line) => line % 16);
      const bytes = Buffer.concat([...encodeHistory(history)].map((piece) => Buffer.from(piece)));
      expect(decodeHistory(bytes, {})).toEqual(history);
    }),
  );
});

test("an order counts up to the size limit, and is reported beyond it", () => {
  const order = (name, size) => Array.from({ length: size }, (_, at) => [name, String(at + 1)]);
  const { orders, baskets } = read([...order("1", LARGEST_ORDER), ...order("2", LARGEST_ORDER + 1)]);
  expect(orders).toEqual({ read: 2, counted: 1, skipped: { too_large: 1 } });
  expect(pairRows(baskets).next().value.partners).toHaveLength(LARGEST_ORDER - 1);
});

test("the published values hold 40 true counts, and score each partner at the model's weight", () => {
  // Product 1000 is bought with product n in n orders.
  const lines = [];
  for (let partner = 1; partner <= 60; partner++) {
    for (let at = 0; at < partner; at++)
      lines.push([`${partner}-${at}`, "1000"], [`${partner}-${at}`, String(partner)]);
  }
  const { catalog, baskets } = read([...lines, ["alone", "61"]]);
  const weights = { 1: 0.25, 59: -0.125, 61: 0.5 };
  const row = Object.entries(weights).map(([id, weight]) => ({ partner: catalog.positions.get(id), weight }));
  const model = { weights: buildRows(62, () => row), popular: () => new Set(), bestSellers: [] };
  const values = publishedValues({ model, baskets, catalog, rules: noRules() }).products.get("1000");

  const topCounts = Array.from({ length: 39 }, (_, at) => [String(60 - at), 60 - at]);
  expect(values.counts).toEqual(new Map([...topCounts, ["1", 1]]));
  expect(values.model.base + [...values.counts.values()].reduce((a, b) => a + b)).toBe(50 + (60 * 61) / 2);
  expect(["1", "59", "61", "60", "2"].map(scorerOf(values))).toEqual([250_000, -125_000, 500_000, 0, 0]);
  expect(values.list).toEqual(["61", "1"]);
});
