// Seeded shops and carts, each with the answer of `suggest`, for comparing Liquid engines with it.
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { countsJson, listJson, modelJson } from "../../src/core/shared/metafield-json.ts";
import { rankList } from "../../src/core/shared/score.ts";
import { seededRandom } from "../../src/support/random.ts";
import { BEST_SELLERS, COUNTS, LIST, MODEL, PICKS, SETTINGS } from "./shops.ts";

const CART_SIZES = [1, 1, 2, 3, 5, 9, 14, 22, 50];
const LIMITS = [3, 3, 8, 70];

function randomShop(seed, productCount) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const one = (choices) => choices[below(choices.length)];
  const sometimes = (share, make) => (random() < share ? make() : undefined);
  // Ids vary in length, and some are the start of others.
  const ids = Array.from({ length: productCount }, (_, at) => String(one([0, 0, 7e6, 8.1e12, 1.52e13]) + at + 1));
  const some = (most) => [...new Set(Array.from({ length: below(most + 1) }, () => one([...ids, "99999"])))];

  const products = ids.map((id) => ({
    id,
    title: `Product ${id}`,
    price: random() < 0.03 ? 0 : 10,
    soldOut: random() < 0.1,
    hidden: random() < 0.04,
    giftCard: random() < 0.02,
    tags: sometimes(0.3, () => [one(["Sale", "Add-On", "add", "ÉTÉ"]), one(["new", "sale"])]),
    type: sometimes(0.3, () => one(["Mug", " Insurance ", "Insurance plus"])),
    vendor: sometimes(0.2, () => one(["Acme", "Route, Inc."])),
  }));
  const values = new Map(
    ids
      .filter(() => random() < 0.9)
      .map((id) => {
        // Small counts and a shared base make ties common.
        const counts = new Map(some(50).map((partner) => [partner, 1 + below(one([2, 2, 5000]))]));
        const complementary = sometimes(0.1, () => some(4));
        const model = sometimes(0.85, () => ({
          base: one([50, 50, 50 + below(1e6)]),
          adjust: new Map(
            [...some(24), ...counts.keys()].slice(0, 40).map((key) => [key, one([0, below(9000) - 4000])]),
          ),
          pinned: sometimes(0.05, () => some(3)),
          blocked: sometimes(0.1, () => some(4)),
          complementary: complementary && one([undefined, complementary, complementary.slice(1)]),
        }));
        const candidates = [...(model?.pinned ?? []), ...counts.keys(), ...(model?.adjust.keys() ?? [])];
        return [id, { counts, model, complementary, list: rankList({ counts, model }, candidates, 12) }];
      }),
  );
  const exclude = { products: some(3), tags: ["add-on", "été"], types: ["insurance"], vendors: ["route, inc."] };
  const published = { products: values, bestSellers: some(24), settings: { version: 1, exclude } };
  const catalog = createCatalog(products);
  const onSale = products.filter(({ hidden }) => !hidden).map(({ id }) => id);

  const carts = CART_SIZES.map((size) => {
    const cart = Array.from({ length: size }, () => one(onSale));
    const limit = one(LIMITS);
    return { cart, limit, suggestions: suggestForCart(cart, catalog, published, limit) };
  });
  return { shop: storedShop(products, published), carts };
}

function storedShop(products, published) {
  const metafieldsOf = ({ counts, list, model, complementary }) => ({
    [COUNTS]: countsJson(counts),
    [LIST]: listJson(list),
    [MODEL]: model && modelJson(model),
    [PICKS]: complementary && listJson(complementary),
  });
  return {
    products: products.map((product) => {
      const values = published.products.get(product.id);
      return { ...product, metafields: values && metafieldsOf(values) };
    }),
    metafields: { [BEST_SELLERS]: listJson(published.bestSellers), [SETTINGS]: JSON.stringify(published.settings) },
  };
}

export const randomShops = (count) =>
  Array.from({ length: count }, (_, seed) => randomShop(seed, [12, 60, 400][seed % 3]));

export const suggestedIds = ({ suggestions }) => suggestions.map(({ product }) => product.id);
