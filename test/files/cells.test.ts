import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { orderKey } from "../../src/core/orders/order-key.ts";
import { parseAmount } from "../../src/files/cells/amounts.ts";
import { parseCode } from "../../src/files/cells/codes.ts";
import { parseDate, parseUsualDate } from "../../src/files/cells/dates.ts";
import { cleanText } from "../../src/files/cells/text.ts";
import { keyOfUsualName, undamagedId } from "../../src/files/orders/order-cells.ts";
import { Row } from "../../src/files/tables/row.ts";
import { read } from "./support/reading.ts";

describe("dates", () => {
  const dated = (...dates) =>
    read({ orders: `order_id,product_id,created_at\n${dates.map((date, at) => `${at + 1},mug,${date}\n`).join("")}` });
  const days = ({ orders }) =>
    orders.toSorted((a, b) => a.name - b.name).map(({ createdAt }) => new Date(createdAt).toJSON()?.slice(0, 10));

  test.each([
    ["2023-05-31 23:06:04 -0700", "2023-06-01T06:06:04Z"],
    ["2023-05-31T23:06:04.250+05:30", "2023-05-31T17:36:04.250Z"],
    ["2023-05-31 23:06:04+02", "2023-05-31T21:06:04Z"],
    ["2023-05-31 23:06:04 UTC", "2023-05-31T23:06:04Z"],
    ["2023-05-31", "2023-05-31T00:00:00Z"],
    ["Wed, 31 May 2023 12:06:04 GMT", "2023-05-31T12:06:04Z"],
    ["May 31, 2023 at 12:06 a.m.", "2023-05-31T00:06:00Z"],
    ["31-May-23", "2023-05-31T00:00:00Z"],
    ["01.05.23 9:05", "2023-05-01T09:05:00Z"],
    ["2023年5月31日 23:06", "2023-05-31T23:06:00Z"],
    ["45077,5", "2023-05-31T12:00:00Z"],
    ["20230531", "2023-05-31T00:00:00Z"],
    ["1685574364", "2023-05-31T23:06:04Z"],
    ["1685574364000", "2023-05-31T23:06:04Z"],
    ["2023-02-30", "no date"],
    ["2023-05-31 25:00", "no date"],
    ["0000-00-00 00:00:00", "no date"],
    ["yesterday", "no date"],
  ])("%s is %s", (cell, expected) => {
    expect(parseDate(cell)).toEqual({ monthFirst: Date.parse(expected), dayFirst: Date.parse(expected) });
  });

  test("the quick parser reads the usual forms as JavaScript does, and leaves a spoiled one to the other", () => {
    const time = fc.date({ min: new Date("1975"), max: new Date("2095"), noInvalidDate: true });
    const zone = fc.constantFrom("", "Z", " -0700", "+05:30", "+0000");
    fc.assert(
      fc.property(time, zone, fc.nat(24), fc.constantFrom(..."09x :"), (date, offset, place, letter) => {
        const clock = date.toISOString().slice(0, 19);
        const usual = clock + offset;
        const quick = (text) => parseUsualDate(Buffer.from(`,${text},1`), 1, text.length + 1);
        expect(quick(usual)).toBe(Date.parse(clock + (offset.trim() || "Z")));
        const spoiled = usual.slice(0, place) + letter + usual.slice(place + 1);
        expect([Number.NaN, parseDate(spoiled).monthFirst]).toContainEqual(quick(spoiled));
      }),
      { numRuns: 1000 },
    );
  });

  test("one date anywhere in a file settles whether the day comes first", async () => {
    const result = await dated("01/02/2024", "03/04/2024", "25/04/2024", "05/06/2024");
    expect(days(result)).toEqual(["2024-02-01", "2024-04-03", "2024-04-25", "2024-06-05"]);
    expect(result.warnings).toEqual([]);
  });

  test("when no date settles it, the shorter period is taken, with a warning", async () => {
    const result = await dated("01/03/24", "02/03/24", "09/03/24");
    expect(days(result)).toEqual(["2024-03-01", "2024-03-02", "2024-03-09"]);
    expect(result.warnings).toEqual([expect.stringContaining("were read as day/month")]);
  });

  test("a file that mixes both, or has unreadable dates, still counts and names the lines", async () => {
    const result = await dated("25/04/2024", "04/26/2024", "soon", "NULL");
    expect(days(result)).toEqual(["2024-04-25", "2024-04-26", undefined, undefined]);
    expect(result.warnings).toEqual([
      expect.stringContaining("mixes day/month and month/day (line 3)"),
      expect.stringContaining("cannot be read (line 4)"),
    ]);
  });
});

test.each([
  ["12.50", 12.5],
  ["12,5", 12.5],
  ["0,125", 0.125],
  ["1,234", 1234],
  ["$1,234.50", 1234.5],
  ["CHF 1'234.50", 1234.5],
  ["Rs. 450", 450],
  ["1.2E+3", 1200],
  ["-1", -1],
  ["0.00", 0],
  ["", undefined],
  ["#DIV/0!", undefined],
  ["10 to 20", undefined],
])("the amount %j is %s", (cell, amount) => {
  expect(parseAmount(cell)).toBe(amount);
});

test.each([
  ["'00123", "00123"],
  ['="00123"', "00123"],
  ["12E3", "12E3"],
  ["5.00016007168E+12", "5000160071680"],
  ["5.27762E+12", undefined],
  ["5,27762E+12", undefined],
])("the code %s is %s", (cell, code) => {
  expect(parseCode(cell)).toBe(code);
});

test("text that Excel garbled is mended, and text that only looks so is left alone", () => {
  expect(cleanText("CafÃ© Rampâ„¢")).toBe("Café Ramp™");
  for (const text of ["„Spaß“", "CAFÉ™", "SÃO PAULO", "Thé à l’orange", "Ã© 茶"]) expect(cleanText(text)).toBe(text);
});

test("an order's key is the same, whether it is made from the cell's bytes or from its text", () => {
  const row = new Row();
  const name = fc.string({ unit: fc.constantFrom(..."#Dz-_ é@[0123456789"), minLength: 1 });
  const id = fc.bigInt(10n ** 15n, 10n ** 19n).filter((number) => number % 10_000n !== 0n);
  fc.assert(
    fc.property(name, id.map(String), (name, id) => {
      row.load([name, id, "#EN1001"], 1);
      expect([0, orderKey(name)]).toContain(keyOfUsualName(row, 0));
      expect(undamagedId(row, 1)).toBe(orderKey(id));
      expect(keyOfUsualName(row, 2)).toBe(orderKey("EN1001"));
    }),
    { numRuns: 500 },
  );
});
