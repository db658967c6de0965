import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LARGEST_ORDER } from "../../src/core/shared/counting-rule.ts";
import { readOrderFiles } from "../../src/files/read-files.ts";
import { UserError } from "../../src/support/errors.ts";
import { callCommand } from "../support/call-command.ts";
import { temporaryFolder } from "../support/command.ts";
import { xlsx, zip } from "./support/packing.ts";
import { exportOf, ORDER_HEADER, read, refusal, save } from "./support/reading.ts";

const fixture = (name) => fileURLToPath(new URL(`../../fixtures/exports/${name}`, import.meta.url));
const BACKFILL_EACH = fileURLToPath(new URL("./support/backfill-each.ts", import.meta.url));
const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const GOOD = `${ORDER_HEADER}\n#1001,paid,2024-03-01,1,Mug,,"two\nlines",,\n`;
const TABLE = "order_id,product_id\n";

test.each([
  ["an empty file", "", "orders-1 is empty."],
  ["a header alone", `Orders\n${ORDER_HEADER}\n\n`, "orders-1, line 2: the header has no orders below it."],
  ["rows with no header", "#1001,PRIVATE,paid\n", "orders-1 has no header row that a file of orders would have."],
  ["a web page", "<!doctype html><title>PRIVATE</title>", "orders-1 is a web page"],
  ["JSON", '{\n "orders": [{ "name": "PRIVATE" }]}', "orders-1 is JSON"],
  ["a bulk operation's lines", '{"order_id":1,"note":"PRIVATE"}\n{"order_id":2}\n', "orders-1 is JSON"],
  ["XML", '<?xml version="1.0"?><orders>PRIVATE</orders>', "orders-1 is XML"],
  ["an SQL dump", "INSERT INTO orders (id, order_id, sku, note) VALUES (1, 1, 'a', 'PRIVATE');", "is an SQL dump"],
  ["words with no header", "A-1,PRIVATE,Mug\nA-2,PRIVATE,Tea\n", "orders-1 has no header row"],
  [
    "unknown columns",
    "Sales\nBeleg;Artikel\n1;PRIVATE\n",
    "line 2: it is not clear which columns hold the order and the product. Its columns are: Beleg, Artikel. Name",
  ],
  [
    "a report by product",
    "Product title,Product ID,Net items sold\nPRIVATE,1,5\n",
    'Analytics report, but it has no order column, such as "Order name"',
  ],
  [
    "Etsy's other download",
    "Sale Date,Order ID,Number of Items,Order Net,SKU\n1/1/24,1,2,5,PRIVATE\n",
    'the CSV type "Order Items"',
  ],
  ["Square's other download", "Date,Total Collected,Card Entry Methods\n1/1/24,5,PRIVATE\n", '"Items Detail CSV"'],
  ["lines in an unknown form", "Order ID,Product Details\n1,PRIVATE\n", '"Product Details" of orders-1 does not list'],
  [
    "a table with no order, and a row that seems a header",
    'Date,Item,Tags\n1/1/24,PRIVATE,"a,product,b"\n',
    "orders-1, line 1: this looks like a table of orders, but it has no order column",
  ],
  ["abandoned checkouts", `${ORDER_HEADER}\n#41200000000123,,,1,Mug,,PRIVATE,,41200000000123\n`, "abandoned checkouts"],
  ["abandoned checkouts with long ids", `${ORDER_HEADER}\n#4120000000012345678,,,1,Mug,,,,\n`, "abandoned checkouts"],
  ["draft orders", "Name,Status,Lineitem name\n#D1,open,Mug\n#D2,completed,Mug\n", "an export of draft orders"],
  ["long ids cut to 15 digits", `${TABLE}9123456789012340000,a\n1123456789012350000,b\n`, "rounded the order ids"],
  ["a long id as a fraction", `${TABLE}1.2345678901234568e+18,a\n`, "rounded the order ids"],
  [
    "a products export",
    "Handle,Title\nmug,Mug\n",
    "is a products export, not a file of orders. Pass it with --products",
  ],
  ["the transactions", "Order,Name,Kind,Gateway\n1,#1,sale,PRIVATE\n", "is Shopify's transaction history"],
  ["the customers", "First Name,Last Name,Total Orders\nPRIVATE,PRIVATE,1\n", "is a customers export"],
  [
    "a file with no Name",
    "Id,Lineitem name\n1,Mug\n",
    `line 1: this looks like Shopify's orders export, but it has no "Name"`,
  ],
  ["a file with no lines", "Name,Financial Status\n#1,paid\n", 'it has no "Lineitem name" column'],
  ["a table with no product_id", "order_id,thing\n1,mug\n", 'it has no "product_id" column'],
  ["an emptied product column", `${TABLE}1,\n2,\n`, "No row of orders-1 names a product."],
  [
    "a late row in one cell",
    `${GOOD}"#2,paid,,1,Mug,,PRIVATE,,"\n`,
    "line 4: the whole row is in one cell, as when Excel",
  ],
  ["a cut before the product", `${GOOD}#1002,PRIVATE`, "line 4: the row stops after 2 of its 9 cells"],
  ["a cut after the product", `${GOOD}#1002,paid,2024-03-01,1,Mug,,PRIVATE`, "line 4: the row stops after 7 of its 9"],
  ["a cut inside quotes", `${GOOD}#1002,paid,2024-03-01,1,Mug,,"PRIVATE\nPRI`, "line 4: a quote is never closed"],
  [
    "a lost closing quote",
    `${GOOD}#2,paid,,1,Mug,,"PRIVATE,,\n#3,paid,,1,Mug,,"PRIVATE",,\n`,
    "line 4: a quote is out of place",
  ],
  [
    "an unquoted comma",
    `${GOOD}#1002,paid,,1,Mug,,PRIVATE, PRIVATE,,\n`,
    "line 4: the row has 10 cells, but the header has 9.",
  ],
  ["an unquoted line break", `${GOOD}#2,paid,,1,Mug,,PRIVATE\nPRIVATE,a,b,c,d,e\n`, "line 5: the row stops after 6"],
  ["a line with no order", `${GOOD},,,1,Mug,,PRIVATE,,\n`, "line 4: the row names a product, but no order."],
  ["two pasted files that differ", `${TABLE}1,mug\norder_id,quantity,product_id\n`, "line 3: a second header"],
  ["rounded order ids", `${TABLE}5.27762E+12,mug\n`, "line 2: a spreadsheet has rounded the order ids"],
  [
    "rounded ids shown in full",
    `${TABLE}5277620000000,a\n5277630000000,b\n`,
    "line 2: a spreadsheet has rounded the order",
  ],
  ["rounded product ids", `${TABLE}1,"7,00001E+12"\n`, "line 2: a spreadsheet has rounded the product ids"],
  ["a huge name", `${TABLE}1,${"PRIVATE".repeat(300)}\n`, "line 2: cell 2 is over the limit of 2,000 characters."],
  [
    "a huge number of cells",
    `${TABLE}1${",".repeat(20_000)}\n`,
    "line 2: the row is over the limit of 16,384 columns.",
  ],
])("%s is refused, with the cause and no cell's content", async (_, orders, cause) => {
  const message = await refusal({ orders });
  expect(message).toContain(cause);
  expect(message).not.toContain("PRIVATE");
});

