import type { History } from "./history.ts";

/** What the API said of a product's lines in one order, as bits. A file says none of it. */
export const LINE_FACTS = { shipped: 1, notShipped: 2, withProperty: 4, withoutProperty: 8 } as const;

/** The history as the data folder keeps it, with what only the API can tell. */
export interface HeldHistory extends History {
  /** 1 for an order that the API has returned, and 0 for one that only a file knows. */
  inStore: Uint8Array;
  /** The `LINE_FACTS` of each entry of `items`. */
  lineFacts: Uint8Array;
}

export const heldFromFiles = (history: History): HeldHistory => ({
  ...history,
  inStore: new Uint8Array(history.ids.length),
  lineFacts: new Uint8Array(history.items.length),
});
