// An order row boiled down to numbers. Rows are read like this in any thread, and counted in the main one.
import type { OrderState } from "../../core/shared/counting-rule.ts";
import type { ItemFacts } from "./item-facts.ts";

// Each field's place in a record.
export const LINE = 0;
export const FLAGS = 1;
/** The `orderKey` of the order's name. */
export const KEY = 2;
/** The `orderKey` of Shopify's id for the order, or 0. */
export const ORDER_ID = 3;
/** A position among the thread's items, or -1 for a row that is not a line. */
export const ITEM = 4;
/** A position among the thread's `RowDetails`. */
export const DETAILS = 5;
export const UNITS = 6;
/** Units that the row itself says were taken off again. */
export const UNITS_GONE = 7;
export const LINE_ID = 8;
/** Each date takes two places: read with the month first, and with the day first. */
export const CREATED_AT = 9;
export const PROCESSED_AT = 11;
export const RECORD_SIZE = 13;

// The bits of `FLAGS`.
export const CANCELLED = 1;
/** The row takes units back, and sells none. */
export const TAKES_BACK = 2;
export const ODD_DATE = 4;
export const ODD_QUANTITY = 8;
/** The row names a product, and has a mark for a missing value as its order. */
export const NO_ORDER = 16;
export const ROUND_KEY = 32;
/** The order is named by a long number, as a checkout is. */
export const LONG_KEY = 64;
/** The order is named as a draft is: #D12. */
export const DRAFT_KEY = 128;

export interface RowStatus {
  /** The worst that any column gives. */
  state: OrderState;
  /** A bit for each status column in which the row counts, and for each in which it does not. */
  goodIn: number;
  badIn: number;
  unknownWord?: string;
}

export interface RowDetails {
  type: "sale" | "refund" | "other";
  status?: RowStatus;
  source?: string;
}

export interface LineRecords {
  /** In memory that the threads share. */
  records: Float64Array;
  /** Those that the thread has met since it last gave records. */
  items: ItemFacts[];
  details: RowDetails[];
}
