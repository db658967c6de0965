import { moveHighestFirst } from "../../support/highest.ts";
import { MOST_WEIGHTS } from "../shared/metafields.ts";
import type { Layout } from "./overlap.ts";
import type { PartnerRows } from "./partner-rows.ts";
import { dropSpareSoldOut } from "./stock.ts";

/** What fits a metafield: each product's weights of largest magnitude, in no order. */
export function keepStrongest(
  { starts, partners }: Layout,
  weights: Float32Array,
  lowering: number,
  soldOut?: Uint8Array,
): PartnerRows {
  const productCount = starts.length - 1;
  const room = Math.min(weights.length, productCount * MOST_WEIGHTS);
  const kept: PartnerRows = {
    starts: new Uint32Array(productCount + 1),
    partners: new Uint32Array(room),
    weights: new Float32Array(room),
  };
  const row = new Uint32Array(productCount);
  const signed = new Float32Array(productCount);
  const magnitudes = new Float32Array(productCount);
  for (let product = 0, end = 0; product < productCount; product++) {
    let size = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) {
      row[size++] = partners[at];
      signed[partners[at]] = weights[at];
      magnitudes[partners[at]] = Math.abs(weights[at]);
    }
    size = dropSpareSoldOut(row, size, magnitudes, MOST_WEIGHTS, soldOut);
    moveHighestFirst(row, size, magnitudes, MOST_WEIGHTS);
    let dropped = 0;
    for (let at = MOST_WEIGHTS; at < size; at++) dropped = Math.max(dropped, signed[row[at]]);
    for (let at = 0; at < Math.min(size, MOST_WEIGHTS); at++, end++) {
      kept.partners[end] = row[at];
      kept.weights[end] = signed[row[at]] - lowering * dropped;
    }
    kept.starts[product + 1] = end;
  }
  return kept;
}
