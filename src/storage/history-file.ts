// orders.bin: one line of JSON, then the history's columns as little-endian numbers. Format 2 adds the last three.
import type { Reach } from "../core/orders/gaps.ts";
import type { HeldHistory } from "../core/orders/held-history.ts";
import type { Piece } from "./write-file.ts";

export function* encodeHistory(history: HeldHistory): Generator<Piece> {
  const { productIds, sourceNames, ids, names, createdAt, states, sources, starts, items } = history;
  yield `${JSON.stringify({ format: 2, orders: ids.length, lines: items.length, productIds, sourceNames })}\n`;
  const added = [history.processedAt, history.inStore, history.lineFacts];
  for (const column of [ids, names, createdAt, states, sources, starts, items, ...added]) {
    yield new Uint8Array(column.buffer, column.byteOffset, column.byteLength);
  }
}

export function decodeHistory(bytes: Buffer, { syncedUntil, filesUntil = -Infinity }: Reach): HeldHistory {
  let offset = bytes.indexOf(0x0a) + 1;
  const { format = 1, orders, lines, productIds, sourceNames } = JSON.parse(bytes.toString("utf8", 0, offset));
  const filled = <Column extends Float64Array | Uint32Array | Uint8Array>(column: Column): Column => {
    offset += bytes.copy(new Uint8Array(column.buffer), 0, offset, offset + column.byteLength);
    return column;
  };
  const first = {
    productIds,
    sourceNames,
    ids: filled(new Float64Array(orders)),
    names: filled(new Float64Array(orders)),
    createdAt: filled(new Float64Array(orders)),
    states: filled(new Uint8Array(orders)),
    sources: filled(new Uint32Array(orders)),
    starts: filled(new Uint32Array(orders + 1)),
    items: filled(new Uint32Array(lines)),
  };
  if (format === 1) {
    // It did not say where an order came from. One that may be a file's is taken for that, as those are never lost.
    const inStore = Uint8Array.from(first.createdAt, (time) => Number(syncedUntil !== undefined && time > filesUntil));
    return { ...first, processedAt: first.createdAt, inStore, lineFacts: new Uint8Array(lines) };
  }
  return {
    ...first,
    processedAt: filled(new Float64Array(orders)),
    inStore: filled(new Uint8Array(orders)),
    lineFacts: filled(new Uint8Array(lines)),
  };
}
