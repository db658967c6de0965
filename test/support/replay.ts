import { addOrder } from "../../flow/script/counts.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { estimate, estimateLead } from "../../src/core/evaluation/margin.ts";
import { fitModel } from "../../src/core/model/fit.ts";
import { testOrdersOf } from "../../src/core/model/test-orders.ts";
import { oldestBaskets } from "../../src/core/orders/baskets.ts";
import { publishedValues } from "../../src/core/publishing/product-values.ts";
import { CAPS } from "../../src/core/shared/metafields.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { rankList } from "../../src/core/shared/score.ts";

/** Fits on the oldest 60% of the orders, lets Flow's own code add the next 20%, and gives hit@3 on the rest. */
export function replayFlow(input) {
  const { baskets, catalog, listable } = input;
  const [fitted, flowed] = [0.6, 0.8].map((share) => Math.floor(baskets.processedAt.length * share));
  const idsOf = (positions) => Array.from(positions, (position) => catalog.products[position].id);
  const tests = testOrdersOf(baskets, flowed, Infinity).map(idsOf);
  const hitsOf = (published) =>
    tests.map((order) => {
      const isFound = (hidden) => {
        const cart = order.filter((id) => id !== hidden);
        return suggestForCart(cart, catalog, published, 3).some(({ product }) => product.id === hidden);
      };
      return order.filter(isFound).length / order.length;
    });

  const published = publish(input, fitted);
  const leftAlone = hitsOf(published);
  for (let basket = fitted; basket < flowed; basket++) {
    const order = idsOf(baskets.items.subarray(baskets.starts[basket], baskets.starts[basket + 1]));
    if (order.length < 2 || order.length > CAPS.orderProducts) continue;
    for (const id of order) {
      const { counts: stored, model, list } = published.products.get(id) ?? { counts: new Map(), list: [] };
      const partners = order.filter((partner) => partner !== id);
      const counts = addOrder(stored, partners, CAPS.counts, (partner) => Boolean(model?.adjust.has(partner)));
      const candidates = [...list, ...partners.filter((partner) => listable[catalog.positions.get(partner)])];
      published.products.set(id, { counts, model, list: rankList({ counts, model }, candidates, CAPS.list) });
    }
  }
  const withFlow = hitsOf(published);
  return {
    leftAlone: estimate(leftAlone).mean,
    withFlow: estimate(withFlow).mean,
    change: estimateLead(withFlow, leftAlone),
    refitted: estimate(hitsOf(publish(input, flowed))).mean,
  };
}

function publish(input, orders) {
  const baskets = oldestBaskets(input.baskets, orders);
  return publishedValues({ model: fitModel({ ...input, baskets }), baskets, catalog: input.catalog, rules: noRules() });
}
