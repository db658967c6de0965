import { formatDay } from "../../support/days.ts";
import { decimalsOf, toAmount } from "./money.ts";
import type { Placement } from "./orders.ts";
import type { SummedSales } from "./sales.ts";
import { PLACEMENT_NAMES } from "./wording.ts";

/** The byte-order mark tells Excel that the file is UTF-8. */
export const CSV_START = "\uFEFFOrder,Date,Placement,Product,Units,Revenue,Currency,Link\r\n";

const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** A spreadsheet turns "007" into 7, "3/4" into a date and "1E5" into 100000. */
const NUMBER_OR_DATE = /^\s*[\d.][\d\s.,:/%eE+-]*$/;
const UNHARMED_NUMBER = /^[1-9]\d{0,10}$/;

/** One row for each credited line, so that the rows add up to the figures. */
export function salesCsv({ sales: { store, period, revenue }, credited }: SummedSales): string {
  const decimal = new Intl.NumberFormat("en-US", {
    useGrouping: false,
    minimumFractionDigits: decimalsOf(revenue.currency),
    maximumFractionDigits: 3,
  });
  const rows = credited.flatMap(({ id, name, processedAt, lines }) => {
    const day = formatDay(processedAt, period.timeZone);
    return lines.map((line) => [
      textCell(name),
      day,
      PLACEMENT_NAMES[line.placement as Placement],
      textCell(line.title),
      line.units,
      decimal.format(toAmount(line.revenue)),
      revenue.currency,
      `https://${store}/admin/orders/${encodeURIComponent(id)}`,
    ]);
  });
  return CSV_START + rows.map((cells) => `${cells.join(",")}\r\n`).join("");
}

/** A leading apostrophe keeps a cell as text, as in Shopify's own exports. */
function textCell(text: string): string {
  const oneLine = text.replace(/\p{Cc}+/gu, " ");
  const isMisread = FORMULA.test(oneLine) || (NUMBER_OR_DATE.test(oneLine) && !UNHARMED_NUMBER.test(oneLine));
  return `"${isMisread ? "'" : ""}${oneLine.replaceAll('"', '""')}"`;
}
