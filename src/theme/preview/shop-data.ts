import type { Catalog } from "../../core/catalog/catalog.ts";
import { countsJson, listJson, modelJson } from "../../core/shared/metafield-json.ts";
import {
  BEST_SELLERS,
  COMPLEMENTARY,
  COUNTS,
  LIST,
  MODEL,
  type ProductModel,
  type PublishedValues,
  SETTINGS,
} from "../../core/shared/metafields.ts";
import { nameOf, type ShopData, type StoredMetafields } from "./storefront.ts";

/**
 * A data folder as a store would hold it. Liquid needs numeric ids, and files may give handles, so each product is
 * numbered by its place in the catalog. That keeps the order that breaks ties.
 */
export function shopDataOf(catalog: Catalog, { products, bestSellers, settings }: PublishedValues): ShopData {
  const numbers = new Map(catalog.products.map(({ id }, position) => [id, String(position + 1)]));
  // A deleted product's count is still part of the divisor, so it needs a number of its own.
  const numberOf = (id: string): string => {
    const number = numbers.get(id) ?? String(numbers.size + 1);
    numbers.set(id, number);
    return number;
  };
  const byNumber = (values: ReadonlyMap<string, number>): Map<string, number> =>
    new Map([...values].map(([id, value]) => [numberOf(id), value]));
  const numberedModel = ({ base, adjust, pinned, blocked, complementary }: ProductModel): ProductModel => ({
    base,
    adjust: byNumber(adjust),
    pinned: pinned?.map(numberOf),
    blocked: blocked?.map(numberOf),
    complementary: complementary?.map(numberOf),
  });
  const exclude = { ...settings.exclude, products: settings.exclude.products.map(numberOf) };

  return {
    products: catalog.products.map((product) => ({ ...product, id: numberOf(product.id) })),
    productMetafields(number: string): StoredMetafields {
      const values = products.get(catalog.products[Number(number) - 1].id);
      if (!values) return {};
      return {
        [nameOf(COUNTS)]: countsJson(byNumber(values.counts)),
        [nameOf(LIST)]: listJson(values.list.map(numberOf)),
        [nameOf(MODEL)]: values.model && modelJson(numberedModel(values.model)),
        [nameOf(COMPLEMENTARY)]: values.complementary && listJson(values.complementary.map(numberOf)),
      };
    },
    shopMetafields: {
      [nameOf(BEST_SELLERS)]: listJson(bestSellers.map(numberOf)),
      [nameOf(SETTINGS)]: JSON.stringify({ ...settings, exclude }),
    },
  };
}