test.each([
  [GOOD, "is Shopify's orders export, not a file of products. Pass it with --orders"],
  ["Title,Variant SKU\nMug,1\n", 'it has no "Handle" column'],
  ["Handle,Title\n,Mug\n", "line 2: the row has a title, but no handle."],
  ["product_id,title\n7.00001E+12,Mug\n", "line 2: a spreadsheet has rounded the product ids"],
])("a wrong products file is refused (%#)", async (products, cause) => {
  expect(await refusal({ products })).toContain(cause);
});

test("another store's products are refused", async () => {
  const message = await refusal({ orders: exportOf(["Mug"]), products: "Handle,Title\nsock,Sock\n" });
  expect(message).toContain("No line in orders-1 fits a product of the products file.");
});

test("a missing file and a folder are refused", async () => {
  const folder = temporaryFolder();
  const progress = { step() {} };
  await expect(readOrderFiles([join(folder, "x.csv")], { progress })).rejects.toThrow(/x\.csv does not exist/);
  await expect(readOrderFiles([folder], { progress })).rejects.toThrow(/is a folder/);
});

test("a file damaged at random is read or refused, and never crashes or shows a customer", async () => {
  const folder = temporaryFolder();
  const text = readFileSync(fixture("orders_export.csv"));
  const originals = fc.constantFrom(text, gzipSync(text), zip({ "a.csv": text }), readFileSync(fixture("both.xlsx")));
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 10, 34, 44, 200, 255)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(originals, changes, fc.option(fc.nat(), { freq: 2 }), async (original, edits, cut) => {
      const orders = Buffer.from(original).subarray(0, cut === null ? undefined : cut % original.length);
      for (const [place, byte] of edits) orders[place % orders.length] = byte;
      const outcome = await read({ orders }, folder).catch((error) => {
        expect(error).toBeInstanceOf(UserError);
        return [error.message, error.nextStep, String(error.cause)];
      });
      expect(JSON.stringify(outcome)).not.toMatch(/customer \d|example\.com|Example Street/i);
    }),
    { numRuns: 300 },
  );
});

