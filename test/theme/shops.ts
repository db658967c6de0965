// Small shops for the snippet's tests, in the shape that test/support/drawer.ts takes.
import { listJson } from "../../src/core/shared/metafield-json.ts";

export const COUNTS = "custom.bought_together";
export const LIST = "custom.bought_together_products";
export const MODEL = "custom.bought_together_model";
export const PICKS = "shopify--discovery--product_recommendation.complementary_products";
export const BEST_SELLERS = "custom.bought_together_best_sellers";
export const SETTINGS = "custom.bought_together_settings";

/** A product's metafields. Its list is its pins, then the partners that it has counts for. */
export const boughtWith = (counts, model = {}) => ({
  [COUNTS]: JSON.stringify(counts),
  [LIST]: listJson([...(model.pinned ?? []), ...Object.keys(counts)]),
  [MODEL]: JSON.stringify({ version: 1, base: 50, adjust: {}, ...model }),
});

/** Products 1 to 9, with the given fields. */
export const shopOf = (fields, { bestSellers = [], exclude, addOns, chooseOnPage, ...rest } = {}) => ({
  products: Array.from("123456789", (id) => ({ id, ...fields[id] })),
  metafields: {
    [BEST_SELLERS]: listJson(bestSellers),
    [SETTINGS]: JSON.stringify({ version: 1, exclude, addOns, chooseOnPage }),
  },
  ...rest,
});

const JUNK = [
  '"text"',
  "7",
  "-1.5",
  "true",
  "null",
  "[]",
  "{}",
  '[1,"a",{"id":2}]',
  '{"2":"many","3":[1],"4":{}}',
  "{",
];

/** Shops in which product 1 or the shop has one broken value. Product 9 is the best seller. */
export function brokenShops() {
  const sound = boughtWith({ 2: 5, 3: 1 });
  const withValue = (name, value) => shopOf({ 1: { metafields: { ...sound, [name]: value } } }, { bestSellers: ["9"] });
  return JUNK.flatMap((junk) => {
    const part = junk === "{" ? '"{"' : junk;
    const settings = [junk, ...["exclude", "addOns", "chooseOnPage"].map((key) => `{"${key}":${part}}`)].concat(
      ["products", "tags", "types", "vendors"].map((key) => `{"exclude":{"${key}":${part}}}`),
    );
    return [
      ...[COUNTS, LIST, MODEL, PICKS].map((name) => withValue(name, junk)),
      ...["version", "base", "adjust", "pinned", "blocked", "complementary", "chooseOnPage"].map((key) =>
        withValue(MODEL, JSON.stringify({ version: 1, base: 50, adjust: {}, [key]: JSON.parse(part) })),
      ),
      withValue(MODEL, '{"version":1,"base":-6,"adjust":{}}'),
      ...settings.map((value) => ({
        ...withValue(COUNTS, sound[COUNTS]),
        metafields: { [BEST_SELLERS]: listJson(["9"]), [SETTINGS]: value },
      })),
    ];
  });
}
