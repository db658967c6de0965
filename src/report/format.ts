import { formatNumber } from "../support/wording.ts";

/** "Dec 19, 2025", in UTC. */
export const formatDate = (time: number): string =>
  new Date(time).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });

/** A whole percentage that says 0% only for none and 100% only for all. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return `${Math.min(Math.round(share * 100), share < 1 ? 99 : 100)}%`;
}

export const formatLift = (lift: number): string =>
  `${lift < 9.95 ? lift.toFixed(1) : formatNumber(Math.round(lift))}×`;
