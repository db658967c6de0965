// Seeded shops, with carts and product pages, each with the answer of `suggest`, for comparing Liquid engines with it.
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { countsJson, listJson, modelJson } from "../../src/core/shared/metafield-json.ts";
import { rankList } from "../../src/core/shared/score.ts";
import { seededRandom } from "../../src/support/random.ts";
import { BEST_SELLERS, COUNTS, LIST, MODEL, PICKS, SETTINGS } from "./shops.ts";

const CART_SIZES = [1, 1, 2, 3, 5, 9, 14, 22, 50];
const ID_RANGES = [0n, 0n, 8_100_000_000_000n, 1_234_567_890_123_456_000n, 9_223_372_036_854_775_000n];
const LIMITS = [3, 3, 8, 70];

function randomShop(seed, productCount) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const one = (choices) => choices[below(choices.length)];
  const sometimes = (share, make) => (random() < share ? make() : undefined);
  // Ids are in no order, and some are the start of others. Those of 19 digits would be equal as JavaScript's numbers.
  const ids = Array.from({ length: productCount }, (_, at) => String(one(ID_RANGES) + BigInt(at + 1)));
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
          chooseOnPage: sometimes(0.1, () => true),
          complementary: complementary && one([undefined, complementary, complementary.slice(1)]),
        }));
        const candidates = [...(model?.pinned ?? []), ...counts.keys(), ...(model?.adjust.keys() ?? [])];
        return [id, { counts, model, complementary, list: rankList({ counts, model }, candidates, 12) }];
      }),
  );
  const exclude = { products: some(3), tags: ["add-on", "été"], types: ["insurance"], vendors: ["route, inc."] };
  const newerKeys = sometimes(0.7, () => ({
    addOns: some(4),
    chooseOnPage: { products: some(4), tags: ["new"], types: ["mug"], vendors: ["acme"] },
  }));
  const published = { products: values, bestSellers: some(24), settings: { version: 1, exclude, ...newerKeys } };
  const catalog = createCatalog(products);
  const onSale = products.filter(({ hidden }) => !hidden).map(({ id }) => id);

  const carts = CART_SIZES.map((size) => {
    const cart = Array.from({ length: size }, () => one(onSale));
    const limit = one(LIMITS);
    return { cart, limit, suggestions: suggestForCart(cart, catalog, published, limit) };
  });
  const inStock = products.filter(({ hidden, soldOut }) => !hidden && !soldOut);
  const pages = [1, 2, 4].map((limit) => {
    const page = one(inStock).id;
    return { page, limit, suggestions: suggestForCart([page], catalog, published, limit) };
  });
  return { shop: storedShop(products, published), trials: [...carts, ...pages] };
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

/** As `offersIn` reads them from the page. A bundle starts with the page's own product. */
export function expectedOffers({ page, suggestions }) {
  const offers = suggestions.map(({ product, chooseOnPage }) =>
    chooseOnPage ? `${product.id} on its page` : product.id,
  );
  return page && offers.length > 0 ? [page, ...offers] : offers;
}
