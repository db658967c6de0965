import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test, vi } from "vitest";
import { describeSales } from "../../src/cli/print/sales-summary.ts";
import { backfill } from "../../src/jobs/backfill.ts";
import { parseSettings } from "../../src/storage/settings-schema.ts";
import { writeShopReport } from "../report/shop.ts";
import { DAY } from "../support/fake-store/index.ts";
import { CARD, CART, FILTER, KETTLE, MUG, NOW, PAGE, salesShop } from "./shop.ts";

const daysAgo = (days, more = {}) => ({ createdAt: NOW - days * DAY, ...more });
const tagged = (product, more = {}) => ({ product, properties: CART, ...more });
const inWords = (sales) => describeSales(sales).replace(/\s+/g, " ");

describe("what counts", () => {
  test("a discount that does not divide by the units is exact, and a refund takes its part of it", async () => {
    const { store, sum } = await salesShop();
    store.addOrder([tagged(MUG, { quantity: 3, discounts: [10] })], daysAgo(1));
    store.addOrder([{ product: MUG, quantity: 1, ordered: 3, discounts: [4, 6] }], daysAgo(1));
    expect((await sum()).revenue).toMatchObject({ throughSuggestions: 20, total: 26.67 });
  });

  test("tips and gift cards are no revenue, but custom items and deleted products are", async () => {
    const { store, sum } = await salesShop();
    store.addOrder([KETTLE, null, CARD, { title: "Spare lid", price: 3, needsShipping: true }], daysAgo(2));
    store.addOrder([tagged("gone", { title: "Old Scale", price: 7 })], daysAgo(2));
    store.addOrder([CARD, null], daysAgo(2));
    expect(await sum()).toMatchObject({
      orders: { counted: 2, withSuggestion: 1, skipped: { no_products: 1 } },
      revenue: { total: 50, throughSuggestions: 7 },
      products: [{ title: "Old Scale" }],
    });
  });

  test("a Shopify bundle is credited as the bundle, wherever its tag ends up", async () => {
    const { store, sum } = await salesShop();
    store.addProduct({ id: 9, title: "Starter Set" });
    const bundle = { id: 1, product: 9 };
    store.addOrder([tagged(MUG, { bundle }), tagged(FILTER, { bundle })], daysAgo(1));
    store.addOrder([{ product: MUG, bundle: { ...bundle, properties: CART } }, KETTLE], daysAgo(1));
    expect((await sum()).products).toMatchObject([
      { id: "9", title: "Starter Set", orders: { withSuggestion: 2 }, revenue: { throughSuggestions: 25.5 } },
    ]);
  });

  test("an excluded title still means its product after a new name, or beside an archived twin", async () => {
    const { store, sum, options } = await salesShop();
    store.addProduct({ id: 5, title: "Paper Filters", handle: "old-filters", status: "ARCHIVED" });
    for (const product of [KETTLE, FILTER, 5]) store.addOrder([product], daysAgo(1));
    const text = '{ "exclude": { "products": ["Paper Filters"] } }';
    const settings = { ...parseSettings(text, "settings.json"), file: "settings.json" };
    await backfill({ ...options, settings, paging: true });
    expect((await sum({ settings })).orders.counted).toBe(2);
    for (const id of [FILTER, "5"]) store.products.get(id).title = "Cone Filters";
    expect((await sum({ settings })).orders.counted).toBe(2);
  });

  test("the settings file's rules hold, and with no file the published ones do", async () => {
    const { store, sum, options } = await salesShop();
    store.addOrder([KETTLE, tagged(FILTER), MUG], daysAgo(1));
    store.addOrder([KETTLE], daysAgo(1, { source: "pos" }));
    store.addOrder([MUG], daysAgo(1));
    store.addOrder([KETTLE], daysAgo(1, { currency: "EUR" }));
    expect((await sum()).orders).toMatchObject({ counted: 3, skipped: { other_currency: 1 } });

    const text = '{ "ignoreSources": ["POS"], "exclude": { "tags": ["free gift"], "products": ["Gift Card"] } }';
    const settings = { ...parseSettings(text, "settings.json"), file: "settings.json" };
    const expected = {
      orders: { counted: 1, skipped: { ignored_source: 1, no_products: 1, other_currency: 1 } },
      revenue: { total: 55.5 },
    };
    expect(await sum({ settings })).toMatchObject(expected);
    await backfill({ ...options, settings, paging: true });
    expect(await sum()).toMatchObject(expected);
  });

  test("a day and a week begin at the shop's midnight", async () => {
    const { store, sum } = await salesShop({ timeZone: "Pacific/Auckland" });
    for (const time of ["11-04T23:59:59", "11-05T00:00:00", "11-09T23:59:59", "11-10T00:00:00"]) {
      store.addOrder([tagged(MUG)], { processedAt: Date.parse(`2025-${time}+13:00`), createdAt: NOW - 1000 });
    }
    expect((await sum({ since: "2025-11-05" })).weeks).toMatchObject([
      { from: "2025-11-05", to: "2025-11-09", orders: { counted: 2 } },
      { from: "2025-11-10", to: "2025-11-13", orders: { counted: 1 } },
    ]);
    await expect(sum({ since: "2025-11-14" })).rejects.toThrow("still to come in the shop's time zone");
  });
});

