import { plural } from "../../support/wording.ts";
import type { Evaluation } from "./evaluation.ts";
import { FEWEST_COLD_CARTS, formatShare } from "./verdict.ts";

/** The evaluation as a table for the terminal. */
export function describeEvaluation({ trainingOrders, testOrders, coldCarts, methods, verdict }: Evaluation): string {
  if (testOrders === 0) return verdict;
  const rows = [
    ["", "Hit@3", "Margin", "Coverage", "Cold carts"],
    ...methods.map(({ name, hitRate, margin, coverage, coldHitRate }) => [
      name,
      formatShare(hitRate),
      `±${formatShare(margin)}`,
      formatShare(coverage),
      coldCarts < FEWEST_COLD_CARTS ? "too few" : formatShare(coldHitRate ?? 0),
    ]),
  ];
  return [
    `Learned from the oldest ${plural(trainingOrders, "order")}, and tested on ${plural(testOrders, "later order")}.`,
    "",
    ...rows.map(([name, ...figures]) => name.padEnd(15) + figures.map((figure) => figure.padStart(12)).join("")),
    "",
    "Hit@3: how often a product hidden from an order was among 3 suggestions for the rest. The margin is 95%.",
    "Coverage: the share of your products that were suggested at least once.",
    `Cold carts: hit@3 where no product in the cart had sold before. The test had ${plural(coldCarts, "such cart")}.`,
    "",
    verdict,
  ].join("\n");
}
