import { sales } from "../../src/jobs/sales.ts";
import { setUpStore } from "../support/fake-store/index.ts";
import { jobOptions } from "../support/jobs.ts";

export const [CART, PAGE] = [["_bought_together"], ["_bought_together_bundle"]];
/** Ids of 19 digits that differ only in the last, which a number would lose. */
export const [KETTLE, FILTER, MUG, CARD] = [1, 2, 3, 4].map((last) => `922337203685477580${last}`);
/** A Wednesday. */
export const NOW = Date.parse("2025-11-12T15:00:00Z");

/** A store with four products and a clock at `NOW`, and a function that runs `sales` on it in this process. */
export async function salesShop(properties = {}) {
  const setting = await setUpStore({ clockAhead: NOW - Date.now(), ...properties });
  const { store, dataFolder } = setting;
  store.addProduct({ id: KETTLE, title: "Kettle", price: 40 });
  store.addProduct({ id: FILTER, title: "Paper Filters", price: 5.5 });
  store.addProduct({ id: MUG, title: "Mug", price: 10, tags: ["Free Gift"] });
  store.addProduct({ id: CARD, title: "Gift Card", price: 25, giftCard: true });
  const warnings = [];
  const progress = { step() {}, update() {}, warn: (message) => warnings.push(message) };
  const options = { ...jobOptions(store, dataFolder), progress };
  return { ...setting, warnings, options, sum: (more = {}) => sales({ ...options, ...more }) };
}
