/** In cron's notation. GitHub delays runs that start on the hour. */
export const DAILY = "17 4 * * 1-6";
/** Sunday's run reads every order again, which notices deleted ones. */
export const WEEKLY = "17 4 * * 0";