test("with 128 MB of heap, the command refuses files that swell, and skips an order of a million lines", () => {
  /** Gzip files can be joined, so this unpacks to `times` MB. */
  const repeated = (start, filler, times) =>
    Buffer.concat([gzipSync(start), ...Array(times).fill(gzipSync(Buffer.alloc(1 << 20, filler)))]);
  const strayCell = Object.assign([["order_id", "product_id"]], { 999999: Object.assign([], { 16000: "x" }) });
  const hugeOrder = Array.from({ length: LARGEST_ORDER + 1 }, (_, product) => `1,p${product}\n`).join("");
  const swelling = [
    [repeated(`${TABLE}1,"`, "x", 10_000), "line 2: the row is over the limit of 16 MB"],
    [repeated(TABLE, `${" ".repeat(1023)}\n`, 10_000), "unpacks to far more than any export"],
    [zip({ "a.csv": Buffer.alloc(7e7, "\n") }), "unpacks to far more"],
    [xlsx({ Orders: strayCell }), "the limit of 30,000,000 cells"],
  ];
  const cwd = temporaryFolder();
  const contents = [...swelling.map(([content]) => content), `${TABLE}${hugeOrder.repeat(400)}2,p1\n2,p2\n`];
  const files = save(contents, "orders", cwd);
  const node = ["--max-old-space-size=128", "--import", TSX];
  const { stdout, stderr } = spawnSync(process.execPath, [...node, BACKFILL_EACH, ...files], { cwd, encoding: "utf8" });

  expect(stderr.split(/exit code (\d)\n/).slice(0, -1)).toEqual([
    ...swelling.flatMap(([, cause]) => [expect.stringContaining(cause), "1"]),
    expect.stringContaining("Saving"),
    "0",
  ]);
  expect(JSON.parse(stdout).orders).toMatchObject({ read: 2, counted: 1, skipped: { too_large: 1 } });
  expect(JSON.parse(readFileSync(join(`${files.at(-1)}-data`, "bought_together.json"), "utf8"))).toEqual({
    p1: { p2: 1 },
    p2: { p1: 1 },
  });
});

test("the command keeps the earlier counts when one of several files is cut", async () => {
  const cwd = temporaryFolder();
  const backfill = (orders) => callCommand(["backfill", "--orders", ...orders, "--data", "data"], { cwd });
  const held = () =>
    readdirSync(join(cwd, "data"), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.includes("log"))
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"));
  expect((await backfill([fixture("orders_export.csv")])).code).toBe(0);
  const before = held();
  expect(before.join()).not.toMatch(/customer \d|example\.com|Example Street/i);

  const { code, stderr } = await backfill(save([GOOD, `${GOOD}#1002,pa`], "orders", cwd));
  expect(stderr).toMatch(/Error: .*orders-2, line 4: the row stops after 2 of its 9 cells.*\nMend or delete that row/);
  expect(code).toBe(1);
  expect(held()).toEqual(before);
});
