import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rowOf } from "../../src/core/model/partner-rows.ts";
import { plainText } from "../../src/similarity/plain-text.ts";
import { productVectors } from "../../src/similarity/providers.ts";
import { detectLanguage } from "../../src/similarity/tfidf/language.ts";
import { seededRandom } from "../../src/support/random.ts";
import { neighbourIds, textInput, textNeighbours } from "./shop.ts";

test.each([
  ["<p>Warm<br>wool</p><ul><li>One</li><li>Two</li></ul>", "Warm wool One Two"],
  ['<style>p { color: red }</style><script>let a = "<b>"</script><!-- note -->Text', "Text"],
  ['<a href="/x" title="a > b">Caf&eacute;</a> &amp; tea&nbsp;&#8364;5', "Café & tea €5"],
  ["<b>W</b>ool &lt;b&gt;", "Wool <b>"],
  ["For dogs < 5 kg and cats > 2 kg", "For dogs < 5 kg and cats > 2 kg"],
  ['<img alt="12" wide" src="x.png">Rug', "Rug"],
])("a shopper reads %s as %s", (html, text) => {
  expect(plainText(html, 100)).toBe(text);
});

test("a shortened description never ends in half an emoji", () => {
  expect(plainText("ab🐶", 3)).toBe("ab");
});

test("plurals match, while stop words and markup do not", async () => {
  const markup = (text) => `<div class="product-copy"><p>${text}</p></div>`;
  const found = await neighbourIds(
    textInput([
      { id: "a", title: "The Batteries", description: markup("For all of them") },
      { id: "b", title: "Battery" },
      { id: "c", title: "The Kettle", description: markup("For all of you") },
    ]),
  );
  expect(found).toEqual({ a: ["b"], b: ["a"], c: [] });
});

test("a word in the title counts for more than the same word in the description", async () => {
  const found = await neighbourIds(
    textInput([
      { id: "a", title: "Teapot" },
      { id: "b", title: "Glass Jug", description: "Small teapot" },
      { id: "c", title: "Iron Teapot", description: "Large vessel" },
    ]),
  );
  expect(found.a).toEqual(["c", "b"]);
});

test("a model number stays with the word before it", async () => {
  const found = await neighbourIds(textInput(["Phone 7 Case", "7 Port Phone Dock", "Phone 7 Wall Charger"]));
  expect(found["Phone 7 Case"][0]).toBe("Phone 7 Wall Charger");
});

test("the merchant's keyword weights decide which shared word matters", async () => {
  const closest = async (keywords) =>
    (await neighbourIds(textInput(["Vegan Soap", "Vegan Balm", "Goat Soap"], { keywords })))["Vegan Soap"];
  expect(await closest({ Vegan: 3 })).toEqual(["Vegan Balm", "Goat Soap"]);
  expect(await closest({ soaps: 3, unheard: 5 })).toEqual(["Goat Soap", "Vegan Balm"]);
  expect(await closest({ vegan: 0 })).toEqual(["Goat Soap"]);
});

test.each([
  ["Chinese", "有机绿茶叶", "绿茶礼盒", "不锈钢水壶"],
  ["Japanese", "コーヒーカップ青", "深煎りコーヒー豆", "木のまな板"],
  ["Thai", "กาแฟคั่วเข้ม", "เมล็ดกาแฟ", "รองเท้า"],
  ["Korean", "유기농녹차", "녹차를 위한 잔", "주전자"],
  ["Russian", "Зелёный чай", "ЧАЙ чёрный", "Кружка"],
  ["accented and full-width", "Café™ Noir", "ＣＡＦＥ Blanc", "Thé Vert"],
])("%s titles find their neighbours", async (_, title, alike, unrelated) => {
  expect((await neighbourIds(textInput([title, alike, unrelated])))[title]).toEqual([alike]);
});

