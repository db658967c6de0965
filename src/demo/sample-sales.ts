import { type Catalog, productById } from "../core/catalog/catalog.ts";
import { suggestForCart } from "../core/drawer.ts";
import { parseMoney } from "../core/sales/money.ts";
import type { Placement, SoldLine, SoldOrder } from "../core/sales/orders.ts";
import { salesPeriod } from "../core/sales/period.ts";
import { type Sales, sumSales } from "../core/sales/sales.ts";
import { orderState } from "../core/shared/counting-rule.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { seededRandom } from "../support/random.ts";
import type { SampleOrder } from "./sample-orders.ts";

const SEED = 16;
const TAGGING_BEGAN = "2025-10-13";
const CURRENCY = "USD";
const CARDS = 3;
/** Of the products that the drawer would have shown for the order's first product. */
const ADDED_FROM_CART = 0.25;
const ADDED_FROM_PAGE = 0.12;

/** The real sums over the sample shop's last weeks. Which of their lines were added from a suggestion is invented. */
export function sampleSales(placed: SampleOrder[], catalog: Catalog, published: PublishedValues): Sales {
  const random = seededRandom(SEED);
  const drawPlacement = (): Placement | undefined => {
    const draw = random();
    if (draw < ADDED_FROM_CART) return "cart";
    return draw < ADDED_FROM_CART + ADDED_FROM_PAGE ? "product_page" : undefined;
  };
  const toSoldOrder = ({ createdAt, cancelled, refunded, lines }: SampleOrder, at: number): SoldOrder => {
    const shown = suggestForCart([lines[0].handle ?? ""], catalog, published, CARDS).map(({ product }) => product.id);
    return {
      id: String(at),
      name: String(at),
      processedAt: createdAt,
      state: orderState({ cancelled, financialStatus: refunded ? "refunded" : "paid" }),
      currency: CURRENCY,
      lines: lines.flatMap(({ handle = "", name, price, quantity }): SoldLine[] => {
        const product = productById(catalog, handle);
        if (!product || product.giftCard) return [];
        const placement = shown.includes(handle) ? drawPlacement() : undefined;
        return [{ product, title: name, units: quantity, revenue: parseMoney(price) * BigInt(quantity), placement }];
      }),
    };
  };
  const period = salesPeriod(TAGGING_BEGAN, placed[placed.length - 1].createdAt, undefined);
  const orders = placed.filter(({ createdAt }) => createdAt >= period.start).map(toSoldOrder);
  return sumSales(orders, { period, currency: CURRENCY, rules: published.settings }).sales;
}
