import { mixBits } from "../../support/random.ts";

const EXACT_NUMBER = /^[1-9]\d{0,14}$/;
const LOW_SEED = 0x811c9dc5;
const HIGH_SEED = 0x2545f491;

/**
 * An order's name or id as one non-zero number, so that millions of them fit in a typed array. "#1001" and "1001"
 * agree, because spreadsheets drop the sign. A plain number stands for itself, and other text for a negative 53-bit
 * hash. These keys are stored in the data folder: they must never change.
 */
export function orderKey(name: string): number {
  const bare = name.trim().replace(/^#/, "");
  if (EXACT_NUMBER.test(bare)) return Number(bare);
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let at = 0; at < bare.length; at++) {
    low = mixBits(low ^ bare.charCodeAt(at));
    high = mixBits(high + low);
  }
  return keyOfHash(high, low);
}

/** The same key, with no string made, for ASCII that is not a plain number and has no "#" or space around it. */
export function orderKeyOfAscii(bytes: Uint8Array, start: number, end: number): number {
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let at = start; at < end; at++) {
    low = mixBits(low ^ bytes[at]);
    high = mixBits(high + low);
  }
  return keyOfHash(high, low);
}

const keyOfHash = (high: number, low: number): number => -((high >>> 11) * 2 ** 32 + low) - 1;
