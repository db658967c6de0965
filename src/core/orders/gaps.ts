/** A time whose orders were never read, in milliseconds since 1970. */
export interface Gap {
  from: number;
  to: number;
}

export interface Reach {
  /** The Admin API's changes up to this time are held. Missing until the API has been read. */
  syncedUntil?: number;
  /** The time of the newest order that came from a file. */
  filesUntil?: number;
  /** What the last read of all orders saw: all of them, the last 60 days, or fewer than the store counted. */
  fullRead?: "all" | "recent" | "short";
  gaps?: Gap[];
}

/** The known gaps, and the one that has opened if Shopify no longer shows the orders that came next. */
export function gapsOf({ syncedUntil, filesUntil, gaps = [] }: Reach, visibleSince: number): Gap[] {
  const from = Math.max(syncedUntil ?? filesUntil ?? Infinity, gaps.at(-1)?.to ?? -Infinity);
  return from < visibleSince ? [...gaps, { from, to: visibleSince }] : gaps;
}