describe("what it says", () => {
  test("the summary gives each figure with its share", async () => {
    const { store, sum } = await salesShop();
    store.addProduct({ id: 5, title: "抹茶\nボウル", price: 1200 });
    store.addOrder([KETTLE, FILTER, tagged(FILTER, { quantity: 2 })], daysAgo(8));
    store.addOrder([KETTLE, { product: 5, properties: PAGE }], daysAgo(1));
    store.addOrder([tagged(FILTER)], daysAgo(1, { source: "subscription_contract" }));
    store.addOrder([tagged(MUG)], daysAgo(1, { cancelled: true }));
    expect(describeSales(await sum({ since: "2025-11-03" }))).toMatchInlineSnapshot(`
      "Sales through suggestions, 2025-11-03 to 2025-11-12 (UTC time)

      Revenue  $1,211.00  93.0% of $1,302.00, after discounts and refunds
      Orders           2  66.7% of 3
      Units            3  42.9% of 7

      By week                                    Revenue  Share  Orders  Share  Units  Share
        2025-11-03 to 2025-11-09                  $11.00  19.5%       1   100%      2  50.0%
        2025-11-10 to 2025-11-12 (3 days)      $1,200.00  96.3%       1  50.0%      1  33.3%

      By placement                               Revenue  Share  Orders  Share  Units  Share
        Cart                                      $11.00   0.8%       1  33.3%      2  28.6%
        Product page                           $1,200.00  92.2%       1  33.3%      1  14.3%

      Top products (share of their own sales)    Revenue  Share  Orders  Share  Units  Share
        抹茶 ボウル                            $1,200.00   100%       1   100%      1   100%
        Paper Filters                             $11.00  50.0%       1  50.0%      2  50.0%

      These are sales through suggestions, not proof of growth: some shoppers would have bought anyway.
      The totals include 1 subscription renewal. Renewals earn no credit.
      Orders left out: 1 cancelled."
    `);
  });

  test("with no tagged line it says how to switch tagging on", async () => {
    const { store, sum } = await salesShop();
    expect(inWords(await sum())).toMatch(/No order of this period counts.*--tag-lines/);
    store.addOrder([KETTLE, { product: MUG, properties: ["_bought_together_elsewhere"] }], daysAgo(1));
    expect(inWords(await sum())).toMatch(
      /No line was added from a suggestion, in 1 counted order worth \$50.00.*--tag-lines/,
    );
  });

  test("a period beyond the 60-day window is named, and so is a late start of tagging", async () => {
    const { store, sum, warnings } = await salesShop({ scopes: ["read_orders", "read_products"] });
    for (const days of [70, 59.9, 59]) store.addOrder([KETTLE], daysAgo(days));
    store.addOrder([tagged(MUG)], daysAgo(3));
    expect((await sum()).period.askedFrom).toBeUndefined();
    expect(warnings).toEqual([]);

    const sales = await sum({ since: "2025-01-01" });
    expect(sales).toMatchObject({ period: { from: "2025-09-14", askedFrom: "2025-01-01" }, orders: { counted: 2 } });
    expect(inWords(sales)).toMatch(/start on 2025-09-14, not on 2025-01-01.*60 days.*sales --since 2025-11-09/);
    expect(warnings).toEqual([expect.stringContaining("read_all_orders")]);
  });

  test("it says so if Shopify sends fewer orders than it counts", async () => {
    const { store, sum } = await salesShop();
    const lost = store.addOrder([KETTLE], daysAgo(1));
    store.addOrder([tagged(MUG)], daysAgo(1));
    store.losesOrder = (order) => order === lost;
    expect(inWords(await sum())).toContain("some are missing");
  });
});

