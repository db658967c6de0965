import { DAY_MS, formatDay, startOfDay } from "../../support/days.ts";

const USUAL_DAYS = 30;
export const DAYS_A_WEEK = 7;

/** Days of the shop's calendar, such as "2024-05-31". Both ends are included. */
export interface Days {
  from: string;
  to: string;
}

export interface SalesPeriod extends Days {
  /** The first and last moments, in milliseconds since 1970. */
  start: number;
  end: number;
  timeZone: string | undefined;
  /** The first day that was asked for, if Shopify does not show orders that old. */
  askedFrom?: string;
}

const addDays = (day: string, days: number): string => formatDay(Date.parse(day) + days * DAY_MS);

export const countDays = ({ from, to }: Days): number => (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;

/** From `since`, or from 30 days before today, until now. Days that Shopify hides, even in part, are cut off. */
export function salesPeriod(
  since: string | undefined,
  now: number,
  timeZone: string | undefined,
  visibleSince: number = -Infinity,
): SalesPeriod {
  const to = formatDay(now, timeZone);
  const asked = startOfDay(since ?? addDays(to, -USUAL_DAYS), timeZone);
  const isCut = asked < visibleSince;
  const start = isCut ? startOfDay(addDays(formatDay(visibleSince, timeZone), 1), timeZone) : asked;
  const askedFrom = isCut ? formatDay(asked, timeZone) : undefined;
  return { from: formatDay(start, timeZone), to, start, end: now, timeZone, askedFrom };
}

/** Weeks from Monday to Sunday. The first and the last may be short. */
export function weeksOf({ from, to }: Days): Days[] {
  const weeks: Days[] = [];
  for (let first = from; first <= to; ) {
    const sunday = addDays(first, (DAYS_A_WEEK - new Date(first).getUTCDay()) % DAYS_A_WEEK);
    weeks.push({ from: first, to: sunday < to ? sunday : to });
    first = addDays(sunday, 1);
  }
  return weeks;
}
