import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { findAddOns } from "../../src/core/orders/add-ons.ts";
import { seededRandom } from "../../src/support/random.ts";
import { inputFromOrders } from "../support/model.ts";

const GOODS = 60;
const [FIRST, SECOND] = [GOODS, GOODS + 1];
const SERVICE = { price: 2, needsShipping: false };

/** The verdicts on two extra products, which `join(order, chance, at)` adds to 3,000 orders of `size` goods. */
function verdicts(join, { size = 1, extra = SERVICE, goods = {} } = {}) {
  const random = seededRandom(1);
  const orders = Array.from({ length: 3000 }, (_, at) => {
    const order = Array.from({ length: size }, () => Math.floor(GOODS * random()));
    return join(order, random(), at) || order;
  });
  const { baskets, catalog } = inputFromOrders(GOODS + 2, orders, 300);
  const products = catalog.products.map((product, at) => ({ ...product, price: 50, ...(at < GOODS ? goods : extra) }));
  const found = findAddOns(baskets, createCatalog(products));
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