test.each([
  ["german", "Die Decke ist aus Wolle und hält auch im Winter warm, wenn es draußen sehr kalt wird."],
  ["french", "Une couverture en laine pour les nuits froides, avec des bords cousus à la main et sans teinture."],
  ["spanish", "Una manta de lana para las noches frías, con los bordes cosidos a mano y sin tintes."],
  ["english", "A wool blanket for the cold nights, with edges that are sewn by hand."],
  ["english", "Dulce de Leche Pro Plus Mini"],
])("the language is %s in: %s", (language, text) => {
  expect(detectLanguage([text])).toBe(language);
});

test("a named language brings its own stems and stop words", async () => {
  const titles = ["Katzen und Hunde", "Katze", "Salz und Pfeffer"];
  expect((await neighbourIds(textInput(titles, { language: "de-AT" })))[titles[0]]).toEqual(["Katze"]);
  expect((await neighbourIds(textInput(titles, { language: "none" })))[titles[0]]).toEqual(["Salz und Pfeffer"]);
  await expect(textNeighbours(textInput(titles, { language: "elvish" }))).rejects.toMatchObject({
    message: expect.stringContaining('"elvish"'),
    nextStep: expect.stringContaining("de, el, en"),
  });
});

test("any catalog's neighbours are those that comparing every pair gives", async () => {
  const word = fc.oneof(fc.constantFrom("red", "mug", "tea", "the", "2.5", "茶", "<p>"), fc.string({ unit: "binary" }));
  const text = fc.array(word, { maxLength: 5 }).map((words) => words.join(" "));
  const product = fc.record({ title: text, description: text, type: text }, { requiredKeys: ["title"] });
  await fc.assert(
    fc.asyncProperty(fc.array(product, { maxLength: 45, size: "max" }), async (products) => {
      const input = textInput(products.map((fields, at) => ({ ...fields, id: String(at) })));
      const [rows, vectors] = [await textNeighbours(input), await productVectors(input)];
      for (const own of products.keys()) {
        const slow = [...products.keys()]
          .map((partner) => ({ partner, weight: Math.fround(vectors.cosineWith(own)(partner)) }))
          .filter(({ partner, weight }) => partner !== own && weight > 0)
          .sort((a, b) => b.weight - a.weight || a.partner - b.partner)
          .map(({ partner, weight }) => ({ partner, weight: Math.min(1, weight) }));
        expect(rowOf(rows, own)).toEqual(slow.slice(0, 30));
      }
    }),
    { numRuns: 30 },
  );
});

function largeCatalog() {
  const random = seededRandom(3);
  const word = () => `w${Math.floor(2000 ** random())}`;
  const words = (count) => Array.from({ length: count }, word).join(" ");
  return Array.from({ length: 4000 }, (_, at) => ({ id: String(at), title: words(6), description: words(30) }));
}

test("a catalog too large to compare in full still finds nearly all of the closest products", async () => {
  const vectors = await productVectors(textInput(largeCatalog()));
  let found = 0;
  for (let product = 0; product < 100; product++) {
    const cosines = Array.from({ length: 4000 }, (_, other) =>
      other === product ? 0 : vectors.cosineWith(product)(other),
    );
    const best = [...cosines.keys()].sort((a, b) => cosines[b] - cosines[a]).slice(0, 5);
    found += vectors.closest(product, 30).filter(({ partner }) => best.includes(partner)).length;
  }
  expect(found / 500).toBeGreaterThan(0.95);
});

test("a large catalog's terms are cached until a text changes, and a damaged cache is rebuilt", async () => {
  const products = largeCatalog();
  const input = textInput(products);
  const closest = async (using) => (await productVectors(using)).closest(0, 5);
  const fresh = await closest(input);
  const path = join(input.cacheFolder, readdirSync(input.cacheFolder)[0]);
  const [bytes, { ino }] = [readFileSync(path), statSync(path)];
  expect(await closest(input)).toEqual(fresh);
  expect(statSync(path).ino).toBe(ino);

  writeFileSync(path, Buffer.from(bytes).fill(7, 5000, 6000));
  expect(await closest(input)).toEqual(fresh);
  expect(readFileSync(path).equals(bytes)).toBe(true);

  const changed = textInput(products.with(9, { ...products[0], id: "9" }), {}, input.cacheFolder);
  expect((await closest(changed))[0].partner).toBe(9);
});
