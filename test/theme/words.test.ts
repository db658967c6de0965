import { expect, test } from "vitest";
import { createEngine } from "../../src/theme/preview/liquid-engine.ts";
import { renderDrawer, renderSection } from "../support/drawer.ts";
import { boughtWith, shopOf } from "./shops.ts";

const DAWNS_LOCALES =
  "bg cs da de el en es fi fr hr hu id it ja ko lt nb nl pl pt-BR pt-PT ro ru sk sl sv th tr vi zh-CN zh-TW".split(" ");

const engine = createEngine();
const inLocale = (iso_code) => ({ request: { locale: { iso_code } } });
const wordsIn = (locale) =>
  engine
    .renderFileSync("snippets/bought-together-words", {}, { globals: inLocale(locale) })
    .trim()
    .split("<>");
const placeholdersOf = (words) => words.map((word) => word.match(/\[\w+\]/g));

test("each of Dawn's 31 languages has every word, with the same placeholders, and a text of its own", () => {
  const english = wordsIn("en");
  expect(english).toHaveLength(14);
  for (const locale of DAWNS_LOCALES.filter((other) => other !== "en")) {
    const words = wordsIn(locale);
    expect(placeholdersOf(words), locale).toEqual(placeholdersOf(english));
    expect(
      words.filter((word) => word === "" || (english.includes(word) && word !== "Total")),
      locale,
    ).toEqual([]);
  }
  expect(new Set(DAWNS_LOCALES.map((locale) => wordsIn(locale).join())).size).toBe(31);
});

test.each([
  ["de-CH", "de"],
  ["pt", "pt-PT"],
  ["no", "nb"],
  ["zh-Hant", "zh-TW"],
  ["ar", "en"],
  [undefined, "en"],
])("%s gets the words of %s", (locale, nearest) => {
  expect(wordsIn(locale)).toEqual(wordsIn(nearest));
});

test("the drawer and the bundle follow the locale, and a parameter or a setting wins", () => {
  const fields = {
    1: { metafields: boughtWith({ 2: 9 }) },
    2: { variants: [{ title: "S" }, { title: "L", price: 14 }] },
  };
  const shop = shopOf(fields, inLocale("ja"));
  expect(renderDrawer(shop, ["1"])).toMatch(/>よく一緒に購入されている商品<.*\$10.00<\/bdi>から.*>追加</s);
  expect(renderDrawer(shop, ["1"], { add_label: "Yes", from_label: "Min." })).toMatch(/>よく.*Min. <bdi>\$10.*>Yes</s);
  expect(renderSection(shop, { page: "1", heading: "Set" })).toMatch(
    />Set<.*この商品.*合計.*選択した商品をカートに追加/s,
  );
});
