import { type FitInput, fitModel } from "../model/fit.ts";
import { testOrdersOf } from "../model/test-orders.ts";
import { oldestBaskets, ordersPerProduct } from "../orders/baskets.ts";
import { canBeShown, noRules, type ShopRules } from "../shared/rules.ts";
import { estimate, estimateLead } from "./margin.ts";
import { bestSellerSuggester, drawerSuggester, pairCountSuggester, type Suggester } from "./methods.ts";
import { FEWEST_TEST_ORDERS, verdictOf } from "./verdict.ts";

const TRAINING_SHARE = 0.8;
/** Enough for a margin under one point. */
const MOST_TEST_ORDERS = 10_000;

/** Every rate is a share from 0 to 1. */
export interface MethodScore {
  method: "model" | "pair_counts" | "best_sellers";
  /** For people, such as "Pair counts". */
  name: string;
  /** hit@3: how often the hidden product was among the 3 suggestions. Each order weighs 1. */
  hitRate: number;
  /** Half the width of the 95% interval around `hitRate`. */
  margin: number;
  /** The share of the products that can be shown that it suggested at least once. */
  coverage: number;
  /** hit@3 on the cold carts alone, or null if there are none. */
  coldHitRate: number | null;
}

export interface Evaluation {
  /** The oldest orders, which the methods learned from. */
  trainingOrders: number;
  /** The later orders of 2 to 20 products that they were scored on. */
  testOrders: number;
  /** A test order makes one cart for each product that it hides. */
  carts: number;
  /** Carts in which no product had sold before. */
  coldCarts: number;
  /** The model, pair counts, best sellers. */
  methods: MethodScore[];
  /** False if there are too few test orders for the figures to mean much. */
  enoughOrders: boolean;
  /** What the figures mean, in plain words. */
  verdict: string;
}

interface TestCase {
  cart: number[];
  hidden: number;
  cold: boolean;
}

/** Fits and tunes afresh on the oldest orders, and scores on the rest. Pins and blocks are no part of any method. */
export function evaluate(input: Omit<FitInput, "earlier">, { exclude, ignoreSources, addOns }: ShopRules): Evaluation {
  const { catalog, baskets, progress } = input;
  const rules = { ...noRules(), exclude, ignoreSources, addOns };
  const trainingOrders = Math.floor(baskets.processedAt.length * TRAINING_SHARE);
  const training = oldestBaskets(baskets, trainingOrders);
  const showable = Uint8Array.from(catalog.products, (product) => Number(canBeShown(product, rules)));
  const sold = ordersPerProduct(training);
  const orders = testOrdersOf(baskets, trainingOrders, MOST_TEST_ORDERS)
    .map((order) => testCasesOf([...order], showable, sold))
    .filter((testCases) => testCases.length > 0);
  const testCases = orders.flat();
  const asked = new Set(testCases.flatMap(({ cart }) => cart));

  const model = fitModel({ ...input, baskets: training, earlier: undefined });
  progress?.step("Scoring on the later orders");
  const showableCount = showable.reduce((sum, flag) => sum + flag, 0);
  const ours = scoreMethod(orders, drawerSuggester(model, training, catalog, rules, asked), showableCount);
  const counts = scoreMethod(orders, pairCountSuggester(training, showable, asked), showableCount);
  const sellers = scoreMethod(orders, bestSellerSuggester(training, showable), showableCount);
  const methods: MethodScore[] = [
    { method: "model", name: "Bought Together", ...ours.score },
    { method: "pair_counts", name: "Pair counts", ...counts.score },
    { method: "best_sellers", name: "Best sellers", ...sellers.score },
  ];
  return {
    trainingOrders,
    testOrders: orders.length,
    carts: testCases.length,
    coldCarts: testCases.filter(({ cold }) => cold).length,
    methods,
    enoughOrders: orders.length >= FEWEST_TEST_ORDERS,
    verdict: verdictOf(orders.length, methods, estimateLead(ours.byOrder, counts.byOrder)),
  };
}

/** A product that cannot be shown today is never the answer: no method may suggest it. */
const testCasesOf = (order: number[], showable: Uint8Array, sold: Uint32Array): TestCase[] =>
  order
    .filter((hidden) => showable[hidden])
    .map((hidden) => {
      const cart = order.filter((product) => product !== hidden);
      return { cart, hidden, cold: cart.every((product) => sold[product] === 0) };
    });

function scoreMethod(
  orders: TestCase[][],
  suggest: Suggester,
  showableCount: number,
): { byOrder: number[]; score: Omit<MethodScore, "method" | "name"> } {
  const suggested = new Set<number>();
  const cold = { asked: 0, hit: 0 };
  const byOrder = orders.map((testCases) => {
    let hits = 0;
    for (const testCase of testCases) {
      const shown = suggest(testCase.cart);
      for (const product of shown) suggested.add(product);
      const hit = Number(shown.includes(testCase.hidden));
      hits += hit;
      if (!testCase.cold) continue;
      cold.asked += 1 / testCases.length;
      cold.hit += hit / testCases.length;
    }
    return hits / testCases.length;
  });
  const { mean: hitRate, margin } = estimate(byOrder);
  const coverage = suggested.size / Math.max(1, showableCount);
  return { byOrder, score: { hitRate, margin, coverage, coldHitRate: cold.asked ? cold.hit / cold.asked : null } };
}
