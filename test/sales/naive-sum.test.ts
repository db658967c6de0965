import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/support/random.ts";
import { DAY } from "../support/fake-store/index.ts";
import { CARD, CART, NOW, PAGE, salesShop } from "./shop.ts";

const SINCE = "2025-10-02";

/** Each line also holds `coins`: what the shopper was left paying for it, in the currency's smallest unit. */
function addRandomOrders(store, seed, coinsAUnit) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const anyOf = (...choices) => choices[below(choices.length)];
  const products = Array.from({ length: 14 }, (_, at) => store.addProduct({ id: 700 + at }).id);
  const randomLine = () => {
    const [price, ordered] = [1 + below(9999), 1 + below(4)];
    const quantity = random() < 0.2 ? below(ordered) : ordered;
    // One discount on the line, and its part of one on the whole order.
    const discounts = [anyOf(0, below(price / 2)), anyOf(0, below((price * ordered) / 3))].filter(Boolean);
    const total = discounts.reduce((left, discount) => left - discount, price * ordered);
    return {
      product: anyOf(...products, CARD),
      properties: anyOf([], [], ["Engraving"], CART, PAGE, ["Note", ...CART]),
      quantity,
      ordered,
      price: price / coinsAUnit,
      discounts: discounts.map((coins) => coins / coinsAUnit),
      coins: Math.round((total * quantity) / ordered),
    };
  };
  for (let at = 0; at < 90; at++) {
    store.addOrder(Array.from({ length: 1 + below(5) }, randomLine), {
      processedAt: NOW - 1000 * below((50 * DAY) / 1000),
      createdAt: NOW - 1000,
      status: anyOf("PAID", "PAID", "PAID", "PAID", "PENDING", "PARTIALLY_REFUNDED", "REFUNDED", "VOIDED"),
      source: anyOf("web", "web", "web", "pos", null, "subscription_contract", "subscription_contract_checkout_one"),
      cancelled: random() < 0.05,
      test: random() < 0.05,
      paidIn: anyOf(undefined, { currency: "SEK", rate: 9.7 }),
    });
  }
  store.addOrder(Array.from({ length: 300 }, randomLine), { createdAt: NOW - DAY });
  store.addOrder([{ ...randomLine(), product: products[0], quantity: 1, coins: 0, price: 0, discounts: [] }], {
    createdAt: Date.parse("2025-10-03T12:00:00Z"),
  });
}

/** The lines that count, with none of the product's code. */
function naiveLines({ orders, timeZone }) {
  const calendar = new Intl.DateTimeFormat("sv", { timeZone });
  return [...orders.values()].flatMap((order) => {
    const day = calendar.format(order.processedAt ?? order.createdAt);
    if (day < SINCE || order.test || order.cancelled || ["REFUNDED", "VOIDED"].includes(order.status)) return [];
    return order.lines
      .filter(({ product, quantity }) => product !== CARD && quantity > 0)
      .map((line) => {
        const tag = line.properties.find((key) => key.startsWith("_"));
        return { ...line, day, name: order.name, tag: /^subscription/.test(order.source) ? undefined : tag };
      });
  });
}

function naiveFigures(lines, coinsAUnit, isCredited = ({ tag }) => tag) {
  const [part, whole] = [lines.filter(isCredited), lines].map((some) => ({
    orders: new Set(some.map(({ name }) => name)).size,
    units: some.reduce((sum, { quantity }) => sum + quantity, 0),
    revenue: some.reduce((sum, { coins }) => sum + coins, 0) / coinsAUnit,
  }));
  const share = (key) => part[key] / whole[key] || 0;
  return {
    orders: { counted: whole.orders, withSuggestion: part.orders, share: share("orders") },
    units: { total: whole.units, throughSuggestions: part.units, share: share("units") },
    revenue: { total: whole.revenue, throughSuggestions: part.revenue, share: share("revenue") },
  };
}

test.each([
  { way: "paging", currency: "USD", coinsAUnit: 100, timeZone: "America/Los_Angeles", seed: 1 },
  { way: "bulk", currency: "JPY", coinsAUnit: 1, timeZone: "Asia/Tokyo", seed: 2 },
  { way: "bulk", currency: "KWD", coinsAUnit: 1000, timeZone: "Europe/Berlin", seed: 3 },
])("every figure equals a naive sum, by $way in $currency", async ({ way, currency, coinsAUnit, timeZone, seed }) => {
  const { store, cwd, sum } = await salesShop({ currency, timeZone });
  addRandomOrders(store, seed, coinsAUnit);
  if (way === "bulk") for (let at = 0; at < 2500; at++) store.addOrder([], { test: true, createdAt: NOW - DAY });
  const csv = join(cwd, "sales.csv");
  const sales = await sum({ since: SINCE, csv });
  expect(store.requests.some(({ operation }) => operation === "OrdersPage")).toBe(way === "paging");

  const lines = naiveLines(store);
  expect(sales).toMatchObject(naiveFigures(lines, coinsAUnit));
  expect(sales.revenue.currency).toBe(currency);
  expect(sales.weeks.map(({ from }) => from.slice(5)).join(" ")).toBe("10-02 10-06 10-13 10-20 10-27 11-03 11-10");
  for (const week of sales.weeks) {
    const ofWeek = lines.filter(({ day }) => week.from <= day && day <= week.to);
    expect(week).toMatchObject(naiveFigures(ofWeek, coinsAUnit));
  }
  expect(sales.placements).toEqual([
    { placement: "cart", ...naiveFigures(lines, coinsAUnit, ({ tag }) => tag === CART[0]) },
    { placement: "product_page", ...naiveFigures(lines, coinsAUnit, ({ tag }) => tag === PAGE[0]) },
  ]);
  const products = [...store.products.values()].map(({ id, title }) => {
    const ofProduct = lines.filter(({ product }) => product === id);
    return { id, title, ...naiveFigures(ofProduct, coinsAUnit) };
  });
  products.sort((a, b) => b.revenue.throughSuggestions - a.revenue.throughSuggestions);
  expect(sales.products).toEqual(products.slice(0, 10));

  const decimals = Math.log10(coinsAUnit);
  const rows = parse(readFileSync(csv), { bom: true, columns: true });
  expect(rows.map(({ Order, Date: day, Units, Revenue }) => `${Order} ${day} ${Units} ${Revenue}`).sort()).toEqual(
    lines
      .filter(({ tag }) => tag)
      .map(({ name, day, quantity, coins }) => `${name} ${day} ${quantity} ${(coins / coinsAUnit).toFixed(decimals)}`)
      .sort(),
  );
});
