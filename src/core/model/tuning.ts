import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { estimate, estimateLead } from "../evaluation/margin.ts";
import { oldestBaskets } from "../orders/baskets.ts";
import { createLearner, type Learner } from "./learner.ts";
import { agesInDays } from "./order-weights.ts";
import { CHOICES, defaultModelSettings, forFewOrders, type ModelSettings, type SettingName } from "./settings.ts";
import { testOrdersOf } from "./test-orders.ts";
import type { TrainingData } from "./training-data.ts";
import { scoreOrders } from "./trial-score.ts";

/** The newest fifth of the orders is held out. While that gives too few, so are the fifths before it, in turn. */
const HELD_OUT_FIFTHS = 3;
const ENOUGH = { orders: 2000, carts: 12_000 };
/** With fewer, a search would mostly follow chance. */
const FEWEST_TUNING_ORDERS = 200;
/** A change is kept if its gain passes this share of its own 95% margin: about one standard error. */
const CLEAR_GAIN = 0.5;

const TIME: SettingName[] = ["trend", "trendDays", "halfLifeDays"];
const TEXT: SettingName[] = ["likeness", "similarProducts", "similarToPartners"];
const RIDGE: SettingName[] = ["ridge", "ridgeAnchor", "ridgeSizePower", "ridgeTilt"];
/** The prior's parts move the best values of these, so they get a second turn. */
const SECOND_TURN: SettingName[] = ["damping", "smoothing", "likeness"];

export interface Trial {
  /** Missing on the first trial, which scores the defaults. */
  setting?: SettingName;
  value?: number;
  score: number;
  kept: boolean;
}

/** Saved in the data folder as JSON. */
export interface Tuning {
  /** One sentence for the merchant on how the settings were chosen. */
  note: string;
  /** How many orders the store had then. */
  orders: number;
  settings: ModelSettings;
  trials: Trial[];
}

interface Fold {
  learn: Learner;
  orders: Uint32Array[];
}

/** Moves one setting at a time by one step, and goes on in that direction while the later orders score clearly better. */
export function tune(data: TrainingData, progress?: Progress): Tuning {
  const defaults = defaultModelSettings(data.baskets);
  const orders = data.baskets.processedAt.length;
  const folds = foldsOf(data, defaults.ridge > 0);
  const heldOut = folds.reduce((sum, fold) => sum + fold.orders.length, 0);
  if (heldOut < FEWEST_TUNING_ORDERS) {
    const note = "There are too few orders of several products to tune on, so the model uses safe defaults.";
    return { note, orders, settings: forFewOrders(defaults), trials: [] };
  }

  const scoresOf = (settings: ModelSettings): number[] =>
    folds.flatMap((fold) => scoreOrders(fold.learn(settings), fold.orders));
  // The regression is slow, so the shares that it starts from are tuned first, without it.
  let settings = { ...defaults, ridge: 0 };
  let best = scoresOf(settings);
  const trials: Trial[] = [{ score: meanOf(best), kept: true }];
  const tried = new Set<string>();
  const attempt = (setting: SettingName, value: number, isDefault: boolean = false): boolean => {
    const changed = { ...settings, [setting]: value };
    if (tried.has(JSON.stringify(changed))) return false;
    tried.add(JSON.stringify(changed));
    progress?.update(`trial ${trials.length}`);
    const scores = scoresOf(changed);
    const lead = estimateLead(scores, best);
    const kept = isDefault || lead.mean > CLEAR_GAIN * lead.margin;
    trials.push({ setting, value, score: meanOf(scores), kept });
    if (kept) [settings, best] = [changed, scores];
    return kept;
  };
  const search = (setting: SettingName): void => {
    if (setting === "trendDays" && settings.trend === 0) return;
    const choices = CHOICES[setting];
    const start = choices.indexOf(settings[setting]);
    for (const step of [1, -1]) {
      let at = start;
      while (choices[at + step] !== undefined && attempt(setting, choices[at + step])) at += step;
      if (at !== start) return;
    }
  };

  const isDated = agesInDays(data.baskets).some((age) => age > 0);
  const hasTypes = data.catalog.products.some(({ type }) => type);
  const idle = [...RIDGE, "lowering", ...(isDated ? [] : TIME), ...(data.text ? [] : TEXT)];
  if (!hasTypes) idle.push("typeAffinity");
  for (const setting of [...(Object.keys(CHOICES) as SettingName[]), ...SECOND_TURN]) {
    if (!idle.includes(setting)) search(setting);
  }
  if (defaults.ridge > 0) {
    attempt("ridge", defaults.ridge, true);
    for (const setting of [...RIDGE, "ridge", "damping"] as const) search(setting);
    // The shares alone were scored before, but must now stand against the regression.
    tried.clear();
    attempt("ridge", 0);
  }
  search("lowering");

  const tuned = `in ${plural(trials.length, "trial")}`;
  const note = isDated
    ? `The model tuned itself ${tuned} on your latest orders.`
    : `The orders have no dates, so the safe default applies: all count alike. The rest was tuned ${tuned}.`;
  return { note, orders, settings, trials };
}

const meanOf = (scores: number[]): number => Number(estimate(scores).mean.toFixed(5));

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
