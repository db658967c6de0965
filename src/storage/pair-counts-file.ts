import type { Catalog } from "../core/catalog/catalog.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import { type PairRow, pairRows } from "../core/orders/pair-counts.ts";

const PIECE_SIZE = 1 << 20;
/** Ten digits and a comma. */
const LONGEST_COUNT = 11;
const COMMA = 0x2c;

/** Product p's id, in quotes and with its colon, lies between `starts[p]` and `starts[p + 1]`. */
interface Keys {
  bytes: Buffer;
  starts: Uint32Array;
}

/**
 * bought_together.json: every pair's exact count, a product to a line. It is written as bytes, because joining
 * millions of short strings takes longer than counting the pairs.
 */
export function* encodePairCounts(catalog: Catalog, baskets: Baskets): Generator<Buffer> {
  const names = catalog.products.map(({ id }) => `${JSON.stringify(id)}:`);
  const keys: Keys = { bytes: Buffer.from(names.join("")), starts: new Uint32Array(names.length + 1) };
  for (const [at, name] of names.entries()) keys.starts[at + 1] = keys.starts[at] + Buffer.byteLength(name);
  // There is always room for one more line, even with every product on it.
  const piece = Buffer.alloc(PIECE_SIZE + keys.bytes.length + (names.length + 1) * LONGEST_COUNT);
  let size = piece.write("{");
  let separator = "";
  for (const row of pairRows(baskets)) {
    if (row.partners.length === 0) continue;
    size += piece.write(`${separator}\n${names[row.product]}{`, size);
    size = writeCounts(row, keys, piece, size);
    piece.write("}", size - 1);
    separator = ",";
    if (size < PIECE_SIZE) continue;
    yield Buffer.from(piece.subarray(0, size));
    size = 0;
  }
  yield piece.subarray(0, size + piece.write("\n}\n", size));
}

/** Puts a comma after each count, and returns where the last one ends. */
function writeCounts({ partners, counts }: PairRow, { bytes, starts }: Keys, piece: Buffer, from: number): number {
  let size = from;
  for (let at = 0; at < partners.length; at++) {
    for (let byte = starts[partners[at]], end = starts[partners[at] + 1]; byte < end; byte++)
      piece[size++] = bytes[byte];
    for (let rest = counts[at]; rest > 0; rest = (rest / 10) >>> 0) size++;
    for (let rest = counts[at], place = size; rest > 0; rest = (rest / 10) >>> 0) piece[--place] = 0x30 + (rest % 10);
    piece[size++] = COMMA;
  }
  return size;
}
