import { countsJson, listJson, parseCounts, parseList, parseModel } from "../../src/core/shared/metafield-json.ts";
import { COUNTS, LIST, MODEL, type ProductValues, type ShopSettings } from "../../src/core/shared/metafields.ts";
import { canBeListed } from "../../src/core/shared/rules.ts";
import { rankList } from "../../src/core/shared/score.ts";
import type { BasketProduct } from "./basket.ts";
import { addOrder } from "./counts.ts";
import { type FlowProduct, isBlank, metafieldOf } from "./input.ts";

/** A new metafield value for one product. */
export interface Update {
  product: FlowProduct;
  value: string;
}

export interface Updates {
  counts: Update[];
  /** Only the lists that changed. */
  lists: Update[];
}

export function updatesFor(basket: BasketProduct[], settings: ShopSettings): Updates {
  const updates: Updates = { counts: [], lists: [] };
  for (const { id, read: product } of basket) {
    const countsValue = product.boughtTogether?.value ?? metafieldOf(product, COUNTS)?.value;
    const stored = isBlank(countsValue) ? new Map<string, number>() : parseCounts(countsValue);
    if (!stored) {
      console.log(`Product ${id} is left alone: its counts cannot be read.`);
      continue;
    }
    const modelValue = metafieldOf(product, MODEL)?.value;
    const model = parseModel(modelValue);
    // A broken or newer model may need any count, and may pin or block any product.
    const unknownModel = !model && !isBlank(modelValue);
    const mustStay = (partner: string): boolean => unknownModel || Boolean(model?.adjust.has(partner));
    const partners = basket.filter((partner) => partner.id !== id);
    const counts = addOrder(stored, idsOf(partners), settings.caps.counts, mustStay);
    updates.counts.push({ product, value: countsJson(counts) });

    const listValue = metafieldOf(product, LIST)?.value;
    const oldList = isBlank(listValue) ? [] : parseList(listValue);
    if (unknownModel || !oldList) {
      console.log(`Product ${id} keeps its list: its ${oldList ? "model" : "list"} cannot be read.`);
      continue;
    }
    const list = newList({ counts, model, list: oldList }, partners, settings);
    // Shopify may refuse an empty list, and with it the other products' lists.
    if (list.length > 0 && list.join() !== oldList.join()) updates.lists.push({ product, value: listJson(list) });
  }
  return updates;
}

/** Ids in the counts may be drafts or deleted, so only the old list and this order's products are candidates. */
function newList(values: ProductValues, partners: BasketProduct[], settings: ShopSettings): string[] {
  const inOrder = idsOf(partners);
  const fromBefore = values.list.filter((id) => !inOrder.includes(id)).map((id) => ({ id }));
  const candidates = [...fromBefore, ...partners].filter((product) => canBeListed(product, settings));
  return rankList(values, idsOf(candidates), settings.caps.list);
}

const idsOf = (products: { id: string }[]): string[] => products.map(({ id }) => id);
