// Where the list separator is ";", Excel opens a comma-separated export in one column. Saving then treats each line as
// a cell: it gains quotes if it has any, and a ";" in it splits it. Reading the file as Excel wrote it gives it back.
import { EXPORT_AGAIN, rowFault } from "../faults.ts";
import type { Chunks } from "./chunks.ts";
import { FastCsv } from "./fast-csv.ts";

const LINE_END = Buffer.from("\n");

/** The separator with which a table was saved over again, if it was. `text` starts with its header. */
export function outerSeparator(text: string, separator: string, columns: number): string | undefined {
  const lines = text.split(/\r\n?|\n/, 5000);
  // Excel pads every line to the length of one that it has split.
  const padding = /[,;\t]$/.exec(lines[0])?.[0];
  // No quote precedes this line, so it starts a row.
  const quoted = lines.find((line) => line.includes('"'));
  const cell = quoted && /^"([^"]*)"[,;\t]*$/.exec(quoted.replaceAll('""', "'"))?.[1];
  const wrapped = cell && cell.split(separator).length * 2 > columns;
  if (wrapped) return padding ?? (separator === "," ? ";" : ",");
  return padding && padding !== separator && !lines[0].startsWith('"') ? padding : undefined;
}

export async function* unwrapped(file: string, firstLine: number, chunks: Chunks, outer: string): Chunks {
  let text = "";
  const saved = new FastCsv(outer, firstLine, (row) => {
    const cells = row.cells();
    while (cells.at(-1) === "") cells.pop();
    text += `${cells.join(outer)}\n`;
  });
  const fault = (): Error =>
    rowFault(file, saved.line, "Excel has saved each row in one cell, and this one cannot be restored.", EXPORT_AGAIN);
  for await (const chunk of chunks) {
    if (!saved.write(chunk)) throw fault();
    yield Buffer.from(text);
    text = "";
  }
  if (saved.unread.length > 0) saved.write(LINE_END);
  if (saved.unread.length > 0) throw fault();
  yield Buffer.from(text);
}

/** The same in a workbook: the lines that its rows were. */
export async function* linesOfSheet(rows: string[][]): Chunks {
  const lineOf = (cells: string[]): string => cells.slice(0, cells.findLastIndex(Boolean) + 1).join(";");
  for (let row = 0; row < rows.length; row += 1000) {
    yield Buffer.from(
      `${rows
        .slice(row, row + 1000)
        .map(lineOf)
        .join("\n")}\n`,
    );
  }
}