describe("access", () => {
  test("it asks for no property's value and no customer field, and only reads", async () => {
    const { store, sum, cwd } = await salesShop({ scopes: ["read_orders", "read_products"] });
    store.addOrder([tagged(MUG)], daysAgo(1));
    const sent = vi.spyOn(store, "execute");
    await sum();
    const orderQueries = sent.mock.calls.map(([query]) => query).filter((query) => query.includes("lineItems"));
    expect(orderQueries.join()).toContain("customAttributes { key }");
    expect(orderQueries.join()).not.toMatch(/value|customer|email|phone|address|note/i);
    expect(store.writes).toEqual([]);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("without protected customer data it names that switch", async () => {
    const { sum } = await salesShop({ customerData: false });
    await expect(sum()).rejects.toMatchObject({ nextStep: expect.stringMatching(/protected customer data/i) });
  });

  test("without bulk access it pages, and says what would be quicker", async () => {
    const { store, sum, warnings } = await salesShop({ bulkAccess: "denied at the start" });
    for (let at = 0; at < 2500; at++) store.addOrder(at % 100 ? [] : [tagged(MUG)], daysAgo(1));
    expect((await sum()).revenue.throughSuggestions).toBe(250);
    expect(warnings).toEqual([expect.stringContaining("Bulk queries")]);
  });
});

describe("the list of credited lines", () => {
  test("text stays text in a spreadsheet, and each row links to its order", async () => {
    const { store, sum, cwd } = await salesShop();
    const titles = ["=1+1", " @SUM(A1)", "-5% Tea", "3/4", "007", 'Crème, "Brûlée"\r\n=2', "1984"];
    const lines = titles.map((title) => tagged(MUG, { title }));
    store.addOrder(lines, daysAgo(1, { name: "+1001", id: "9223372036854775807" }));
    const csv = join(cwd, "new folder/sales.csv");
    await sum({ csv });
    const rows = parse(readFileSync(csv), { bom: true, columns: true });
    const kept = ["'=1+1", "' @SUM(A1)", "'-5% Tea", "'3/4", "'007", 'Crème, "Brûlée" =2', "1984"];
    expect(rows.map(({ Product }) => Product)).toEqual(kept);
    expect(rows[0]).toMatchObject({
      Order: "'+1001",
      Placement: "Cart",
      Currency: "USD",
      Link: "https://test-shop.myshopify.com/admin/orders/9223372036854775807",
    });
  });

  test("it replaces an earlier list, and refuses any other file before it reads", async () => {
    const { store, sum, cwd } = await salesShop();
    const csv = join(cwd, "orders_export.csv");
    writeFileSync(csv, "Name,Email\n");
    await expect(sum({ csv })).rejects.toMatchObject({ nextStep: expect.stringContaining("--csv") });
    expect(store.requests).toEqual([]);
    expect(readFileSync(csv, "utf8")).toBe("Name,Email\n");

    await sum({ csv: join(cwd, "sales.csv") });
    store.addOrder([tagged(MUG)], daysAgo(1));
    await sum({ csv: join(cwd, "sales.csv") });
    expect(readFileSync(join(cwd, "sales.csv"), "utf8")).toContain("#1001");
  });
});

describe("the figures for the report", () => {
  async function filledShop(properties = {}) {
    const shop = await salesShop(properties);
    shop.store.addOrder([KETTLE, tagged(FILTER)], { createdAt: Date.parse("2025-11-04T02:00:00Z") });
    await backfill({ ...shop.options, paging: true });
    shop.warnings.length = 0;
    return { ...shop, file: join(shop.dataFolder, "sales.json") };
  }

  test("the report opens with them, in the shop's time zone, and they name no order", async () => {
    const { cwd, sum, file } = await filledShop({ timeZone: "America/Chicago" });
    expect(await writeShopReport(cwd)).toMatch(/orders placed on Nov 3, 2025.*Top pairs.*--tag-lines/s);
    await sum();
    expect(await writeShopReport(cwd)).toMatch(/Sales through suggestions.*\$5\.50.*12\.1% of \$45\.50.*learned from/s);
    expect(readFileSync(file, "utf8")).not.toContain("#1001");
  });

  test("another store's folder is left alone", async () => {
    const { store, sum, file } = await filledShop();
    store.domain = "other-shop.myshopify.com";
    expect((await sum()).orders.counted).toBe(1);
    expect(existsSync(file)).toBe(false);
  });

  test("a damaged or newer file stops neither command", async () => {
    const { cwd, sum, file, warnings, options } = await filledShop();
    await sum();
    writeFileSync(file, readFileSync(file, "utf8").replace("5.5", "55"));
    expect(await writeShopReport(cwd, { progress: options.progress })).not.toContain("by week");
    writeFileSync(file, '{"version":99}');
    await sum();
    expect(readFileSync(file, "utf8")).toBe('{"version":99}');
    expect(warnings).toEqual([expect.stringContaining("is damaged"), expect.stringContaining("newer version")]);
  });
});
