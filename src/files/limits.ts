// Each is well above what shops have. docs/files.md states them.
const MEGABYTE = 1024 * 1024;

export const LONGEST_ROW = 16 * MEGABYTE;
/** In characters, for the names, SKUs and ids of an order line. Shopify allows 255 for a title or an option. */
export const LONGEST_NAME = 2000;
/** In characters. The rest is dropped. */
export const LONGEST_DESCRIPTION = 100_000;
/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 16_384;
/** Distinct names, SKUs and ids among the order lines. */
export const MOST_ITEMS = 3_000_000;

const LARGEST_UNPACKED = 50 * 1024 * MEGABYTE;
/** Exports shrink 5 to 50 times. Small files may shrink any amount. */
const MOST_SHRINKAGE = 300;
const SMALL_UNPACKED = 64 * MEGABYTE;

/** A workbook is held in memory, and so is a zip that is piped in or packed in something else. */
export const LARGEST_IN_MEMORY = 256 * MEGABYTE;
export const MOST_WORKBOOK_CELLS = 30_000_000;
export const DEEPEST_PACKING = 3;

export const unpacksTooFar = (packed: number, unpacked: number): boolean =>
  unpacked > LARGEST_UNPACKED || unpacked > Math.max(SMALL_UNPACKED, packed * MOST_SHRINKAGE);

export const megabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;
