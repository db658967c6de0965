import { LONGEST_ROW, MOST_COLUMNS } from "../limits.ts";
import { QUOTE, Row } from "./row.ts";

const LF = 0x0a;
const CR = 0x0d;
/** The scan reads 16 bytes at a time, so it may look a little past the data. */
const PADDING = 32;
const LONG_ROW = 64 * 1024;

/** What stops a row from being read: it needs more bytes, or it needs the general reader. */
const INCOMPLETE = -1;
const UNUSUAL = -2;

/**
 * Splits ordinary CSV, in which a quote wraps a whole cell, or stands inside an unquoted one, as in 12" pot.
 * It gives up at the first row that is anything else, and leaves that row and the rest to csv-parse.
 */
export class FastCsv {
  /** The line on which the unread bytes start. */
  line: number;
  private readonly row: Row = new Row();
  private readonly separator: number;
  private readonly pairs: Int32Array;
  private readonly onRow: (row: Row) => void;
  /** The unread bytes lie between these two places in the row's buffer. */
  private start: number = 0;
  private size: number = 0;
  private breaksInRow: number = 0;
  /** A long row is scanned again only when its bytes have doubled. */
  private sizeToAwait: number = 0;

  constructor(separator: string, firstLine: number, onRow: (row: Row) => void) {
    this.separator = separator.charCodeAt(0);
    this.pairs = pairTable(this.separator);
    this.line = firstLine;
    this.onRow = onRow;
  }

  get unread(): Buffer {
    return this.row.bytes.subarray(this.start, this.size);
  }

  /** The rows that the last chunk completed. */
  get justRead(): Buffer {
    return this.row.bytes.subarray(0, this.start);
  }

  /** Forgets the unread bytes, to go on at another place in the file. */
  restart(): void {
    this.line = 0;
    this.start = 0;
    this.size = 0;
    this.sizeToAwait = 0;
  }

  /** Reads the rows that this chunk completes. False means that it has given up. */
  write(chunk: Buffer): boolean {
    return this.advance(chunk.copy(this.room(chunk.length)));
  }

  /** Where to put the next chunk, for a caller that can spare `write` its copy. */
  room(length: number): Buffer {
    const { row } = this;
    row.bytes.copyWithin(0, this.start, this.size);
    this.size -= this.start;
    this.start = 0;
    row.reserve(this.size + length + PADDING);
    return row.bytes.subarray(this.size, this.size + length);
  }

  /** As `write`, once `room` holds `length` bytes. Only rows that start in the first `limit` unread bytes are read. */
  advance(length: number, limit: number = Infinity): boolean {
    const { row } = this;
    this.size += length;
    if (this.size < this.sizeToAwait) return true;
    // This line end stops every loop, so none has to check for the end of the data.
    row.bytes[this.size] = LF;
    let next = INCOMPLETE;
    while (this.start < limit) {
      next = this.scanRow(this.start);
      if (next < 0) break;
      row.line = this.line;
      this.line += this.breaksInRow + 1;
      this.start = next;
      this.onRow(row);
    }
    const left = this.size - this.start;
    this.sizeToAwait = left > LONG_ROW ? left * 2 : 0;
    return next !== UNUSUAL && left <= LONGEST_ROW;
  }

  /** Finds the cells of the row that starts here, and returns where the next one starts. */
  private scanRow(start: number): number {
    const { row, size } = this;
    const { bytes, bounds } = row;
    bounds[0] = start - 1;
    row.width = 1;
    this.breaksInRow = 0;
    let at = markSeparators(row, start, this.pairs);
    while (bytes[at] === QUOTE) {
      const cellStart = bounds[row.width - 1] + 1;
      if (at === cellStart) at = this.skipQuoted(at + 1);
      else at = this.followsText(cellStart, at) ? at + 1 : UNUSUAL;
      if (at < 0) return at;
      at = markSeparators(row, at, this.pairs);
    }
    if (row.width > MOST_COLUMNS || at - start > LONGEST_ROW) return UNUSUAL;
    if (at >= size || (bytes[at] === CR && at + 1 === size)) return INCOMPLETE;
    bounds[row.width] = at;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  /** After nothing but white space, of any script, a quote would open the cell. */
  private followsText(cellStart: number, quote: number): boolean {
    const { bytes } = this.row;
    for (let at = quote - 1; at >= cellStart; at--) {
      if (bytes[at] > 0x20 && bytes[at] < 0x80) return true;
    }
    return false;
  }

  /** Returns the place after the closing quote. */
  private skipQuoted(start: number): number {
    const { bytes } = this.row;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === QUOTE) {
        const next = bytes[++at];
        if (next !== QUOTE) return next === this.separator || next === LF || next === CR ? at : UNUSUAL;
      } else if (at >= this.size) return INCOMPLETE;
      else if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) this.breaksInRow++;
    }
  }
}

const pairTables = new Map<number, Int32Array>();

/** For any two bytes: bits 0 and 1 say which is a separator, and bits 16 and 17 which is a quote or a line end. */
function pairTable(separator: number): Int32Array {
  let pairs = pairTables.get(separator);
  if (pairs) return pairs;
  pairs = new Int32Array(1 << 16);
  for (const byte of [separator, QUOTE, LF, CR]) {
    const bit = byte === separator ? 1 : 1 << 16;
    for (let other = 0; other < 256; other++) {
      pairs[byte | (other << 8)] |= bit;
      pairs[other | (byte << 8)] |= bit << 1;
    }
  }
  pairTables.set(separator, pairs);
  return pairs;
}

function bitsOfFour(words: DataView, at: number, pairs: Int32Array): number {
  const word = words.getInt32(at, true);
  return pairs[word & 0xffff] | (pairs[word >>> 16] << 2);
}

/**
 * Adds the separators to the row's bounds as far as the next quote or line end, whose place it returns. Most of a run's
 * time is spent here. Every `| 0` spares an overflow check, and marks past the end of `bounds` are ignored.
 */
function markSeparators(row: Row, start: number, pairs: Int32Array): number {
  const { words, bounds } = row;
  let cell = row.width | 0;
  for (let at = start | 0; ; at = (at + 16) | 0) {
    const bits =
      bitsOfFour(words, at, pairs) |
      (bitsOfFour(words, (at + 4) | 0, pairs) << 4) |
      (bitsOfFour(words, (at + 8) | 0, pairs) << 8) |
      (bitsOfFour(words, (at + 12) | 0, pairs) << 12);
    const stops = bits >>> 16;
    const beforeStop = (stops - 1) & ~stops & 0xffff;
    for (let found = bits & beforeStop; found !== 0; found &= found - 1) {
      bounds[cell] = (at + 31 - Math.clz32(found & -found)) | 0;
      cell = (cell + 1) | 0;
    }
    if (stops !== 0) {
      row.width = cell;
      return at + 32 - Math.clz32(beforeStop);
    }
  }
}
