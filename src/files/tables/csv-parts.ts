// A large CSV file is cut into parts of equal size. A part holds the rows that start in it.
import { isUtf8 } from "node:buffer";
import { readSync } from "node:fs";
import { CHUNK_SIZE } from "./disk-file.ts";
import { FastCsv } from "./fast-csv.ts";
import type { Row } from "./row.ts";

export interface Cutting {
  /** The open file's descriptor, which all threads share. */
  file: number;
  separator: string;
  /** The cells of a usual row. */
  width: number;
  /** Where the first part starts. */
  origin: number;
  partSize: number;
}

/** The bytes that a part's rows take, and their number of lines. */
export interface Span {
  start: number;
  end: number;
  lines: number;
}

const LF = 0x0a;
const CR = 0x0d;
const GUESS_SIZE = 32 * 1024;
const ROW_SAMPLE_SIZE = 8 * 1024;
const MOST_GUESSES = 100;

/** Reads parts in any order. It leaves all that is unusual to whoever reads the file from start to end. */
export class PartScanner {
  private readonly cutting: Cutting;
  private readonly sample: Buffer = Buffer.alloc(GUESS_SIZE);
  private readonly rows: FastCsv;
  private readonly trial: FastCsv;
  private trialWidth: number = 0;

  constructor(cutting: Cutting, onRow: (row: Row) => void) {
    this.cutting = cutting;
    this.rows = new FastCsv(cutting.separator, 0, onRow);
    this.trial = new FastCsv(cutting.separator, 0, (row) => {
      this.trialWidth = row.width;
    });
  }

  /**
   * Passes on the part's rows, with lines counted from 0. Undefined means that they must be thrown away. So must they
   * if `start` was left to a guess, and the part before proves to end elsewhere.
   */
  scan(part: number, start: number = this.guessStart(part)): Span | undefined {
    const { rows } = this;
    const { file, origin, partSize } = this.cutting;
    const limit = origin + (part + 1) * partSize;
    let end = start;
    rows.restart();
    try {
      for (let position = start; end < limit; end += rows.justRead.length) {
        const length = readSync(file, rows.room(CHUNK_SIZE), 0, CHUNK_SIZE, position);
        position += length;
        if (length === 0 || !rows.advance(length, limit - end) || !isUtf8(rows.justRead)) return undefined;
      }
    } catch {
      // A real fault comes up again when these rows are read in sequence, and then with the right line.
      return undefined;
    }
    return { start, end, lines: rows.line };
  }

  /** A line may start inside a quoted cell. One that starts a row of the usual width very likely does not. */
  private guessStart(part: number): number {
    const { file, origin, partSize, width } = this.cutting;
    const before = origin + part * partSize - 1;
    const bytes = this.sample.subarray(0, readSync(file, this.sample, 0, GUESS_SIZE, before));
    const guesses: number[] = [];
    for (let at = 1; at < bytes.length && guesses.length < MOST_GUESSES; at++) {
      if (bytes[at - 1] !== LF && (bytes[at - 1] !== CR || bytes[at] === LF)) continue;
      if (this.widthOfRow(bytes.subarray(at, at + ROW_SAMPLE_SIZE)) === width) return before + at;
      guesses.push(at);
    }
    return before + (guesses[0] ?? 1);
  }

  private widthOfRow(bytes: Buffer): number {
    this.trialWidth = 0;
    this.trial.restart();
    this.trial.advance(bytes.copy(this.trial.room(bytes.length)), 1);
    return this.trialWidth;
  }
}
