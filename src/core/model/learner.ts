import { type Candidates, findCandidates, recounted } from "./candidates.ts";
import { coldPriors } from "./cold-prior.ts";
import { weighOrders } from "./evidence.ts";
import type { PartnerRows } from "./partner-rows.ts";
import { type PopularPartners, popularPartners } from "./popular.ts";
import { regress } from "./ridge.ts";
import type { ModelSettings } from "./settings.ts";
import { priors, smoothedShares, tilts } from "./shares.ts";
import { keepStrongest } from "./strongest.ts";
import { indexTrainingData, type TrainingData } from "./training-data.ts";
import { salesTrends } from "./trend.ts";

/** Candidates a product. The regression needs more, and in a small catalog it takes them all. */
export const WIDTH = { plain: 48, ridge: 80, wholeCatalog: 256 };

export interface Learned {
  /** At most `MOST_WEIGHTS` a product, on the scale of a share of its pairs. */
  weights: PartnerRows;
  popular: PopularPartners;
}

export type Learner = (settings: ModelSettings) => Learned;

/**
 * The model's steps in order. Each keeps its latest results, so a trial repeats only the steps that its setting
 * touches. Without `withRidge`, it may leave out the rows that are not `wanted`.
 */
export function createLearner(data: TrainingData, withRidge: boolean, wanted?: Uint8Array): Learner {
  const shop = indexTrainingData(data);
  const { productCount } = data.baskets;
  const ridgeWidth = productCount <= WIDTH.wholeCatalog ? productCount : WIDTH.ridge;
  const width = withRidge ? ridgeWidth : WIDTH.plain;
  const remember = memory();
  let shortlisted: Candidates | undefined;

  return (settings: ModelSettings): Learned => {
    const { halfLifeDays, trendDays, trend, damping, likeness, ridgeTilt, lowering, ...rest } = settings;
    const evidence = remember("evidence", [halfLifeDays], () => weighOrders(shop, halfLifeDays, width));
    const candidates = remember("candidates", [evidence], () => {
      if (withRidge) return findCandidates(shop, evidence, width);
      // With small carts this is the slowest step, and another half-life hardly changes who the candidates are.
      shortlisted = shortlisted ? recounted(shortlisted, evidence) : findCandidates(shop, evidence, width, wanted);
      return shortlisted;
    });
    const trends = remember("trends", [evidence, trendDays], () => salesTrends(shop, evidence, trendDays));
    const tilt = remember("tilt", [candidates, trends, trend, damping, likeness], () =>
      tilts(candidates, evidence, trends, settings),
    );
    const mix = [rest.similarProducts, rest.similarToPartners, rest.bestSellers, rest.typeAffinity];
    const prior = remember("prior", [candidates, ...mix], () => priors(candidates, evidence, settings));
    // The cold settings are tuned beforehand, so no trial here changes them.
    const cold = remember("cold", [candidates], () => coldPriors(shop, candidates, evidence, settings));
    const shares = remember("shares", [prior, cold, tilt, rest.smoothing], () =>
      smoothedShares(shop, candidates, evidence, { prior, cold, tilt }, rest.smoothing),
    );
    const regressed = (): Float32Array =>
      remember("ridge", [shares, rest.ridge, rest.ridgeAnchor, rest.ridgeSizePower], () =>
        regress(shop, candidates, shares, settings),
      );
    const weights = rest.ridge === 0 ? shares : tiltAgain(regressed(), tilt, ridgeTilt);
    return {
      weights: keepStrongest(candidates, weights, lowering, data.soldOut),
      popular: popularPartners(shop, candidates, evidence, settings),
    };
  };
}

/** Like the first tilt, it keeps the overall scale. */
function tiltAgain(weights: Float32Array, tilt: Float32Array, power: number): Float32Array {
  const tilted = weights.map((weight, at) => (weight > 0 ? weight * tilt[at] ** power : weight));
  const positive = (values: Float32Array): number => values.reduce((sum, value) => sum + Math.max(0, value), 0);
  const scale = positive(weights) / (positive(tilted) || 1);
  return tilted.map((weight) => (weight > 0 ? weight * scale : weight));
}

/** Three results a step are enough: those of the best settings so far, and of a trial to each side. */
function memory(): <Result>(step: string, inputs: unknown[], compute: () => Result) => Result {
  const steps = new Map<string, { inputs: unknown[]; result: unknown }[]>();
  return <Result>(step: string, inputs: unknown[], compute: () => Result): Result => {
    const known = steps.get(step) ?? [];
    const same = known.find((entry) => entry.inputs.every((input, at) => input === inputs[at]));
    const entry = same ?? { inputs, result: compute() };
    steps.set(step, [entry, ...known.filter((other) => other !== entry)].slice(0, 3));
    return entry.result as Result;
  };
}
