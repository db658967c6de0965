import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { oldestBaskets } from "../orders/baskets.ts";
import { coldJudge } from "./cold-judge.ts";
import { createLearner, type Learner } from "./learner.ts";
import { agesInDays } from "./order-weights.ts";
import { Search, type Trial } from "./search.ts";
import { CHOICES, defaultModelSettings, forFewOrders, type ModelSettings, type SettingName } from "./settings.ts";
import { newestBaskets, testOrdersOf } from "./test-orders.ts";
import type { TrainingData } from "./training-data.ts";
import { scoreOrders } from "./trial-score.ts";

/** The newest fifth of the orders is held out. While that gives too few, so are the fifths before it, in turn. */
const HELD_OUT_FIFTHS = 3;
const ENOUGH = { orders: 2000, carts: 12_000 };
/** Every trial of a half-life weighs all orders again, so a very large shop tunes on its newest. */
const MOST_LINES = 600_000;
/** With fewer, a search would mostly follow chance. */
const FEWEST_TUNING_ORDERS = 200;

/** In 95% margins. A few hundred hidden products say less than thousands of orders, so they must show more. */
const CLEAR_GAIN = { onOrders: 0.5, onHiddenProducts: 1 };

const TIME: SettingName[] = ["trend", "trendDays", "halfLifeDays"];
const TEXT: SettingName[] = ["likeness", "similarProducts", "similarToPartners"];
const RIDGE: SettingName[] = ["ridge", "ridgeAnchor", "ridgeSizePower", "ridgeTilt"];
const COLD: SettingName[] = [
  "coldDamping",
  "coldSimilar",
  "coldBestSellers",
  "coldLikeness",
  "coldAffinity",
  "coldPrice",
];
/** The prior's parts move the best values of these, so they get a second turn. */
const SECOND_TURN: SettingName[] = ["damping", "smoothing", "likeness"];

/** Saved in the data folder as JSON. */
export interface Tuning {
  /** One sentence for the merchant on how the settings were chosen. */
  note: string;
  /** How many orders the store had then. */
  orders: number;
  settings: ModelSettings;
  trials: Trial[];
  /** Those of the cold prior, which are scored on products whose orders were hidden. */
  coldTrials?: Trial[];
}

interface Fold {
  learn: Learner;
  orders: Uint32Array[];
}

export function tune(all: TrainingData, progress?: Progress): Tuning {
  const orders = all.baskets.processedAt.length;
  const data = { ...all, baskets: newestBaskets(all.baskets, MOST_LINES) };
  const defaults = defaultModelSettings(data.baskets);
  const folds = foldsOf(data, defaults.ridge > 0);
  const heldOut = folds.reduce((sum, fold) => sum + fold.orders.length, 0);
  if (heldOut < FEWEST_TUNING_ORDERS) {
    const note = "There are too few orders of several products to tune on, so the model uses safe defaults.";
    return { note, orders, settings: forFewOrders(defaults), trials: [] };
  }

  const cold = data.text && tuneColdPrior(data, defaults, progress);
  // The regression is slow, so the shares that it starts from are tuned first, without it.
  const search = new Search(
    { ...(cold?.settings ?? defaults), ridge: 0 },
    (settings) => folds.flatMap((fold) => scoreOrders(fold.learn(settings).weights, fold.orders)),
    CLEAR_GAIN.onOrders,
    progress,
  );
  const isDated = agesInDays(data.baskets).some((age) => age > 0);
  const hasTypes = data.catalog.products.some(({ type }) => type);
  const idle = [...RIDGE, ...COLD, "lowering", ...(isDated ? [] : TIME), ...(data.text ? [] : TEXT)];
  if (!hasTypes) idle.push("typeAffinity");
  for (const setting of [...(Object.keys(CHOICES) as SettingName[]), ...SECOND_TURN]) {
    if (!idle.includes(setting) && (setting !== "trendDays" || search.settings.trend > 0)) search.walk(setting);
  }
  if (defaults.ridge > 0) {
    search.attempt("ridge", defaults.ridge, true);
    for (const setting of [...RIDGE, "ridge", "damping"] as const) search.walk(setting);
    // The shares alone were scored before, but must now stand against the regression.
    search.attempt("ridge", 0);
  }
  search.walk("lowering");

  const { settings, trials } = search;
  const tuned = `in ${plural(trials.length + (cold?.trials.length ?? 0), "trial")}`;
  const note = isDated
    ? `The model tuned itself ${tuned} on your latest orders.`
    : `The orders have no dates, so the safe default applies: all count alike. The rest was tuned ${tuned}.`;
  return { note, orders, settings, trials, ...(cold && { coldTrials: cold.trials }) };
}

function tuneColdPrior(data: TrainingData, defaults: ModelSettings, progress?: Progress): Search | undefined {
  const judge = coldJudge(data, defaults);
  if (!judge) return undefined;
  const search = new Search(defaults, judge, CLEAR_GAIN.onHiddenProducts, progress);
  for (const setting of [...COLD, ...COLD]) search.walk(setting);
  return search;
}

/** Each fold learns from the orders before its own, and from none after. */
function foldsOf(data: TrainingData, withRidge: boolean): Fold[] {
  const count = data.baskets.processedAt.length;
  const folds: Fold[] = [];
  const total = { orders: 0, carts: 0 };
  for (let fifth = 5; folds.length < HELD_OUT_FIFTHS; fifth--) {
    const [first, end] = [fifth - 1, fifth].map((fifths) => Math.floor((count * fifths) / 5));
    const orders = testOrdersOf(oldestBaskets(data.baskets, end), first, ENOUGH.orders);
    const wanted = new Uint8Array(data.baskets.productCount);
    for (const order of orders) for (const product of order) wanted[product] = 1;
    const learn = createLearner({ ...data, baskets: oldestBaskets(data.baskets, first) }, withRidge, wanted);
    folds.push({ learn, orders });
    total.orders += orders.length;
    total.carts += orders.reduce((sum, order) => sum + order.length, 0);
    if (total.orders >= ENOUGH.orders || total.carts >= ENOUGH.carts) break;
  }
  return folds;
}
