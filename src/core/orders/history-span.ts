import type { History } from "./history.ts";

/** When the newest order up to the cut-off was created. Imported orders are out of sequence, so all are looked at. */
export function newestOrder({ createdAt }: History, cutoff: number = Infinity): number | undefined {
  let newest = -Infinity;
  for (let order = 0; order < createdAt.length; order++) {
    if (createdAt[order] > newest && createdAt[order] <= cutoff) newest = createdAt[order];
  }
  return newest === -Infinity ? undefined : newest;
}
