// orders.bin: one line of JSON, then the history's columns as little-endian numbers.
import type { History } from "../core/orders/history.ts";
import type { Piece } from "./write-file.ts";

export function* encodeHistory(history: History): Generator<Piece> {
  const { productIds, sourceNames, ids, names, createdAt, processedAt, states, sources, starts, items } = history;
  const twoDates = processedAt !== createdAt;
  yield `${JSON.stringify({ orders: ids.length, lines: items.length, twoDates, productIds, sourceNames })}\n`;
  for (const column of [ids, names, createdAt, states, sources, starts, items, ...(twoDates ? [processedAt] : [])]) {
    yield new Uint8Array(column.buffer, column.byteOffset, column.byteLength);
  }
}

export function decodeHistory(bytes: Buffer): History {
  let offset = bytes.indexOf(0x0a) + 1;
  const { orders, lines, twoDates, productIds, sourceNames } = JSON.parse(bytes.toString("utf8", 0, offset));
  const filled = <Column extends Float64Array | Uint32Array | Uint8Array>(column: Column): Column => {
    offset += bytes.copy(new Uint8Array(column.buffer), 0, offset, offset + column.byteLength);
    return column;
  };
  const columns = {
    ids: filled(new Float64Array(orders)),
    names: filled(new Float64Array(orders)),
    createdAt: filled(new Float64Array(orders)),
    states: filled(new Uint8Array(orders)),
    sources: filled(new Uint32Array(orders)),
    starts: filled(new Uint32Array(orders + 1)),
    items: filled(new Uint32Array(lines)),
  };
  const processedAt = twoDates ? filled(new Float64Array(orders)) : columns.createdAt;
  return { productIds, sourceNames, ...columns, processedAt };
}
