import { plural } from "../../support/wording.ts";
import { LARGEST_TEST_ORDER } from "../model/test-orders.ts";
import type { Estimate } from "./margin.ts";
import { SHOWN } from "./methods.ts";

/** With fewer, the margin of error is often as large as the figure. */
export const FEWEST_TEST_ORDERS = 100;
/** With fewer, one lucky cart moves the figure by several points. */
export const FEWEST_COLD_CARTS = 20;

export const formatShare = (share: number): string => `${(share * 100).toFixed(1)}%`;

/** `lead` is the model's over pair counts. */
export function verdictOf(testOrders: number, [ours, counts, sellers]: { hitRate: number }[], lead: Estimate): string {
  if (testOrders < FEWEST_TEST_ORDERS) {
    return (
      `There are too few orders to tell which method is best: the newest fifth of your orders gave ` +
      `${plural(testOrders, "test order")} of 2 to ${LARGEST_TEST_ORDER} products, and it takes about ${FEWEST_TEST_ORDERS}.`
    );
  }
  const found =
    `With one product hidden from an order, the ${SHOWN} suggestions held it ${formatShare(ours.hitRate)} of the time, ` +
    `against ${formatShare(counts.hitRate)} for pair counts and ${formatShare(sellers.hitRate)} for best sellers.`;
  return `${found} ${comparison(lead)} This measures prediction, not extra sales.`;
}

function comparison({ mean, margin }: Estimate): string {
  if (Math.abs(mean) <= margin) return "The difference from pair counts is small enough to be chance.";
  return mean > 0
    ? "The lead over pair counts is too large to be chance."
    : "On these orders, pair counts did better by more than chance.";
}
