import { formatNumber } from "../support/wording.ts";

/** "Dec 19, 2025" for "2025-12-19". */
export const formatDate = (day: string): string =>
  new Date(day).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });

/** "Dec 19". */
export const formatShortDate = (day: string): string =>
  new Date(day).toLocaleDateString("en-US", { month: "short", day: "numeric", timeZone: "UTC" });

/** A whole percentage that says 0% only for none and 100% only for all. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return `${Math.min(Math.round(share * 100), share < 1 ? 99 : 100)}%`;
}

export const formatLift = (lift: number): string =>
  `${lift < 9.95 ? lift.toFixed(1) : formatNumber(Math.round(lift))}×`;
