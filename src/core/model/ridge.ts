import { ageWeight, sizeWeight, typicalWeight } from "./order-weights.ts";
import { type Layout, type Overlap, overlapOf } from "./overlap.ts";
import type { ModelSettings } from "./settings.ts";
import type { IndexedData } from "./training-data.ts";

/** A larger order is no cart, weighs little and costs much. */
const LARGEST_ORDER = 60;
/** More steps than these did not change hit@3. */
const STEPS = { held: 6, throughOrders: 4 };

/** In a large cart, related products all vouch for the same partners. The regression takes that double counting out. */
export function regress(
  shop: IndexedData,
  layout: Layout,
  shares: Float32Array,
  settings: ModelSettings,
): Float32Array {
  const { baskets, ages } = shop;
  const weights = ages.map((age, basket) => {
    const size = baskets.starts[basket + 1] - baskets.starts[basket];
    if (size < 2 || size > LARGEST_ORDER) return 0;
    return ageWeight(age, settings.halfLifeDays) * sizeWeight(size) ** settings.ridgeSizePower;
  });
  const overlap = overlapOf(baskets, weights, layout);
  const anchor = shares.map((share) => share * settings.ridgeAnchor);
  const penalty = settings.ridge * typicalWeight(baskets, settings.ridgeSizePower);
  return solveRidge(overlap, layout, anchor, penalty, overlap.isHeld ? STEPS.held : STEPS.throughOrders);
}

/**
 * Predicts whether each product is in an order from the order's other products (EASE, Steck 2019), minimising the
 * weighted squared error plus `penalty` × |weights - anchor|². Each partner is a problem of its own. Conjugate
 * gradients solve them side by side, so the work follows the candidates and not the cube of the catalog.
 */
export function solveRidge(
  { multiply, diagonal }: Overlap,
  { starts, partners }: Layout,
  anchor: Float32Array,
  penalty: number,
  steps: number,
): Float32Array {
  const size = anchor.length;
  const weights = anchor.slice();
  const scaling = new Float32Array(size);
  for (let product = 0; product < diagonal.length; product++) {
    scaling.fill(1 / (diagonal[product] + penalty), starts[product], starts[product + 1]);
  }
  const gradient = new Float32Array(size);
  multiply(weights, gradient, true);
  const direction = new Float32Array(size);
  const change = new Float32Array(size);
  let lastError = new Float64Array(diagonal.length);

  for (let step = 0; step < steps; step++) {
    const error = new Float64Array(diagonal.length);
    for (let at = 0; at < size; at++) error[partners[at]] += gradient[at] * gradient[at] * scaling[at];
    for (let at = 0; at < size; at++) {
      direction[at] = ratio(error[partners[at]], lastError[partners[at]]) * direction[at] - gradient[at] * scaling[at];
      change[at] = penalty * direction[at];
    }
    multiply(direction, change);
    const curvature = new Float64Array(diagonal.length);
    for (let at = 0; at < size; at++) curvature[partners[at]] += direction[at] * change[at];
    for (let at = 0; at < size; at++) {
      const length = ratio(error[partners[at]], curvature[partners[at]]);
      weights[at] += length * direction[at];
      gradient[at] += length * change[at];
    }
    lastError = error;
  }
  return weights;
}

/** A problem that is already solved has nothing left to divide. */
const ratio = (top: number, bottom: number): number => (bottom > 1e-30 ? top / bottom : 0);
