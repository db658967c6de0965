// Flags that mean the same in every command.
import { InvalidArgumentError, Option } from "commander";

/** A day has begun somewhere this long before it does in UTC. */
const EARLIEST_ZONE_MS = 14 * 60 * 60 * 1000;

export const dataOption = (): Option => new Option("--data <dir>", "the data folder").default("./bought-together-data");

export const settingsOption = (): Option =>
  new Option("--settings <file>", "the settings file (default: ./bought-together.settings.json, if there is one)");

export const jsonOption = (): Option => new Option("--json", "print only JSON on stdout");

export function positiveInteger(typed: string): number {
  if (!/^[1-9]\d{0,8}$/.test(typed.trim())) throw new InvalidArgumentError("Give a whole number of 1 or more.");
  return Number(typed);
}

/** For a flag that may be given several times. */
export const repeated = (typed: string, earlier: string[] = []): string[] => [...earlier, typed];

export const pagingOption = (): Option => new Option("--paging", "read orders page by page, not by a bulk operation");

export const yesOption = (question: string): Option => new Option("--yes", `do not ask before ${question}`);

/** It stays text, because the day begins in the shop's time zone, which is not known yet. */
export function pastDay(typed: string): string {
  const time = Date.parse(typed);
  const isReal = /^\d{4}-\d\d-\d\d(T.+)?$/.test(typed) && time > 0 && dayExists(typed.slice(0, 10));
  if (!isReal || time > Date.now() + EARLIEST_ZONE_MS)
    throw new InvalidArgumentError("Give a day in the past, such as 2024-01-31.");
  return typed;
}

const dayExists = (day: string): boolean => new Date(day).toISOString().startsWith(day);
