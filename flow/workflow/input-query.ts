import { COUNTED, COUNTS, type MetafieldName, SETTINGS } from "../../src/core/shared/metafields.ts";

/** Flow's queries take no arguments, so a single metafield is read through a name that the workflow declares. */
export interface Alias {
  owner: "Shop" | "Order" | "Product";
  handle: string;
  metafield: MetafieldName;
}

export interface InputQuery {
  text: string;
  aliases: Alias[];
}

const SETTINGS_ALIAS: Alias = { owner: "Shop", handle: "boughtTogetherSettings", metafield: SETTINGS };
const COUNTED_ALIAS: Alias = { owner: "Order", handle: "boughtTogetherCounted", metafield: COUNTED };
const COUNTS_ALIAS: Alias = { owner: "Product", handle: "boughtTogether", metafield: COUNTS };

const queryWith = (productMetafields: string): string => `query {
  shop {
    ${SETTINGS_ALIAS.handle} { value }
  }
  order {
    id
    createdAt
    test
    cancelledAt
    displayFinancialStatus
    sourceName
    ${COUNTED_ALIAS.handle} { value }
    lineItems {
      currentQuantity
      isGiftCard
      lineItemGroup { productId }
      product {
        id
        status
        publishedAt
        isGiftCard
        productType
        vendor
        tags
        priceRangeV2 { minVariantPrice { amount } }
        ${productMetafields}
      }
    }
  }
}
`;

/** Digests are known to come with the list of metafields, and a value must come from the same read as its digest. */
export const GUARDED_QUERY: InputQuery = {
  text: queryWith("metafields { namespace key value compareDigest }"),
  aliases: [SETTINGS_ALIAS, COUNTED_ALIAS],
};

/** With no digest to refuse the write, counts that a cut-off list left out would be lost. An alias always has them. */
export const BASIC_QUERY: InputQuery = {
  text: queryWith(`metafields { namespace key value }\n        ${COUNTS_ALIAS.handle} { value }`),
  aliases: [SETTINGS_ALIAS, COUNTED_ALIAS, COUNTS_ALIAS],
};
