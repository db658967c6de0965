// What the terminal, the CSV file and the report all say about sales.
import { plural } from "../../support/wording.ts";
import type { Placement } from "./orders.ts";
import { countDays, DAYS_A_WEEK } from "./period.ts";
import type { Sales } from "./sales.ts";

export const PLACEMENT_NAMES: Record<Placement, string> = { cart: "Cart", product_page: "Product page" };

export const WHAT_IT_MEANS =
  "These are sales through suggestions, not proof of growth: some shoppers would have bought anyway.";

/** "7.4%". It says 0% only for none and 100% only for all. */
export function formatSalesShare(share: number): string {
  if (share === 0 || share === 1) return `${share * 100}%`;
  return share < 0.001 ? "<0.1%" : `${Math.min(share * 100, 99.9).toFixed(1)}%`;
}

/** What a reader needs to know before comparing these figures with others. */
export function salesCaveats(sales: Sales, showDay: (day: string) => string): string[] {
  const { period, orders, weeks, firstCredited, incomplete } = sales;
  const caveats: string[] = [];
  if (incomplete) caveats.push("Shopify sent fewer orders than it counts, so some are missing. Run `sales` again.");
  if (period.askedFrom) {
    caveats.push(
      `These figures start on ${showDay(period.from)}, not on ${showDay(period.askedFrom)}, because Shopify shows ` +
        "this app only the last 60 days of orders.",
    );
  }
  if (firstCredited && countDays({ from: weeks[0].from, to: firstCredited }) > DAYS_A_WEEK) {
    caveats.push(
      `The first tagged line is from ${showDay(firstCredited)}. If tagging began then, the days before it lower ` +
        `the shares: leave them out with \`sales --since ${firstCredited}\`.`,
    );
  }
  if (orders.renewals > 0) {
    caveats.push(`The totals include ${plural(orders.renewals, "subscription renewal")}. Renewals earn no credit.`);
  }
  return caveats;
}
