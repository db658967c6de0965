import { formatNumber } from "../../src/support/wording.ts";
import type { StoreSize } from "./generate.ts";
import type { Measurement } from "./measure.ts";

export const OURS = "bought-together backfill";

const figure = (value: number): string => value.toFixed(value < 100 ? 2 : 0);

export function printHeading({ orders, products }: StoreSize, form: string): void {
  console.log(`\n${formatNumber(orders)} orders of ${formatNumber(products)} products, ${form}`);
}

export function printRow(name: string, { seconds, cpuSeconds, megabytes }: Measurement): void {
  const cells = [
    `${seconds.toFixed(1)} s`,
    `${cpuSeconds.toFixed(1)} s CPU`,
    `${formatNumber(Math.round(megabytes))} MB`,
  ];
  console.log(`  ${name.padEnd(26)}${cells.map((cell) => cell.padStart(14)).join("")}`);
}

export function printRatio(what: string, value: number): void {
  console.log(`  ${what}: ${figure(value)}`);
}

export function printTarget(
  what: string,
  value: number,
  bound: "at least" | "at most" | "under",
  target: number,
): void {
  const met = { "at least": value >= target, "at most": value <= target, under: value < target }[bound];
  console.log(`  ${what}: ${figure(value)} (target: ${bound} ${target}, ${met ? "met" : "MISSED"})`);
}
