import type { Baskets } from "./baskets.ts";

/** Everything bought with one product: highest count first, ties by id. */
export interface PairRow {
  product: number;
  partners: Uint32Array;
  counts: Uint32Array;
}

/** Product p is in `baskets[starts[p]]` up to `baskets[starts[p + 1]]`, oldest first. */
export interface BasketsByProduct {
  starts: Uint32Array;
  baskets: Uint32Array;
}

/** Arrays that every row uses again. The last three describe a batch of baskets. */
type Scratch = Record<"tally" | "found" | "starts" | "ends" | "firsts", Uint32Array>;

const BATCH = 256;
/** Rows with this many counts in all take 64 MB. */
const MOST_COUNTS_KEPT = 8_000_000;

/** A run needs the rows twice: for the metafields, and for the file of counts. */
const keptRows = new WeakMap<Baskets, PairRow[]>();

/** Baskets of one product hold no pair, and are left out. So are those of more than `largest`. */
export function basketsByProduct(
  { productCount, starts: lines, items }: Baskets,
  largest: number = Infinity,
): BasketsByProduct {
  const starts = new Uint32Array(productCount + 1);
  const paired = new Uint32Array(lines.length);
  let count = 0;
  for (let basket = 0; basket + 1 < lines.length; basket++) {
    const size = lines[basket + 1] - lines[basket];
    paired[count] = basket;
    count += Number(size > 1) & Number(size <= largest);
  }
  for (let at = 0; at < count; at++) {
    for (let line = lines[paired[at]], end = lines[paired[at] + 1]; line < end; line++) starts[items[line] + 1]++;
  }
  for (let product = 0; product < productCount; product++) starts[product + 1] += starts[product];
  const cursors = starts.slice();
  const baskets = new Uint32Array(starts[productCount]);
  for (let at = 0; at < count; at++) {
    const basket = paired[at];
    for (let line = lines[basket], end = lines[basket + 1]; line < end; line++)
      baskets[cursors[items[line]]++] = basket;
  }
  return { starts, baskets };
}

/** The exact counts of every product in turn. Callers must not change a row, because a later call may get it too. */
export function* pairRows(baskets: Baskets, mostKept: number = MOST_COUNTS_KEPT): Generator<PairRow> {
  const kept = keptRows.get(baskets);
  if (kept) return yield* kept;
  const rows: PairRow[] = [];
  let counts = 0;
  for (const row of countRows(baskets)) {
    counts += row.counts.length;
    // Past the limit, one row exists at a time, so memory does not grow with the pairs.
    if (counts <= mostKept) rows.push(row);
    else rows.length = 0;
    yield row;
  }
  if (counts <= mostKept) keptRows.set(baskets, rows);
}

function* countRows(baskets: Baskets): Generator<PairRow> {
  const holders = basketsByProduct(baskets);
  const scratch: Scratch = {
    tally: new Uint32Array(baskets.productCount),
    found: new Uint32Array(baskets.productCount + 1),
    starts: new Uint32Array(BATCH),
    ends: new Uint32Array(BATCH),
    firsts: new Uint32Array(BATCH),
  };
  const { tally, found } = scratch;
  for (let product = 0; product < baskets.productCount; product++) {
    // Marked as found already, so that it is not listed as its own partner.
    tally[product] = 1;
    let size = 0;
    for (let at = holders.starts[product], end = holders.starts[product + 1]; at < end; at += BATCH) {
      size = countBatch(holders.baskets.subarray(at, Math.min(at + BATCH, end)), baskets, scratch, size);
    }
    tally[product] = 0;
    yield { product, ...highestFirst(ascending(found, size, tally), tally) };
  }
}

/** Adds these baskets to the tally, and returns how many partners have been found. */
function countBatch(batch: Uint32Array, baskets: Baskets, scratch: Scratch, foundBefore: number): number {
  const { items } = baskets;
  const { tally, found, starts, ends, firsts } = scratch;
  // A product's baskets lie far apart in memory. Loops with no branches let the processor fetch many at once.
  for (let at = 0; at < batch.length; at++) {
    starts[at] = baskets.starts[batch[at]];
    ends[at] = baskets.starts[batch[at] + 1];
  }
  for (let at = 0; at < batch.length; at++) firsts[at] = items[starts[at]];
  let size = foundBefore;
  for (let at = 0; at < batch.length; at++) {
    for (let line = starts[at], end = ends[at]; line < end; line++) {
      const partner = line === starts[at] ? firsts[at] : items[line];
      found[size] = partner;
      size += Number(tally[partner]++ === 0);
    }
  }
  return size;
}

/** Puts the partners found in order. When they are many, going through the tally is quicker than sorting. */
function ascending(found: Uint32Array, size: number, tally: Uint32Array): Uint32Array {
  if (size * 32 < tally.length) return found.subarray(0, size).sort();
  for (let partner = 0, at = 0; at < size; partner++) {
    found[at] = partner;
    at += Number(tally[partner] !== 0);
  }
  return found.subarray(0, size);
}

/** A counting sort, which keeps ties in order. It leaves the tally empty. */
function highestFirst(found: Uint32Array, tally: Uint32Array): Omit<PairRow, "product"> {
  let highest = 0;
  for (let at = 0; at < found.length; at++) highest = Math.max(highest, tally[found[at]]);
  const places = new Uint32Array(highest + 1);
  for (let at = 0; at < found.length; at++) places[tally[found[at]] - 1]++;
  for (let count = highest - 1; count > 0; count--) places[count] += places[count + 1];
  const partners = new Uint32Array(found.length);
  const counts = new Uint32Array(found.length);
  for (let at = 0; at < found.length; at++) {
    const count = tally[found[at]];
    const place = places[count]++;
    partners[place] = found[at];
    counts[place] = count;
    tally[found[at]] = 0;
  }
  return { partners, counts };
}
