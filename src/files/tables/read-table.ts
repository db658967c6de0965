import { availableParallelism } from "node:os";
import { UserError } from "../../support/errors.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { atLine } from "../faults.ts";
import type { Format } from "../formats/format.ts";
import { type Chunks, joined } from "./chunks.ts";
import { readFile } from "./disk-file.ts";
import { FastCsv } from "./fast-csv.ts";
import { readCsv } from "./read-csv.ts";
import { Row } from "./row.ts";
import type { CsvBody, Surveyed } from "./survey.ts";
import { Table } from "./table.ts";
import type { SharedWork, Splitting } from "./threads.ts";

/** Takes the rows of one table. */
export interface RowReader {
  read(row: Row): void;
  /** Offered by a reader that can have the following rows read by several threads. */
  share?(): SharedWork<unknown>;
  finish(): void;
}

export interface TableJob<Kind extends Format> {
  progress: Progress;
  readerFor(table: Table<Kind>): RowReader;
  splitting?: Splitting;
}

const MEGABYTE = 1024 * 1024;
/** With more threads, they would wait for the main one to count what they have read. */
const SPLITTING: Splitting = {
  smallestFile: 48 * MEGABYTE,
  partSize: 4 * MEGABYTE,
  threads: Math.min(3, availableParallelism() - 1),
};
const ROWS_BETWEEN_UPDATES = 50_000;

/** Reads one table, from its header to its end. */
export class TableReading<Kind extends Format> {
  private readonly name: string;
  private readonly format: Kind;
  private readonly job: TableJob<Kind>;
  private opened: { table: Table<Kind>; reader: RowReader } | undefined;
  private rows: number = 0;
  private lastLine: number = 0;
  private lastWidth: number = 0;

  constructor(name: string, format: Kind, job: TableJob<Kind>) {
    this.name = name;
    this.format = format;
    this.job = job;
  }

  async read(body: Surveyed["body"], firstLine: number): Promise<void> {
    const endsInMidLine =
      "cells" in body ? this.readSheet(body.cells, firstLine) : await this.readText(body, firstLine);
    if (!this.opened || this.rows === 0) {
      const { holds } = this.format;
      throw new UserError(
        `${atLine(this.name, firstLine)}: the header has no ${holds} below it.`,
        `Export again with all ${holds} selected, or leave this file out.`,
      );
    }
    const { table, reader } = this.opened;
    if (endsInMidLine && this.lastWidth < table.width) throw table.tooShort(this.lastLine, this.lastWidth);
    reader.finish();
  }

  private readonly onRow = (row: Row): void => {
    const { opened } = this;
    if (!opened) {
      const table = new Table({ file: this.name, format: this.format, cells: row.cells(), line: row.line });
      this.opened = { table, reader: this.job.readerFor(table) };
    } else if (opened.table.holdsData(row)) {
      opened.reader.read(row);
      this.lastLine = row.line;
      this.lastWidth = row.width;
      if (++this.rows % ROWS_BETWEEN_UPDATES === 0) this.tell(row.line);
    }
  };

  private tell(line: number): void {
    this.job.progress.update(`${plural(line, "line")} of ${this.name}`);
  }

  private readSheet(cells: string[][], firstLine: number): false {
    const row = new Row();
    for (let line = firstLine; line <= cells.length; line++) {
      row.load(cells[line - 1], line);
      this.onRow(row);
    }
    return false;
  }

  /** Says whether the text ends in mid-line. */
  private async readText(body: CsvBody, line: number): Promise<boolean> {
    const { separator, head, rest, decoder, onDisk } = body;
    const { splitting = SPLITTING } = this.job;
    const read = async (chunks: Chunks, firstLine: number): Promise<boolean> =>
      (await readCsv({ name: this.name, separator, firstLine, chunks }, this.onRow)).endsInMidLine;
    if (!onDisk || onDisk.size < splitting.smallestFile) return read(joined(head, rest), line);

    // The header and the first row show the other threads what to expect.
    const opening = new FastCsv(separator, line, this.onRow);
    opening.advance(head.copy(opening.room(head.length)), splitting.partSize);
    let place = { offset: onDisk.offset + opening.justRead.length, line: opening.line };
    const work = this.rows > 0 ? this.opened?.reader.share?.() : undefined;
    if (work) {
      const { readInParts } = await import("./threads.ts");
      const shape = { separator, width: this.lastWidth };
      place = await readInParts(onDisk, place, shape, splitting, work, (reached) => this.tell(reached));
    }
    const remainder = readFile(onDisk.path, place.offset);
    try {
      return await read(decoder.onward(remainder), place.line);
    } finally {
      await remainder.return(undefined);
    }
  }
}
