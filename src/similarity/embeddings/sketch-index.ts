import { seededRandom } from "../../support/random.ts";
import { closestList } from "../closest.ts";

const WORDS = 16;
const BITS = WORDS * 32;
const TAPS = 4;
/** How many sketches one product's search compares. It keeps the work close to linear in the size of the catalog. */
const SKETCH_BUDGET = 4000;
const PRODUCTS_PER_CELL = 128;
const MOST_CELLS = 1024;

/**
 * Shortlists neighbours without touching the vectors. A sketch records which side of some random planes a vector is
 * on, so close vectors share most bits (Charikar, 2002). Products are grouped in cells around evenly spaced leaders,
 * and a search reads the nearest cells first.
 */
export class SketchIndex {
  private readonly sketches: Int32Array;
  private readonly leaders: number[];
  private readonly cells: number[][];

  /** `scales` bring each vector to length 1. */
  constructor(vectors: Int8Array[], scales: Float64Array) {
    this.sketches = sketchAll(vectors, scales);
    const cellCount = Math.min(MOST_CELLS, Math.ceil(vectors.length / PRODUCTS_PER_CELL));
    this.leaders = Array.from({ length: cellCount }, (_, cell) => Math.floor((cell * vectors.length) / cellCount));
    this.cells = this.leaders.map((): number[] => []);
    for (let product = 0; product < vectors.length; product++) {
      this.cells[this.nearestCells(product, 1)[0]].push(product);
    }
  }

  shortlist(product: number, count: number, accept?: (other: number) => boolean): number[] {
    const shortlist = closestList(count);
    let budget = SKETCH_BUDGET;
    for (const cell of this.nearestCells(product, (2 * SKETCH_BUDGET) / PRODUCTS_PER_CELL)) {
      const members = this.cells[cell];
      const length = Math.min(members.length, budget);
      // Where a cell is too large to read, each product reads another part of it.
      for (let step = 0, at = product % members.length; step < length; step++, at++) {
        const other = members[at < members.length ? at : at - members.length];
        const agreement = this.agreement(product, other);
        if (agreement >= shortlist.floor && other !== product && (!accept || accept(other))) {
          shortlist.offer(other, agreement);
        }
      }
      budget -= length;
    }
    return shortlist.items;
  }

  private nearestCells(product: number, count: number): number[] {
    const nearest = closestList(Math.ceil(count));
    for (let cell = 0; cell < this.leaders.length; cell++)
      nearest.offer(cell, this.agreement(product, this.leaders[cell]));
    return nearest.items;
  }

  /** The number of equal bits. */
  private agreement(a: number, b: number): number {
    const { sketches } = this;
    let different = 0;
    for (let word = 0; word < WORDS; word++) {
      let bits = sketches[a * WORDS + word] ^ sketches[b * WORDS + word];
      bits -= (bits >>> 1) & 0x55555555;
      bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
      different += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return BITS - different;
  }
}

function sketchAll(vectors: Int8Array[], scales: Float64Array): Int32Array {
  const dimensions = vectors[0].length;
  // The planes pass through the catalog's centre: its products would all be on one side of most others.
  const centre = new Float64Array(dimensions);
  for (let product = 0; product < vectors.length; product++) {
    const share = scales[product] / vectors.length;
    for (let at = 0; at < dimensions; at++) centre[at] += vectors[product][at] * share;
  }
  const random = seededRandom(1);
  const taps = Uint32Array.from({ length: BITS * TAPS }, () => random() * dimensions);
  const signs = Int8Array.from(taps, () => (random() < 0.5 ? -1 : 1));
  const offsets = new Float64Array(BITS);
  for (let tap = 0; tap < taps.length; tap++) offsets[Math.floor(tap / TAPS)] += signs[tap] * centre[taps[tap]];

  const sketches = new Int32Array(vectors.length * WORDS);
  for (let product = 0; product < vectors.length; product++) {
    const vector = vectors[product];
    for (let bit = 0; bit < BITS; bit++) {
      let side = 0;
      for (let tap = bit * TAPS; tap < (bit + 1) * TAPS; tap++) side += signs[tap] * vector[taps[tap]];
      sketches[product * WORDS + (bit >>> 5)] |= Number(side * scales[product] > offsets[bit]) << (bit & 31);
    }
  }
  return sketches;
}
