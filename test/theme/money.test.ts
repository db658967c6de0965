import { expect, test } from "vitest";
import { formatLike } from "../../src/theme/bundle/money.ts";

test.each([
  ["$1,234,567.00", 5, "$0.05"],
  ["$1,234,567.00 USD", 123456, "$1,234.56 USD"],
  ["1.234.567,00 €", 100000050, "1.000.000,50 €"],
  ["1&nbsp;234&nbsp;567,00 zł", 129900, "1&nbsp;299,00 zł"],
  ["CHF 1'234'567.00", 250000, "CHF 2'500.00"],
  ["¥1,234,567", 398000, "¥3,980"],
  ["1.234.567 kr.", 99950, "1.000 kr."],
  ["Rs. 12,34,567.00", 1234567800, "Rs. 1,23,45,678.00"],
  ["1,234,567.000 KD", 1250, "12.500 KD"],
  ["R1234567.00", 123456, "R1234.56"],
  [
    '<span class="money h1" style="margin:0">£1,234,567.00</span>',
    0,
    '<span class="money h1" style="margin:0">£0.00</span>',
  ],
])("after the sample %s, %i subunits are %s", (sample, subunits, written) => {
  expect(formatLike(sample, subunits)).toBe(written);
});
