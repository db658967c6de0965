import { shopSettings } from "../../src/core/publishing/product-values.ts";
import { listJson } from "../../src/core/shared/metafield-json.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { FakeStore } from "../support/fake-store/server.ts";
import { gid, SHOP_GID } from "../support/fake-store/shop.ts";

/** `count` ids from `first` on. */
export const idsFrom = (first, count) => Array.from({ length: count }, (_, at) => String(first + at));

export const each = (ids, value) => Object.fromEntries(ids.map((id) => [id, value]));

const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value));

/** A fake store with no server, and short ways to put our metafields in it. Text is stored as it is. */
export class FlowShop extends FakeStore {
  constructor(productIds = idsFrom(1, 9)) {
    super();
    for (const id of productIds) this.addProduct({ id });
    this.setSettings({});
  }

  setCounts(id, counts) {
    this.setMetafield({ ownerId: gid("Product", id), key: "bought_together", value: asText(counts) });
  }

  setModel(id, model) {
    const value = asText(typeof model === "string" ? model : { version: 1, base: 50, adjust: {}, ...model });
    this.setMetafield({ ownerId: gid("Product", id), key: "bought_together_model", value });
  }

  setList(id, list) {
    const value = typeof list === "string" ? list : listJson(list);
    const ownerId = gid("Product", id);
    this.setMetafield({ ownerId, key: "bought_together_products", type: "list.product_reference", value });
  }

  setSettings(changes) {
    const defaults = shopSettings(noRules(), undefined);
    const settings = { ...defaults, ...changes, exclude: { ...defaults.exclude, ...changes.exclude } };
    const value = asText(typeof changes === "string" ? changes : settings);
    this.setMetafield({ ownerId: SHOP_GID, key: "bought_together_settings", value });
  }

  countsText(id) {
    return this.stored(gid("Product", id), "bought_together")?.value;
  }

  list(id) {
    return this.value(id, "bought_together_products");
  }
}

export const isMarked = (store, order) =>
  store.stored(gid("Order", order.id), "bought_together_counted")?.value === "true";
