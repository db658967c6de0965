// Days as a calendar shows them in a time zone, such as "Europe/Berlin". An unknown zone is UTC.

export const DAY_MS = 24 * 60 * 60 * 1000;

/** "2024-05-31". */
export const formatDay = (time: number, timeZone?: string): string =>
  new Date(time + offsetAt(time, timeZone)).toISOString().slice(0, 10);

/** The first moment of a day such as "2024-05-31". A text that also gives a time means that moment. */
export function startOfDay(day: string, timeZone?: string): number {
  const inUtc = Date.parse(day);
  if (day.includes("T")) return inUtc;
  // The clocks may change near midnight, so the offsets of the day before and the day after are both tried.
  const starts = [inUtc - DAY_MS, inUtc + DAY_MS].map((near) => inUtc - offsetAt(near, timeZone));
  return Math.min(...starts.filter((start) => formatDay(start, timeZone) >= day));
}

function offsetAt(time: number, timeZone: string | undefined): number {
  if (!timeZone) return 0;
  try {
    const text = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }).format(time);
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(text) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  } catch {
    return 0;
  }
}
