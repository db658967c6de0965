import { pipeline } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import type { UserError } from "../../support/errors.ts";
import { EXPORT_AGAIN, rowFault, rowTooLong, rowTooWide } from "../faults.ts";
import { LONGEST_ROW, MOST_COLUMNS } from "../limits.ts";
import { type Chunks, copied } from "./chunks.ts";
import { Row } from "./row.ts";

export interface CsvText {
  name: string;
  separator: string;
  firstLine: number;
  /** UTF-8. */
  chunks: Chunks;
}

const LINE_BREAK = /\r\n?|\n/g;

/** Reads with csv-parse, which also takes spaces around a quoted cell, and a quote that was not doubled inside one. */
export async function readGeneralCsv(text: CsvText, onRow: (row: Row) => void): Promise<void> {
  const row = new Row();
  let line = text.firstLine;
  const parser = parse({
    delimiter: text.separator,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    max_record_size: LONGEST_ROW,
    // Empty cells add nothing to a record's size, so their number needs a limit of its own.
    ignore_last_delimiters: MOST_COLUMNS + 1,
    on_record: (cells: string[]): null => {
      if (cells.length > MOST_COLUMNS) throw rowTooWide(text.name, line);
      row.load(cells, line);
      for (const cell of cells) line += cell.match(LINE_BREAK)?.length ?? 0;
      line++;
      onRow(row);
      return null;
    },
  });
  await pipeline(copied(text.chunks), parser.resume()).catch((error: unknown): never => {
    throw error instanceof CsvError ? explain(error, text.name, line) : error;
  });
}

/** The library's error is dropped, because it quotes the cell. */
function explain({ code }: CsvError, file: string, line: number): UserError {
  if (code === "CSV_MAX_RECORD_SIZE") return rowTooLong(file, line);
  if (code === "CSV_QUOTE_NOT_CLOSED") {
    return rowFault(file, line, "a quote is never closed, so the file may be cut short.", EXPORT_AGAIN);
  }
  return rowFault(file, line, "a quote is out of place, so the cells cannot be told apart.");
}
