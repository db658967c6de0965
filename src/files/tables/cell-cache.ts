import { KeyIndex } from "../../core/orders/key-index.ts";
import { ABSENT, type Row } from "./row.ts";

/** Numbers the distinct contents of some cells, so that each is read once: millions of rows repeat a few products. */
export class CellCache {
  private readonly columns: number[];
  private readonly onNew: (row: Row) => void;
  private readonly seen: KeyIndex = new KeyIndex();

  constructor(columns: number[], onNew: (row: Row) => void) {
    this.columns = columns.filter((column) => column !== ABSENT);
    this.onNew = onNew;
  }

  positionOf(row: Row): number {
    const fingerprint = row.fingerprint(this.columns);
    const known = this.seen.find(fingerprint);
    if (known >= 0) return known;
    // If this throws, the content stays unknown, and throws again at its next row.
    this.onNew(row);
    return this.seen.add(fingerprint);
  }
}
