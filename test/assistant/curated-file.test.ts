import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { rowOf } from "../../src/core/model/partner-rows.ts";
import { readCurated } from "../../src/storage/curated-file.ts";
import { quietProgress } from "../similarity/shop.ts";
import { temporaryFolder } from "../support/command.ts";

const catalog = createCatalog([
  { id: "1", handle: "kettle", title: "Kettle" },
  { id: "2", handle: "filter", title: "Café Filter" },
  { id: "3", handle: "mug", title: "Mug" },
  { id: "4", handle: "cup-a", title: "Cup" },
  { id: "5", handle: "cup-b", title: "Cup" },
  { id: "6", handle: "old-spoon", title: "Spoon", hidden: true },
  { id: "7", handle: "new-spoon", title: "Spoon" },
]);

async function kettleRow(contents, progress = quietProgress()) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "curated.json"), contents);
  const row = rowOf(await readCurated(folder, catalog, progress), 0);
  return row.map(({ partner, weight }) => [catalog.products[partner].id, Number(weight.toFixed(2))]);
}

const fileWith = (entry) => JSON.stringify({ version: 1, products: [{ id: "1", ...entry }] }, null, 2);

test("with no file there is nothing to use", async () => {
  expect(await readCurated(temporaryFolder(), catalog, quietProgress())).toBeUndefined();
});

test("complements weigh less down the list, and less again if no model ranked them", async () => {
  const complements = [{ id: "3" }, { id: "1" }, { id: "3" }, { id: "2" }];
  expect(await kettleRow(fileWith({ complements }))).toEqual([
    ["3", 1],
    ["2", 0.8],
  ]);
  expect(await kettleRow(fileWith({ complements, source: "vectors" }))).toEqual([
    ["3", 0.5],
    ["2", 0.4],
  ]);
});

test("a product may be named by id, handle or title, in a file saved by Notepad", async () => {
  const text = fileWith({ id: "kettle", complements: [{ title: "café  filter" }, "Mug", 4] });
  const saved = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  for (const encoding of ["utf8", "utf16le"]) {
    expect((await kettleRow(Buffer.from(saved, encoding))).map(([id]) => id)).toEqual(["2", "3", "4"]);
  }
});

test("names work as in the settings: a global id counts, and a shared title means the product on sale", async () => {
  const row = await kettleRow(fileWith({ complements: ["gid://shopify/Product/3", "Spoon"] }));
  expect(row.map(([id]) => id)).toEqual(["3", "7"]);
});

test("a name that fits no product, or several, is skipped with a warning", async () => {
  const progress = quietProgress();
  const complements = [{ id: "99", title: "Mug" }, { title: "Cup" }, { id: "2" }];
  expect(await kettleRow(fileWith({ complements }), progress)).toEqual([["2", 1]]);
  expect(progress.warnings).toEqual([expect.stringMatching(/Skipped 2 names .*: "99", "Cup"\./)]);
});

test("another product's title beside an id earns a warning, but a renamed product's old title does not", async () => {
  const progress = quietProgress();
  const complements = [
    { id: "2", title: "Mug" },
    { id: "4", title: "Beaker" },
  ];
  expect((await kettleRow(fileWith({ complements }), progress)).map(([id]) => id)).toEqual(["2", "4"]);
  expect(progress.warnings).toEqual([expect.stringContaining('another product\'s id: "Mug". The id decides')]);
});

test("the comma that a deleted last item leaves behind is no mistake, and commas in text stay", async () => {
  const progress = quietProgress();
  const text = '{"products": [{"id": "1", "complements": [{"id": "3",}, "a \\"b\\",]",\n],},]}';
  expect(await kettleRow(text, progress)).toEqual([["3", 1]]);
  expect(progress.warnings).toEqual([expect.stringContaining('"a "b",]"')]);
});

test.each([
  ['{\n"products": [\n{"id": “1”},\n{"id": "2"}\n]\n}', "not valid JSON at line 3.", "straight"],
  ['{\n"products": [\n{"id": "1"}\n{"id": "2"}\n]\n}', "not valid JSON at line 4.", "a comma between"],
  ['{\n"products": [\n{"id": "1},\n{"id": "2"}\n]\n}', "not valid JSON at line 3.", "double quotes"],
  ['// Mine\n{\n"products": []\n}', "not valid JSON at line 1.", "no comments"],
  ['{\n"products":\n[\n{"id": "1"}\n]\n', "not valid JSON at line 5.", "close each bracket"],
  ["", "curated.json is empty.", "delete the file"],
  ["\uFEFF \r\n", "curated.json is empty.", "Put its contents back"],
  ["[]", "wrong or missing value.", '"products" list'],
  ['{"version": 2, "products": []}', 'at "version"', "upgrade"],
  [fileWith({ title: "Kettle", compliments: [] }), 'in entry 1 ("Kettle"), at "complements"', "list in [ ]"],
  [fileWith({ complements: ["2", { reason: "Nice" }] }), 'in entry 1 ("1"), complement 2', '"id" or "title"'],
])("a mistake is named with its cure: %#", async (contents, message, nextStep) => {
  await expect(kettleRow(contents)).rejects.toMatchObject({
    message: expect.stringContaining(message),
    nextStep: expect.stringContaining(nextStep),
  });
});
