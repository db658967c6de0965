import type { WeightedPartner } from "../../core/model/partner-rows.ts";
import { moveHighestFirst } from "../../support/highest.ts";
import { closestOf } from "../closest.ts";
import type { ProductVectors, TextInput } from "../product-vectors.ts";
import { placeOf, type SparseRows, transpose } from "./sparse-rows.ts";
import { loadTermTable } from "./term-cache.ts";
import type { TermTable } from "./term-table.ts";

/** How many index entries one product's search may read. It keeps the work linear in the size of the catalog. */
const ENTRY_BUDGET = 3000;
const SHORTLIST_FACTOR = 2;

export class TermVectors implements ProductVectors {
  readonly substituteCosine: number = 0.35;
  readonly table: TermTable;
  /** For each term, the products that hold it. */
  readonly holders: SparseRows;
  private readonly sums: Float32Array;
  private readonly touched: Uint32Array;
  /** One product's vector, with a place for every term. */
  private readonly spread: Float32Array;
  private spreadProduct: number = -1;

  static async of(input: TextInput): Promise<TermVectors> {
    return new TermVectors(await loadTermTable(input));
  }

  private constructor(table: TermTable) {
    this.table = table;
    this.holders = transpose(table, table.terms.length);
    this.sums = new Float32Array(table.starts.length);
    this.touched = new Uint32Array(ENTRY_BUDGET + 1);
    this.spread = new Float32Array(table.terms.length);
  }

  cosineWith(product: number): (other: number) => number {
    return (other: number): number => this.cosine(product, other);
  }

  closest(product: number, count: number, accept?: (other: number) => boolean): WeightedPartner[] {
    const { sums, touched } = this;
    let size = 0;
    for (let at = 0, found = this.sumSharedTerms(product); at < found; at++) {
      const other = touched[at];
      if (other !== product && (!accept || accept(other))) touched[size++] = other;
      else sums[other] = 0;
    }
    const shortlisted = Math.min(size, count * SHORTLIST_FACTOR);
    moveHighestFirst(touched, size, sums, shortlisted);
    for (let at = 0; at < size; at++) sums[touched[at]] = 0;
    return closestOf(touched.subarray(0, shortlisted), this.cosineWith(product), count);
  }

  private cosine(product: number, other: number): number {
    const { starts, columns, values } = this.table;
    const spread = this.spreadOut(product);
    let sum = 0;
    for (let at = starts[other], end = starts[other + 1]; at < end; at++) sum += values[at] * spread[columns[at]];
    return sum;
  }

  private spreadOut(product: number): Float32Array {
    const { spread, spreadProduct: last } = this;
    if (product === last) return spread;
    const { starts, columns, values } = this.table;
    if (last >= 0) for (let at = starts[last]; at < starts[last + 1]; at++) spread[columns[at]] = 0;
    for (let at = starts[product]; at < starts[product + 1]; at++) spread[columns[at]] = values[at];
    this.spreadProduct = product;
    return spread;
  }

  /** Adds up part of each cosine in `sums`, and returns how many products `touched` lists. */
  private sumSharedTerms(product: number): number {
    const { sums, touched, holders, table } = this;
    const { starts, columns, values } = holders;
    const spread = this.spreadOut(product);
    // The terms that tell most for each entry read come first.
    const terms = Array.from(table.columns.subarray(table.starts[product], table.starts[product + 1]), (term) => ({
      term,
      worth: spread[term] ** 4 / (starts[term + 1] - starts[term]),
    })).sort((a, b) => b.worth - a.worth);
    let budget = ENTRY_BUDGET;
    let found = 0;
    for (const { term } of terms) {
      let start = starts[term];
      let end = starts[term + 1];
      if (end - start > budget) {
        // The part of a long list around the product itself: otherwise the lowest ids would be everyone's neighbours.
        start = Math.max(start, Math.min(placeOf(holders, term, product) - (budget >> 1), end - budget));
        end = start + budget;
      }
      const own = spread[term];
      for (let at = start; at < end; at++) {
        const other = columns[at];
        touched[found] = other;
        found += Number(sums[other] === 0);
        sums[other] += own * values[at];
      }
      budget -= end - start;
      if (budget === 0) break;
    }
    return found;
  }
}
