import { KeyIndex } from "../../core/orders/key-index.ts";
import { ABSENT, type Row } from "./row.ts";

/** Works out what some cells mean once for each distinct content: millions of rows repeat a few thousand products. */
export class CellCache<Meaning> {
  private readonly columns: number[];
  private readonly interpret: (row: Row) => Meaning;
  private readonly seen: KeyIndex = new KeyIndex();
  private readonly meanings: Meaning[] = [];

  constructor(columns: number[], interpret: (row: Row) => Meaning) {
    this.columns = columns.filter((column) => column !== ABSENT);
    this.interpret = interpret;
  }

  of(row: Row): Meaning {
    const position = this.seen.add(row.fingerprint(this.columns));
    if (position === this.meanings.length) this.meanings.push(this.interpret(row));
    return this.meanings[position];
  }
}
