import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { findAddOns } from "../../src/core/orders/add-ons.ts";
import { seededRandom } from "../../src/support/random.ts";
import { inputFromOrders } from "../support/model.ts";

const GOODS = 60;
const [FIRST, SECOND] = [GOODS, GOODS + 1];
const SERVICE = { price: 2, needsShipping: false };

/** The verdicts on two extra products, which `join(order, chance, at)` adds to 3,000 orders of `size` goods. */
function verdicts(join, { size = 1, extra = SERVICE, goods = {}, skipped = {}, shipped = 0 } = {}) {
  const random = seededRandom(1);
  const orders = Array.from({ length: 3000 }, (_, at) => {
    const order = Array.from({ length: size }, () => Math.floor(GOODS * random()));
    return join(order, random(), at) || order;
  });
  const { baskets, catalog } = inputFromOrders(GOODS + 2, orders, 300);
  const products = catalog.products.map((product, at) => ({ ...product, price: 50, ...(at < GOODS ? goods : extra) }));
  for (const product of products.slice(0, shipped)) product.needsShipping = true;
  const found = findAddOns({ baskets, orders: { counted: 3000, skipped } }, createCatalog(products));
  return [FIRST, SECOND].map((at) => {
    const addOn = found.find(({ id }) => id === products[at].id);
    return addOn ? (addOn.leftOut ? "left out" : "hint") : "stays";
  });
}

const inShare = (share) => (order, chance) => chance < share && [...order, FIRST];

test.each([1, 8])("a service that joins 1%% of any orders of %i products is left out", (size) => {
  expect(verdicts(inShare(0.01), { size })[0]).toBe("left out");
});

test.each([1, 8])("a service for two products stays, in orders of %i products", (size) => {
  const join = (order, chance) => order.some((product) => product < 2) && chance < 0.5 && [...order, FIRST];
  expect(verdicts(join, { size })[0]).toBe("stays");
});

test("a download that is also bought alone stays", () => {
  expect(verdicts((order, chance) => (chance < 0.03 ? [FIRST] : inShare(0.1)(order, chance)))[0]).toBe("stays");
});

test("a product that was once sold alone is judged by its latest orders", () => {
  const join = (order, chance, at) => chance < 0.1 && (at < 2200 ? [FIRST] : [...order, FIRST]);
  expect(verdicts(join)[0]).toBe("left out");
});

test("where nothing is shipped, a side dish is not left out", () => {
  expect(verdicts(inShare(0.1), { size: 2, goods: { needsShipping: false } })[0]).toBe("stays");
});

test.each([0, 15])("a gift that is shipped only gets the hint, at a price of %i", (price) => {
  expect(verdicts(inShare(0.1), { extra: { price } })[0]).toBe("hint");
});

test("the tier for dear carts is left out with the other, unlike a service for the same products", () => {
  const isDear = ([product]) => product < 21;
  const tiers = (order, chance) => chance < 0.15 && [...order, isDear(order) ? SECOND : FIRST];
  const service = (order, chance, at) => [
    ...(inShare(0.15)(order, chance) || order),
    ...(isDear(order) && at % 5 === 0 ? [SECOND] : []),
  ];
  expect(verdicts(tiers)).toEqual(["left out", "left out"]);
  expect(verdicts(service)).toEqual(["left out", "hint"]);
});

test("a service is left out though returns leave it alone in a fifth of its orders", () => {
  const join = (order, chance, at) => chance < 0.1 && (at % 5 === 0 ? [FIRST] : [...order, FIRST]);
  expect(verdicts(join, { skipped: { refunded: 700 } })[0]).toBe("left out");
  expect(verdicts(join)[0]).toBe("stays");
  expect(verdicts(join, { skipped: { refunded: 700 }, extra: { ...SERVICE, price: 40 } })[0]).toBe("stays");
});

test("a warranty for eight products stays, though they are bought with all the others", () => {
  const join = (order, chance) =>
    chance < 0.2 && [Math.floor(chance * 40), ...order, ...((chance * 1000) % 1 < 0.5 ? [FIRST] : [])];
  expect(verdicts(join, { extra: { ...SERVICE, price: 8 } })[0]).toBe("stays");
});

test("in a café, a side dish stays though a few dishes are marked as shipped", () => {
  const join = (order, chance) => chance < 0.1 && [...order, FIRST];
  expect(verdicts(join, { size: 4, goods: { needsShipping: false }, shipped: 15 })[0]).toBe("stays");
});

test.each([
  ["sells two products", ([product], chance) => [product % 2, ...(chance < 0.2 ? [FIRST] : [])], {}],
  ["deletes what has sold", (_, chance) => chance < 0.9 && [FIRST], { no_products: 12_000 }],
])("a service gets the hint in a shop that %s", (_, join, skipped) => {
  expect(verdicts(join, { skipped })[0]).toBe("hint");
});
