import { EXPORT_AGAIN, rowFault } from "../faults.ts";
import { type ColumnNames, type Columns, columnKey, type Format } from "../formats/format.ts";
import { lacking } from "../formats/recognise.ts";
import { ABSENT, type Row } from "./row.ts";

/** All that is needed to make a `Table` again in another thread. */
export interface Header<Kind extends Format = Format> {
  file: string;
  format: Kind;
  /** Untrimmed. */
  cells: string[];
  line: number;
  /** The most cells that a row may have: more than the header's if the first row ends in extra separators. */
  widest?: number;
}

const ONE_CELL = "is in one cell, as when Excel opens an export in one column and saves it";

/** A table's header, and what it says about the shape of each row. */
export class Table<Kind extends Format = Format> {
  readonly name: string;
  readonly format: Kind;
  /** Up to the last column that has a name. */
  readonly width: number;
  readonly keys: string[];
  private readonly given: Header<Kind>;
  /** The cells that a row must have to reach the needed columns. */
  private readonly narrowest: number;
  private widest: number;
  private readonly firstByte: number;

  constructor(header: Header<Kind>) {
    const { file, format, cells, line, widest = 0 } = header;
    this.given = header;
    this.name = file;
    this.format = format;
    this.widest = widest;
    this.keys = cells.map(columnKey);
    this.width = this.keys.findLastIndex((key) => key !== "") + 1;
    this.firstByte = Buffer.from(cells[0])[0];
    if (lacking(format, new Set(this.keys)) !== undefined) {
      throw rowFault(file, line, `the whole header ${ONE_CELL}.`, EXPORT_AGAIN);
    }
    // The first two groups are the row's key and its product.
    const reached = format.needs.slice(0, 2).map((names) => Math.min(...names.map((name) => this.column([name]))));
    this.narrowest = Math.max(...reached) + 1;
  }

  get header(): Header<Kind> {
    return { ...this.given, widest: this.widest };
  }

  /** The position of the first of these columns that the table has, or `ABSENT`. */
  column(names: string[] = []): number {
    return names.map((name) => this.keys.indexOf(columnKey(name))).find((position) => position >= 0) ?? ABSENT;
  }

  /** The positions of all of these columns that the table has. */
  everyColumn(names: string[] = []): number[] {
    return [...new Set(names.map((name) => this.column([name])))].filter((column) => column !== ABSENT);
  }

  columns<Field extends string>(fields: readonly Field[], names: ColumnNames<Field>): Columns<Field> {
    return Object.fromEntries(fields.map((field) => [field, this.column(names[field])])) as Columns<Field>;
  }

  /** As the file spells it. */
  columnName(column: number): string {
    return this.given.cells[column].trim();
  }

  /** False for an empty row, and for the header of a further file pasted below. Throws if the cells are out of line. */
  holdsData(row: Row): boolean {
    if (isBlankFrom(row, 0) || this.repeatsHeader(row)) return false;
    this.widest ||= isBlankFrom(row, this.keys.length) ? Math.max(row.width, this.keys.length) : this.keys.length;
    if (row.width < this.narrowest) {
      if (row.width === 1 && row.text(0).split(/[,;\t]/).length >= this.width) {
        throw rowFault(this.name, row.line, `the whole row ${ONE_CELL}.`, EXPORT_AGAIN);
      }
      throw this.tooShort(row.line, row.width);
    }
    if (row.width > this.keys.length && (row.width > this.widest || !isBlankFrom(row, this.keys.length))) {
      throw rowFault(
        this.name,
        row.line,
        `the row has ${row.width} cells, but the header has ${this.width}. A cell that holds the separator needs quotes.`,
      );
    }
    return true;
  }

  tooShort(line: number, width: number): Error {
    const problem = `the row stops after ${width} of its ${this.width} cells, so the file is cut short or the row is broken.`;
    return rowFault(this.name, line, problem);
  }

  private repeatsHeader(row: Row): boolean {
    const { bytes } = row;
    const start = row.start(0);
    const afterMark = bytes[start] === 0xef && bytes[start + 1] === 0xbb;
    if (!afterMark && (bytes[start] !== this.firstByte || row.end(0) - start < this.keys[0].length)) return false;
    if (columnKey(row.text(0)) !== this.keys[0]) return false;
    const keys = row.cells().map(columnKey);
    if (lacking(this.format, new Set(keys)) !== undefined) return false;
    // Shopify adds its new columns at the end.
    if (keys.every((key, column) => column >= this.width || key === this.keys[column])) return true;
    throw rowFault(
      this.name,
      row.line,
      "a second header starts here, with other columns.",
      "Pass each export as its own file.",
    );
  }
}

function isBlankFrom(row: Row, first: number): boolean {
  for (let column = first; column < row.width; column++) {
    if (row.isEmpty(column)) continue;
    const byte = row.bytes[row.start(column)];
    if ((byte > 0x20 && byte < 0x80) || /[^\s\p{Cc}]/u.test(row.text(column))) return false;
  }
  return true;
}
