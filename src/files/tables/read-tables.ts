import { UserError } from "../../support/errors.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { atLine, EXPORT_AGAIN } from "../faults.ts";
import { joined, peek } from "./chunks.ts";
import type { Contents } from "./dialects.ts";
import { checkFile } from "./disk-file.ts";
import { asUtf8 } from "./encoding.ts";
import { type Candidate, type FoundHeader, findHeader, MOST_LINES_ABOVE, textCandidates } from "./find-header.ts";
import { openFile, type Part } from "./open-file.ts";
import { readCsv } from "./read-csv.ts";
import { Row } from "./row.ts";
import { Table } from "./table.ts";

/** Takes the rows of one table. */
export interface RowReader {
  read(row: Row): void;
  finish(): void;
}

export interface TableJob {
  wanted: Contents;
  progress: Progress;
  readerFor(table: Table): RowReader;
}

/** A part whose header has been looked for. `readRows` starts with the header. */
interface Surveyed {
  header?: FoundHeader<Candidate>;
  readRows(onRow: (row: Row) => void): Promise<{ endsInMidLine: boolean }>;
}

const HEAD_SIZE = 256 * 1024;
const ROWS_BETWEEN_UPDATES = 50_000;

const HOW_TO_GET: Record<Contents, string> = {
  orders: 'In Shopify, choose Orders, Export, "Export orders". Or pass a table with order_id and product_id columns.',
  products: "In Shopify, choose Products, Export. Or pass a table with product_id and title columns.",
};

/** Reads every table of the wanted kind in these files. A file that has none is refused. */
export async function readTables(paths: string[], job: TableJob): Promise<void> {
  // A mistyped last name should not wait for the first file to be read.
  for (const path of paths) await checkFile(path);
  for (const path of paths) {
    const passedOver: string[] = [];
    let wrongKind: UserError | undefined;
    let found = false;
    for await (const part of openFile(path)) {
      const { header, readRows } = await survey(part, job);
      if (header?.dialect.holds === job.wanted && !header.lacks && !holdsDrafts(part)) {
        await readTable(part.name, header, readRows, job);
        found = true;
      } else if (!part.packed || header?.lacks) throw refusal(part.name, header, job.wanted);
      else if (header && !holdsDrafts(part)) wrongKind ??= refusal(part.name, header, job.wanted);
      else passedOver.push(part.name);
    }
    if (!found) throw wrongKind ?? refusal(path, undefined, job.wanted);
    for (const name of passedOver) job.progress.warn(`Left out ${name}: it is not a table of ${job.wanted}.`);
  }
}

/** Matrixify packs draft orders beside the orders. They have the same columns, so only the name tells. */
const holdsDrafts = ({ name, packed }: Part): boolean => packed && /^(sheet ")?draft.?orders/i.test(name);

async function survey(part: Part, { wanted, progress }: TableJob): Promise<Surveyed> {
  if ("cells" in part) {
    const candidates = part.cells.slice(0, MOST_LINES_ABOVE + 1).map((cells, index) => ({ cells, index }));
    const header = findHeader(candidates, wanted);
    const readRows: Surveyed["readRows"] = async (onRow) => {
      const row = new Row();
      for (let index = header?.candidate.index ?? 0; index < part.cells.length; index++) {
        row.load(part.cells[index], index + 1);
        onRow(row);
      }
      return { endsInMidLine: false };
    };
    return { header, readRows };
  }
  let guessed = false;
  const text = asUtf8(part.chunks, (): void => {
    guessed = true;
  });
  const { head, rest } = await peek(text, HEAD_SIZE);
  const header = findHeader(textCandidates(head), wanted);
  const readRows: Surveyed["readRows"] = async (onRow) => {
    const { separator = ",", index = 0, offset = 0 } = header?.candidate ?? {};
    const chunks = joined(head.subarray(offset), rest);
    const ending = await readCsv({ name: part.name, separator, firstLine: index + 1, chunks }, onRow);
    if (guessed) {
      progress.warn(
        `${part.name} is not UTF-8, so it was read as Windows-1252 (Western European). ` +
          'If product names look wrong, save it as "CSV UTF-8".',
      );
    }
    return ending;
  };
  return { header, readRows };
}

async function readTable(
  name: string,
  { dialect, candidate }: FoundHeader<Candidate>,
  readRows: Surveyed["readRows"],
  job: TableJob,
): Promise<void> {
  let opened: { table: Table; reader: RowReader } | undefined;
  let rows = 0;
  let lastLine = 0;
  let lastWidth = 0;
  const { endsInMidLine } = await readRows((row: Row): void => {
    if (!opened) {
      const table = new Table(name, dialect, row);
      opened = { table, reader: job.readerFor(table) };
    } else if (opened.table.holdsData(row)) {
      opened.reader.read(row);
      lastLine = row.line;
      lastWidth = row.width;
      if (++rows % ROWS_BETWEEN_UPDATES === 0) job.progress.update(`${plural(rows, "row")} of ${name}`);
    }
  });
  if (!opened || rows === 0) {
    throw new UserError(
      `${atLine(name, candidate.index + 1)}: the header has no ${job.wanted} below it.`,
      `Export again with all ${job.wanted} selected, or leave this file out.`,
    );
  }
  if (endsInMidLine && lastWidth < opened.table.width) throw opened.table.tooShort(lastLine, lastWidth);
  opened.reader.finish();
}

function refusal(name: string, header: FoundHeader<Candidate> | undefined, wanted: Contents): UserError {
  if (!header) {
    return new UserError(`${name} has no header row that a file of ${wanted} would have.`, HOW_TO_GET[wanted]);
  }
  const { dialect, candidate, lacks } = header;
  if (lacks) {
    return new UserError(
      `${atLine(name, candidate.index + 1)}: this looks like ${dialect.title}, but it has no "${lacks[0]}" column.`,
      dialect.id === "table" ? `Add that column, or give that name to the one that holds it.` : EXPORT_AGAIN,
    );
  }
  return new UserError(
    `${name} is ${dialect.title}, not a file of ${wanted}.`,
    dialect.holds ? `Pass it with --${dialect.holds}, and a file of ${wanted} with --${wanted}.` : HOW_TO_GET[wanted],
  );
}
