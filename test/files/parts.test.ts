// A large file is cut into parts, which several threads read.
import { closeSync, openSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readOrderFiles } from "../../src/files/read-files.ts";
import { PartScanner } from "../../src/files/tables/csv-parts.ts";
import { temporaryFolder } from "../support/command.ts";
import { csv } from "./support/packing.ts";
import { ORDER_HEADER, ordersOf, save } from "./support/reading.ts";
import { ORDER_DIALECTS, seededStore } from "./support/store.ts";

const cell = fc.string({ unit: fc.constantFrom(...'ab ,,""\n\n\ré😀'), maxLength: 9 });
const lineEnds = fc.array(fc.constantFrom("\n", "\r\n", "\r"), { minLength: 1, maxLength: 3 });

test("wherever a file is cut, its parts hold the rows that csv-parse finds", () => {
  const folder = temporaryFolder();
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { minLength: 1, maxLength: 12 });
  const guesses = { right: 0, wrong: 0 };
  fc.assert(
    fc.property(table, lineEnds, fc.integer({ min: 1, max: 40 }), (rows, lineEnds, partSize) => {
      const text = `h\n${csv(rows, { lineEnds })}${"z".repeat(40)}\n`;
      const parts = Math.floor((Buffer.byteLength(text) - 2) / partSize);
      const file = openSync(save(text, "orders", folder)[0], "r");
      let met = [];
      const scanner = new PartScanner({ file, separator: ",", width: 2, origin: 2, partSize }, (row) =>
        met.push(row.cells()),
      );
      const found = [["h"]];
      let [offset, lines] = [2, 1];
      for (let part = 0; part < parts; part++) {
        met = [];
        let span = scanner.scan(part);
        guesses[span?.start === offset ? "right" : "wrong"]++;
        if (span?.start !== offset) {
          met = [];
          span = scanner.scan(part, offset);
        }
        found.push(...met);
        [offset, lines] = [span.end, lines + span.lines];
      }
      closeSync(file);
      expect(found).toEqual(parse(text, { record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true }));
      expect(lines).toBe(text.match(/\r\n?|\n/g).length);
    }),
    { numRuns: 300 },
  );
  expect(Math.min(guesses.right, guesses.wrong)).toBeGreaterThan(100);
});

async function outcome(path, splitting) {
  const messages = [];
  let parts = 0;
  const progress = { step() {}, update: () => parts++, warn: (message) => messages.push(message) };
  const read = await readOrderFiles([path], { progress, splitting }).then(
    ({ history, catalog, lines }) => [ordersOf(history), history.productIds, catalog.products, lines],
    (error) => error.message,
  );
  return { result: { read, messages }, parts };
}

const spell = {
  date: new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", dateStyle: "short", timeStyle: "medium" }).format,
  price: String,
  code: String,
  orderName: (number) => `#${number}`,
};

test("an export in parts gives the same orders, warnings and refusals as in one piece, however it is damaged", async () => {
  const folder = temporaryFolder();
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(10, 13, 32, 34, 44, 120, 233)), { maxLength: 2 });
  const dialect = fc.constantFrom(...Object.values(ORDER_DIALECTS));
  const partSize = fc.integer({ min: 300, max: 900 });
  let parts = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.integer(),
      dialect,
      lineEnds,
      damage,
      partSize,
      async (seed, rowsOf, lineEnds, edits, partSize) => {
        const rows = seededStore(seed).orders.flatMap((order) =>
          rowsOf({ ...order, note: order.note.replace("ß", "s") }, spell),
        );
        fc.pre(rows.length > 0);
        const text = csv([Object.keys(rows[0]), ...rows.map(Object.values)], { lineEnds }).replace(/[^\0-~]/g, "e");
        const bytes = Buffer.from(seed % 2 ? `\ufeffsep=,\n${text}` : text);
        for (const [place, byte] of edits) bytes[place % bytes.length] = byte;
        const [path] = save(bytes, "orders", folder);
        const cut = await outcome(path, { smallestFile: 0, partSize, threads: 0 });
        expect(cut.result).toEqual((await outcome(path)).result);
        parts += cut.parts;
      },
    ),
    { numRuns: 150 },
  );
  expect(parts).toBeGreaterThan(200);
});

test.each([
  ["a sound export", ""],
  ["a late row that only csv-parse reads", '#9,paid,,1, "Pot",,,,\n'],
  ["a late fault", "#9,paid,,1,Pot,,a,b,c,d\n"],
])("with other threads, %s gives the same as with none", async (_, late) => {
  // Each note holds what looks like a whole row.
  const row = (at) =>
    `#${(at >> 1) + 100},paid,2024-03-01,${at === 2500 ? "x" : 1},Thé ${at % 37},,"a\n#1,paid,,1,Trap,,,,\nb",,\n`;
  const rows = Array.from({ length: 4000 }, (_, at) => (at === 3500 ? late : "") + row(at));
  const [path] = save(`${ORDER_HEADER}\n${rows.join("")}`, "orders");
  const cut = await outcome(path, { smallestFile: 0, partSize: 5000, threads: 2 });
  expect(cut.result).toEqual((await outcome(path)).result);
  expect(cut.parts).toBeGreaterThan(40);
});
