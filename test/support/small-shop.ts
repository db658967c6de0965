import { DAY, setUpStore } from "./fake-store/index.ts";

export const [KETTLE, FILTER, BEANS, MUG, SCALE] = ["101", "102", "103", "104", "105"];

export const RECENT_ONLY = ["read_orders", "write_products"];

/** Five products and 24 orders of the last month, few enough to count by eye. */
export async function smallShop(properties = {}) {
  const setting = await setUpStore(properties);
  const { store } = setting;
  store.addProduct({ id: KETTLE, title: "Kettle", type: "Gear", vendor: "Acme" });
  store.addProduct({ id: FILTER, title: "Paper Filters", type: "Supplies", vendor: "Acme" });
  store.addProduct({ id: BEANS, title: "House Beans", type: "Coffee", vendor: "Roastery" });
  store.addProduct({ id: MUG, title: "Mug", type: "Cups", vendor: "Pottery", tags: ["Fragile"] });
  store.addProduct({ id: SCALE, title: "Scale", type: "Tools", vendor: "Acme" });
  const baskets = [
    ...Array(12).fill([KETTLE, FILTER]),
    ...Array(6).fill([KETTLE, BEANS]),
    ...Array(3).fill([BEANS, MUG]),
    ...Array(3).fill([SCALE]),
  ];
  // Spread out, so that no pair is newer than another.
  for (const at of baskets.keys()) store.addOrder(baskets[(at * 7) % 24], { createdAt: store.now() - (30 - at) * DAY });
  return setting;
}
