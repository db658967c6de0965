/** Thousandths of the currency's unit. No currency divides further, so sums are exact in all of them. */
export type Money = bigint;

const PLACES = 3;

/** From a decimal such as "19.9". */
export function parseMoney(decimal: string): Money {
  const [whole, fraction = ""] = decimal.split(".");
  return BigInt(whole + fraction.padEnd(PLACES, "0").slice(0, PLACES));
}

export const toAmount = (money: Money): number => Number(money) / 10 ** PLACES;

/** 2 for dollars, 0 for yen, 3 for Kuwaiti dinars. */
export const decimalsOf = (currency: string): number =>
  new Intl.NumberFormat("en-US", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;

/** What the units that were kept cost, of a line's total, to the nearest coin. */
export function keptPart(total: Money, kept: number, ordered: number, decimals: number): Money {
  if (kept >= ordered) return total;
  const coin = 10n ** BigInt(PLACES - decimals);
  const divisor = BigInt(ordered) * coin;
  return ((2n * total * BigInt(kept) + divisor) / (2n * divisor)) * coin;
}

/** "$1,234.50", "¥1,235". */
export const formatMoney = (amount: number, currency: string): string =>
  amount.toLocaleString("en-US", { style: "currency", currency });
