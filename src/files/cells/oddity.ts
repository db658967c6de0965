import { formatNumber, plural } from "../../support/wording.ts";

/** Counts the rows of a file that share a flaw, for one warning. */
export class Oddity {
  count: number = 0;
  firstLine: number = 0;

  note(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }

  /** "3 rows, from line 12". */
  get where(): string {
    const line = `line ${formatNumber(this.firstLine)}`;
    return this.count === 1 ? line : `${plural(this.count, "row")}, from ${line}`;
  }
}
