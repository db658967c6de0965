import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Decoder } from "../../src/files/tables/encoding.ts";
import { FastCsv } from "../../src/files/tables/fast-csv.ts";
import { readGeneralCsv } from "../../src/files/tables/general-csv.ts";
import { readCsv } from "../../src/files/tables/read-csv.ts";
import { Row } from "../../src/files/tables/row.ts";
import { csv } from "./support/packing.ts";

const separator = fc.constantFrom(",", ";", "\t", "|");
const chunkSize = fc.integer({ min: 1, max: 40 });
// Beside the special characters stand those a bit or a borrow away from them, which a word-wise scan could confuse.
const letter = fc.constantFrom(...'ab ,,;\t|""\n\r#!-+\v\f\u0001é¢¬Š😀');
const cell = fc.string({ unit: letter, maxLength: 9 });
const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 6 }), { maxLength: 8 });
const lineEnds = fc.array(fc.constantFrom("\n", "\r\n", "\r"), { minLength: 1, maxLength: 3 });

const wellFormed = fc
  .record({ rows: table, separator, lineEnds, quoteAll: fc.boolean() })
  .map((how) => ({ text: csv(how.rows, how), separator: how.separator }));
const noise = fc.record({ text: fc.string({ unit: letter, maxLength: 60, size: "max" }), separator });
const spoiled = fc.tuple(wellFormed, noise).map(([good, bad]) => ({ ...good, text: good.text + bad.text }));

/** One buffer is filled again for each piece, as when a file is read. */
async function* pieces(content, size) {
  const bytes = Buffer.from(content);
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
}

const cellsOf = (row) => Array.from({ length: row.width }, (_, column) => row.text(column));

async function scan({ text, separator }, size) {
  const rows = [];
  const fast = new FastCsv(separator, 1, (row) => rows.push(cellsOf(row)));
  let written = 0;
  for await (const piece of pieces(text, size)) {
    written += piece.length;
    if (!fast.write(piece)) break;
  }
  return { rows, accepted: Buffer.from(text).toString("utf8", 0, written - fast.unread.length) };
}

test("the fast reader agrees with csv-parse on whatever it accepts", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(wellFormed, noise, spoiled), chunkSize, async (input, size) => {
      const { rows, accepted } = await scan(input, size);
      const options = {
        delimiter: input.separator,
        record_delimiter: ["\r\n", "\n", "\r"],
        relax_column_count: true,
        relax_quotes: true,
      };
      expect(rows).toEqual(parse(accepted, options).map((row) => row.map((text) => text.trim())));
    }),
    { numRuns: 3000 },
  );
});

test("the fast reader accepts all of any well-formed file", async () => {
  await fc.assert(
    fc.asyncProperty(wellFormed, chunkSize, async ({ text, separator }, size) => {
      expect((await scan({ text: `${text}\n`, separator }, size)).accepted).toBe(`${text}\n`);
    }),
    { numRuns: 500 },
  );
});

test("an inch mark in an unquoted cell stays with the fast reader", async () => {
  const text = '1\t12" pot\t3"x4""\n2\tmug\t\n';
  expect(await scan({ text, separator: "\t" }, 5)).toEqual({
    accepted: text,
    rows: [
      ["1", '12" pot', '3"x4""'],
      ["2", "mug", ""],
    ],
  });
});

test("handing over to csv-parse in mid-file changes no row, line number or refusal", async () => {
  const outcome = async (reader, { text, separator }, size) => {
    const rows = [];
    const source = { name: "orders.csv", separator, firstLine: 1, chunks: pieces(`${text}\n`, size) };
    await reader(source, (row) => rows.push([row.line, cellsOf(row)])).catch((error) => rows.push(error.message));
    return rows;
  };
  await fc.assert(
    fc.asyncProperty(fc.oneof(wellFormed, spoiled), chunkSize, async (input, size) => {
      expect(await outcome(readCsv, input, size)).toEqual(await outcome(readGeneralCsv, input, 1000));
    }),
    { numRuns: 600 },
  );
});

test("a character split between two chunks stays whole", async () => {
  await fc.assert(
    fc.asyncProperty(cell, chunkSize, fc.constantFrom("utf-8", "utf-16le", "utf-16be"), async (end, size, encoding) => {
      const text = `${"order_id,".repeat(30)}${end.repeat(5)}`;
      const decoded = [];
      const decoder = new Decoder("orders.csv");
      const chunks = decoder.fromStart(pieces(iconv.encode(text, encoding), size));
      for await (const chunk of chunks) decoded.push(chunk.toString());
      expect(decoded.join("")).toBe(text);
      expect(decoder.reading).not.toBe("western");
    }),
    { numRuns: 500 },
  );
});

test("cells that differ little, or only in where they are split, have different fingerprints", () => {
  const row = new Row();
  const fingerprints = new Set();
  const contents = [
    ["ab", "c"],
    ["a", "bc"],
    ["abc", ""],
    ["", "abc"],
    ["abcd", ""],
    ["", "abcd"],
    ["abc\0", ""],
  ];
  for (let number = 0; number < 200_000; number++) contents.push([`Mug ${number % 1000}`, `SKU-${number}`]);
  for (const cells of contents) {
    row.load(cells, 1);
    fingerprints.add(row.fingerprint([0, 1]));
  }
  expect(fingerprints.size).toBe(contents.length);
});
