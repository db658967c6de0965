import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { zip } from "./support/packing.ts";
import { exportOf, read, refusal } from "./support/reading.ts";

const titles = async (files) => (await read(files)).products.map(({ title }) => title).sort();

test.each([
  ["windows-1251", ["Чай", "Мёд"]],
  ["windows-1251", ["Кружка большая", "Green Tea"]],
  ["koi8-r", ["Кружка", "Чайник"]],
  ["windows-1253", ["Κούπα", "Τσάι"]],
  ["windows-1250", ["Łyżka mała", "Świeca żółta"]],
  ["shift_jis", ["マグカップ", "緑茶"]],
  ["shift_jis", ["緑茶", "急須"]],
  ["gbk", ["茶", "杯"]],
  ["gbk", ["USB数据线", "T恤"]],
  ["gbk", ["T恤", "Mug"]],
  ["windows-1254", ["Çay bardağı", "Şeker"]],
  ["windows-874", ["ชา", "แก้ว"]],
  ["big5", ["茶杯", "烏龍茶"]],
  ["euc-kr", ["머그컵", "녹차"]],
  ["macintosh", ["Théière", "Grüner Tee"]],
])("%s is refused until it is named, and then read: %j", async (encoding, names) => {
  const orders = iconv.encode(exportOf(names), encoding);
  expect(await refusal({ orders })).toMatch(/^orders-1 is neither UTF-8 nor Western European text.* --encoding /);
  expect(await titles({ orders, encoding })).toEqual(names.toSorted());
});

test.each([
  ["Café « Crème » à emporter", "Coração 2ª edição"],
  ["Größe Ø 12 cm – 5 €", "Päällyste ½ m²"],
  ["Þurrkaður fiskur", "Nýtt súkkulaði"],
  ["¿Qué? ¡Olé!", "Œuf “É” £5™"],
])("Western text is read with no flag: %s", async (...names) => {
  expect(await titles({ orders: iconv.encode(exportOf(names), "windows-1252") })).toEqual(names.toSorted());
});

test("a code page that shows only far down the file is still refused, or read when named", async () => {
  const orders = iconv.encode(`order_id,product_id\n${`1,${"a".repeat(900)}\n`.repeat(700)}2,緑茶の葉\n`, "shift_jis");
  expect(await refusal({ orders })).toContain("neither UTF-8");
  expect((await read({ orders, encoding: "shift_jis" })).baskets[1]).toEqual(["緑茶の葉"]);
});

test("the named encoding leaves a file in UTF-8 alone, and says so if all are", async () => {
  const products = "Handle,Title\ntea,Чай\n";
  const encoding = "windows-1251";
  const mixed = await read({ orders: iconv.encode(exportOf(["Чай"]), encoding), products, encoding });
  expect(mixed).toMatchObject({ baskets: [["tea"]], warnings: [] });
  expect((await read({ products, encoding })).warnings).toEqual([expect.stringContaining("--encoding has no effect")]);
});

test("a wrong or unknown encoding is refused", async () => {
  const orders = iconv.encode(exportOf(["Чай"]), "windows-1251");
  expect(await refusal({ orders, encoding: "gbk" })).toContain("bytes that mean nothing in the encoding gbk");
  expect(await refusal({ orders, encoding: "cyrilic1" })).toContain('There is no encoding "cyrilic1".');
});

test("a note in another code page does not stop the table beside it", async () => {
  const orders = zip({ "note.txt": iconv.encode("Здравствуйте", "windows-1251"), "a.csv": exportOf(["Mug"]) });
  expect((await read({ orders })).baskets).toEqual([["mug"]]);
});
