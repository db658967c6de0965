import { type Catalog, productById } from "../catalog/catalog.ts";
import type { Product } from "../shared/product.ts";
import { type HeldHistory, LINE_FACTS } from "./held-history.ts";

/** A product's page can change, so only its latest orders are looked at. */
const LATEST_ORDERS = 40;
/** One order is enough: a needless Choose link costs a click, and a wrong Add button costs an order without its photo. */
const FEWEST_WITH_PROPERTY = 1;
const SMALLEST_SHARE_WITH_PROPERTY = 0.8;

type Tally = Record<keyof typeof LINE_FACTS | "orders", number>;

/** Adds what the order lines show of each product. Where the API has shown no line, `earlier` may know. */
export function withLineFacts(catalog: Catalog, history: HeldHistory, earlier: Catalog | undefined): Catalog {
  const { productIds, items, lineFacts } = history;
  const tallies = productIds.map(
    (): Tally => ({ orders: 0, shipped: 0, notShipped: 0, withProperty: 0, withoutProperty: 0 }),
  );
  for (let line = items.length - 1; line >= 0; line--) {
    const [facts, tally] = [lineFacts[line], tallies[items[line]]];
    if (facts === 0) continue;
    if (tally.orders++ < LATEST_ORDERS) tally[facts & LINE_FACTS.shipped ? "shipped" : "notShipped"]++;
    // Lines from our own Add button have neither fact, and must not push out those that have one.
    if (tally.withProperty + tally.withoutProperty === LATEST_ORDERS) continue;
    if (facts & LINE_FACTS.withProperty) tally.withProperty++;
    else if (facts & LINE_FACTS.withoutProperty) tally.withoutProperty++;
  }
  const byId = new Map(productIds.map((id, at) => [id, tallies[at]]));
  const products = catalog.products.map((product): Product => {
    const tally = byId.get(product.id);
    if (!tally?.orders) {
      const { needsShipping, personalised } = (earlier && productById(earlier, product.id)) ?? {};
      return { ...product, needsShipping, personalised };
    }
    const { shipped, notShipped, withProperty, withoutProperty } = tally;
    const fewest = Math.max(FEWEST_WITH_PROPERTY, SMALLEST_SHARE_WITH_PROPERTY * (withProperty + withoutProperty));
    return { ...product, needsShipping: shipped >= notShipped, personalised: withProperty >= fewest || undefined };
  });
  return { ...catalog, products };
}
