import { expect, test } from "vitest";
import { salesPeriod, weeksOf } from "../../src/core/sales/period.ts";
import { formatSalesShare } from "../../src/core/sales/wording.ts";

test("the usual period is today and the 30 days before, on the shop's calendar", () => {
  const now = Date.parse("2025-11-12T02:00:00Z");
  expect(salesPeriod(undefined, now, "America/New_York")).toMatchObject({
    from: "2025-10-12",
    to: "2025-11-11",
    start: Date.parse("2025-10-12T00:00:00-04:00"),
  });
  expect(salesPeriod(undefined, now, undefined)).toMatchObject({ from: "2025-10-13", to: "2025-11-12" });
});

test("weeks run from Monday to Sunday, and are cut to the period", () => {
  expect(weeksOf({ from: "2024-12-29", to: "2025-01-06" })).toEqual([
    { from: "2024-12-29", to: "2024-12-29" },
    { from: "2024-12-30", to: "2025-01-05" },
    { from: "2025-01-06", to: "2025-01-06" },
  ]);
});

test("rounding never turns a small share into none, or most into all", () => {
  expect([0, 0.0002, 0.0742, 0.99999, 1].map(formatSalesShare)).toEqual(["0%", "<0.1%", "7.4%", "99.9%", "100%"]);
});
