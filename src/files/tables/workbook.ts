import readXlsxFile from "read-excel-file/node";
import { UserError } from "../../support/errors.ts";
import { formatNumber } from "../../support/wording.ts";
import { damaged, tooLargeForMemory } from "../faults.ts";
import { LARGEST_IN_MEMORY, MOST_WORKBOOK_CELLS } from "../limits.ts";
import { totalSize, type ZipEntry } from "./zip.ts";

/** A row's number, or the column of a cell that is not empty. */
const PLACE = /<(?:\w+:)?(?:row [^<>]*?\br="(\d+)"|c [^<>]*?\br="([A-Z]+)\d+"[^<>]*(?<!\/)>)/g;

interface Sheet {
  name: string;
  cells: string[][];
}

/** The sheets that have any cells, as text. */
export async function readWorkbook(name: string, source: string | Buffer, entries: ZipEntry[]): Promise<Sheet[]> {
  const contents = entries.filter((entry) => entry.name.endsWith(".xml"));
  if (totalSize(contents) > LARGEST_IN_MEMORY) throw tooLargeForMemory(name);
  let cells = 0;
  for (const entry of contents) cells += await cellsSpanned(entry);
  if (cells > MOST_WORKBOOK_CELLS) {
    throw new UserError(
      `${name} spans more than the limit of ${formatNumber(MOST_WORKBOOK_CELLS)} cells.`,
      'Save the sheet as "CSV UTF-8" and pass that file.',
    );
  }
  const sheets = await readXlsxFile(source, { parseNumber: numberText }).catch((): never => {
    throw damaged(name, "xlsx file");
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  return filled.map(({ sheet, data }) => ({
    name: sheets.length > 1 ? `sheet "${sheet}" of ${name}` : name,
    cells: data.map((row) => row.map(cellText)),
  }));
}

/** The library fills in every cell up to the furthest one, so one stray value in a corner could take all memory. */
async function cellsSpanned(entry: ZipEntry): Promise<number> {
  let rows = 0;
  let columns = 1;
  let text = "";
  for await (const chunk of entry.read()) {
    text = text.slice(-200) + chunk.toString("latin1");
    for (const [, row, column] of text.matchAll(PLACE)) {
      if (row) rows = Math.max(rows, Number(row));
      else columns = Math.max(columns, columnNumber(column));
    }
  }
  return rows * columns;
}

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** Some programs store 1001 as "1001.0" or "1.001E3". Plain digits stay as they are, or long ids would be rounded. */
function numberText(stored: string): string {
  if (/^\d+$/.test(stored)) return stored;
  const value = Number(stored);
  // Written out, it would hide that its last digits are lost.
  return value >= 1e15 ? value.toExponential() : String(value);
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A date is stored as a fraction of days, which can fall a hair short of its second.
  return new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON() ?? "";
}
