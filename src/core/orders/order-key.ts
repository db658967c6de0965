import { mixBits } from "../../support/random.ts";

const EXACT_NUMBER = /^[1-9]\d{0,14}$/;

/**
 * An order's name or id as one non-zero number, so that millions of them fit in a typed array. "#1001" and "1001"
 * agree, because spreadsheets drop the sign. A plain number stands for itself, and other text for a negative 53-bit
 * hash. These keys are stored in the data folder: they must never change.
 */
export function orderKey(name: string): number {
  const bare = name.trim().replace(/^#/, "");
  if (EXACT_NUMBER.test(bare)) return Number(bare);
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let at = 0; at < bare.length; at++) {
    low = mixBits(low ^ bare.charCodeAt(at));
    high = mixBits(high + low);
  }
  return -((high >>> 11) * 2 ** 32 + low) - 1;
}
