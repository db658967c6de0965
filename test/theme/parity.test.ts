import { expect, test } from "vitest";
import { offersIn, renderDrawer, renderSection } from "../support/drawer.ts";
import { expectedOffers, randomShops } from "./random-shops.ts";

test("liquidjs shows what suggest gives, in the same order, for random carts and product pages", () => {
  const shops = randomShops(9);
  for (const { shop, trials } of shops) {
    for (const trial of trials) {
      const { cart, page, limit } = trial;
      const html = page ? renderSection(shop, { page, limit }) : renderDrawer(shop, cart, { limit });
      expect(offersIn(html)).toEqual(expectedOffers(trial));
    }
  }

  const suggestions = shops.flatMap(({ trials }) => trials.flatMap((trial) => trial.suggestions));
  const sources = new Set(suggestions.map(({ source }) => source));
  expect([...sources].sort()).toEqual(["best_sellers", "merchant_pick", "orders", "pinned", "similar_products"]);
  expect(suggestions.some(({ chooseOnPage }) => chooseOnPage)).toBe(true);
  expect(suggestions.some(({ product }) => product.id.length === 19)).toBe(true);
});
