import { seededRandom } from "../../../src/support/random.ts";
import { DAY } from "./shop.ts";

/** Products in groups of ten, with a few best sellers, and a function that fills a basket mostly from one group. */
export function addSeededCatalog(store, products, seed) {
  const random = seededRandom(seed);
  const skewed = (count) => Math.floor(count * random() ** 2);
  const idOf = (position) => String(8_000_000_000_000 + position);
  for (let at = 0; at < products; at++) {
    store.addProduct({
      id: idOf(at),
      title: `Range${Math.floor(at / 10)} style${at % 37} item`,
      type: `Type ${at % 10}`,
    });
  }
  return () => {
    const group = skewed(Math.floor(products / 10)) * 10;
    return Array.from({ length: 1 + skewed(5) }, () => idOf(random() < 0.8 ? group + skewed(10) : skewed(products)));
  };
}

export function addSeededOrders(store, nextBasket, orders, days) {
  const start = store.now() - (days + 1) * DAY;
  for (let at = 0; at < orders; at++) store.addOrder(nextBasket(), { createdAt: start + (at / orders) * days * DAY });
}
