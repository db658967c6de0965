import { mixBits } from "../../support/random.ts";
import { MOST_COLUMNS } from "../limits.ts";

export const QUOTE = 0x22;
/** The position of a column that the file lacks. Its cells are all empty. */
export const ABSENT = 1 << 20;

/**
 * The row being read, as CSV bytes and the places of its separators. One object serves a whole file, and a cell becomes
 * a string only when asked for: most are customers' details, which are never looked at.
 */
export class Row {
  bytes: Buffer = Buffer.alloc(0);
  words: DataView = new DataView(this.bytes.buffer);
  /** Cell n lies between `bounds[n]` and `bounds[n + 1]`, with its quotes if it has any. */
  readonly bounds: Int32Array = new Int32Array(MOST_COLUMNS + 8);
  width: number = 0;
  /** Where the row starts in its file, from 1. */
  line: number = 0;

  /** Makes room for this many bytes, keeping those there. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const larger = Buffer.alloc(size * 2);
    this.bytes.copy(larger);
    this.bytes = larger;
    this.words = new DataView(larger.buffer, larger.byteOffset, larger.length);
  }

  /** Takes a row that another reader has split. */
  load(cells: string[], line: number): void {
    let at = 0;
    this.bounds[0] = -1;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column].includes('"') ? `"${cells[column].replaceAll('"', '""')}"` : cells[column];
      this.reserve(at + cell.length * 3 + 8);
      if (cell) at += this.bytes.write(cell, at);
      this.bytes[at] = 0;
      this.bounds[column + 1] = at++;
    }
    this.width = cells.length;
    this.line = line;
  }

  /** Where the cell's content starts in `bytes`. */
  start(column: number): number {
    if (column >= this.width) return 0;
    const start = this.bounds[column] + 1;
    return this.bytes[start] === QUOTE ? start + 1 : start;
  }

  end(column: number): number {
    if (column >= this.width) return 0;
    const end = this.bounds[column + 1];
    return this.bytes[this.bounds[column] + 1] === QUOTE ? end - 1 : end;
  }

  isEmpty(column: number): boolean {
    if (column >= this.width) return true;
    const start = this.bounds[column] + 1;
    const length = this.bounds[column + 1] - start;
    return length === 0 || (length === 2 && this.bytes[start] === QUOTE);
  }

  untrimmed(column: number): string {
    const start = this.start(column);
    const end = this.end(column);
    if (start === end) return "";
    const text = this.bytes.toString("utf8", start, end);
    return end === this.bounds[column + 1] ? text : text.replaceAll('""', '"');
  }

  text(column: number): string {
    return this.untrimmed(column).trim();
  }

  /** Every cell, untrimmed. */
  cells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.untrimmed(column));
  }

  /** The cell's value if it is 1 to 15 digits with no leading zero, after an optional "#". Otherwise 0. */
  digits(column: number): number {
    const { bytes } = this;
    const end = this.end(column);
    let at = this.start(column);
    if (bytes[at] === 0x23) at++;
    if (end - at > 15 || bytes[at] === 0x30) return 0;
    let value = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (digit < 0 || digit > 9) return 0;
      value = value * 10 + digit;
    }
    return value;
  }

  /** A 53-bit hash of these cells as they are written, which tells rows apart without making strings. */
  fingerprint(columns: readonly number[]): number {
    const { bounds, words, width } = this;
    let low = 0x3c6ef372;
    let high = 0x1b873593;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const end = column < width ? bounds[column + 1] : 0;
      for (let at = column < width ? (bounds[column] + 1) | 0 : 0; ; at = (at + 4) | 0) {
        const left = (end - at) | 0;
        let word = words.getInt32(at, true);
        // A cell's last word holds its last 0 to 3 bytes under a top byte of 0xfc or more, which UTF-8 never has.
        if (left < 4) word = (word & ~(-1 << (left << 3))) | ((0xfc + left) << 24);
        low = Math.imul(low ^ word, 0x9e3779b1);
        low ^= low >>> 15;
        high = Math.imul((high + word) | 0, 0x85ebca6b) ^ low;
        high = (high << 13) | (high >>> 19);
        if (left < 4) break;
      }
    }
    return (mixBits(high) >>> 11) * 2 ** 32 + mixBits(low ^ high);
  }
}
