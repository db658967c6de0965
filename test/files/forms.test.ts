import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/support/random.ts";
import { temporaryFolder } from "../support/command.ts";
import { csv, xlsx, zip } from "./support/packing.ts";
import { read } from "./support/reading.ts";
import { ORDER_DIALECTS, PRODUCT_DIALECTS, seededStore } from "./support/store.ts";

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
const iso = (time) => new Date(time).toISOString();
const local = (locale, options) => new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options }).format;
const money = (locale, currency) => new Intl.NumberFormat(locale, { style: "currency", currency }).format;
const IN_NUMBERS = Object.fromEntries(
  ["year", "month", "day", "hour", "minute", "second"].map((part) => [part, "numeric"]),
);

const DATES = {
  shopify: (time) =>
    `${iso(time - 7 * 3_600_000)
      .slice(0, 19)
      .replace("T", " ")} -0700`,
  iso,
  american: local("en-US", { dateStyle: "short", timeStyle: "short" }),
  british: local("en-GB", IN_NUMBERS),
  german: local("de-DE", IN_NUMBERS),
  japanese: local("ja-JP", IN_NUMBERS),
  words: local("en-US", { dateStyle: "medium", timeStyle: "medium" }),
  serial: (time) => (time / 86_400_000 + 25_569).toFixed(6),
};
const PRICES = {
  point: (price) => price.toFixed(2),
  comma: (price) => price.toFixed(2).replace(".", ","),
  dollars: money("en-US", "USD"),
  euros: money("de-DE", "EUR"),
};
const asExcelNumber = (code) =>
  /^\d+$/.test(code) ? (code.length > 11 ? Number(code).toExponential(5).toUpperCase() : String(Number(code))) : code;
const HEADERS = {
  original: (name) => name,
  upper: (name) => name.toUpperCase(),
  spaced: (name) => ` ${name.replace("_", " ")} `,
};
const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  decomposed: (text) => Buffer.from(text.normalize("NFD")),
  utf16: (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  utf16BigEndian: (text) => iconv.encode(text, "utf-16be", { addBOM: true }),
  utf16Unmarked: (text) => iconv.encode(text, "utf-16le"),
  windows: (text) => iconv.encode(text, "windows-1252"),
  garbled: (text) => Buffer.from(iconv.decode(Buffer.from(text), "windows-1252")),
};
const CONTAINERS = {
  none: (parts) => parts,
  gzip: (parts) => parts.map((part) => gzipSync(part)),
  zip: (parts) => [zip(Object.fromEntries(parts.map((part, at) => [`export_${at + 1}.csv`, part])))],
  zipOfZips: (parts) => [zip(Object.fromEntries(parts.map((part, at) => [`${at}.zip`, zip({ "export.csv": part })])))],
};

const form = fc.record({
  dates: oneOf(DATES),
  prices: oneOf(PRICES),
  throughExcel: fc.boolean(),
  header: oneOf(HEADERS),
  shuffleRows: fc.boolean(),
  shuffleColumns: fc.boolean(),
  parts: fc.integer({ min: 1, max: 3 }),
  title: fc.boolean(),
  emptyRows: fc.boolean(),
  separator: fc.constantFrom(",", ";", "\t"),
  sepLine: fc.boolean(),
  quoteAll: fc.boolean(),
  lineEnds: fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r\n"]),
  lastLineEnd: fc.boolean(),
  encoding: oneOf(ENCODINGS),
  container: fc.constantFrom(...Object.keys(CONTAINERS), "xlsx"),
});

const shuffled = (things, random) =>
  things
    .map((thing) => [random(), thing])
    .sort(([a], [b]) => a - b)
    .map(([, thing]) => thing);

/** The contents of the files that hold these records in this form. */
function write(records, dialect, how, random) {
  const spell = {
    date: DATES[how.dates],
    price: PRICES[how.prices],
    code: how.throughExcel ? asExcelNumber : (code) => code,
    orderName: (number) => (how.throughExcel ? String(number) : `#${number}`),
  };
  // The parts overlap: each has the first record, and starts within the one before it.
  const tables = Array.from({ length: how.parts }, (_, part) => {
    const share = records.length / how.parts;
    const own = records.filter((_, at) => at === 0 || (at >= (part - 0.5) * share && at < (part + 1) * share));
    const rows = own.flatMap((record) => dialect(record, spell));
    const names = how.shuffleColumns ? shuffled(Object.keys(rows[0]), random) : Object.keys(rows[0]);
    const body = (how.shuffleRows ? shuffled(rows, random) : rows).flatMap((row) => [
      ...(how.emptyRows && random() < 0.2 ? [random() < 0.5 ? [] : names.map(() => "")] : []),
      names.map((name) => row[name]),
    ]);
    return [...(how.title ? [["Our export; all, by date"], []] : []), names.map(HEADERS[how.header]), ...body];
  });
  if (how.container === "xlsx") return tables.map((rows) => xlsx({ Empty: [], Export: rows }));
  const texts = tables.map((rows) => (how.sepLine ? `sep=${how.separator}\n` : "") + csv(rows, how));
  const ended = texts.map((text) => (how.lastLineEnd ? text : text.replace(/[\r\n]+$/, "")));
  return CONTAINERS[how.container](ended.map(ENCODINGS[how.encoding]));
}

test("a store written in any form is read back as it was", async () => {
  const folder = temporaryFolder();
  const dialects = fc
    .tuple(oneOf(ORDER_DIALECTS), oneOf(PRODUCT_DIALECTS))
    .map(([orders, products]) => ({ orders, products }));
  await fc.assert(
    fc.asyncProperty(fc.integer(), dialects, form, form, async (seed, dialect, orderForm, productForm) => {
      const store = seededStore(seed);
      store.orders[0].state = "valid";
      const random = seededRandom(seed);
      const { orders, products, lines } = await read(
        {
          orders: write(store.orders, ORDER_DIALECTS[dialect.orders], orderForm, random),
          products: write(store.products, PRODUCT_DIALECTS[dialect.products], productForm, random),
        },
        folder,
      );
      const hasIds = dialect.orders !== "table" && !orderForm.throughExcel;
      expect(orders).toEqual(
        store.orders
          .filter(({ state }) => dialect.orders !== "table" || state === "valid")
          .map(({ number, id, createdAt, state, lines }) => ({
            name: number,
            id: hasIds ? id : 0,
            createdAt,
            state,
            source: "",
            products: [...new Set(lines.map(({ product }) => product.handle))].sort(),
          })),
      );
      expect(lines.unmatched).toBe(0);
      expect(products.map(({ id, title, price }) => [id, title, price])).toEqual(
        store.products.map(({ handle, title, price }) => [handle, title, price]),
      );
    }),
    { numRuns: 300 },
  );
});

test("with no products file, every form gives the same products and baskets", async () => {
  const folder = temporaryFolder();
  await fc.assert(
    fc.asyncProperty(fc.integer(), form, form, async (seed, ...forms) => {
      const results = [];
      for (const how of forms) {
        const orders = write(seededStore(seed).orders, ORDER_DIALECTS.shopify, how, seededRandom(seed));
        const { baskets, products } = await read({ orders }, folder);
        results.push({ baskets, products: products.map(({ id, title, price }) => [id, title, price]) });
      }
      expect(results[0].products).not.toEqual([]);
      expect(results[0]).toEqual(results[1]);
    }),
    { numRuns: 60 },
  );
});
