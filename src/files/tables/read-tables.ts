import { UserError } from "../../support/errors.ts";
import { columnKey, type Format } from "../formats/format.ts";
import { checkFile } from "./disk-file.ts";
import type { Decoder } from "./encoding.ts";
import type { FoundHeader } from "./find-header.ts";
import { openFile, type Source } from "./open-file.ts";
import { type TableJob, TableReading } from "./read-table.ts";
import { listColumns, missingChoice, noTable, otherKindOfText, refusal } from "./refusals.ts";
import { type Expectations, type Surveyed, survey } from "./survey.ts";

export interface TablesJob<Kind extends Format> extends TableJob<Kind>, Expectations {
  /** Called for each file that needed `encoding`. */
  onEncodingUsed?(): void;
}

/** Reads every table of the wanted kind in these files. A file that has none is refused. */
export async function readTables<Kind extends Format>(paths: string[], job: TablesJob<Kind>): Promise<void> {
  // A mistyped last name should not wait for the first file to be read.
  for (const path of paths) await checkFile(path);
  const headers: [name: string, header: FoundHeader][] = [];
  for (const path of paths) {
    const passedOver: string[] = [];
    const before = headers.length;
    let wrongKind: UserError | undefined;
    for await (const source of openFile(path)) {
      const surveyed = await survey(source, job);
      const { header } = surveyed;
      if (header?.format.holds === job.wanted && header.lacks === undefined && !holdsDrafts(source)) {
        await readTable(surveyed, header, job);
        headers.push([source.name, header]);
      } else if (!source.packed || isSpoiledExport(header)) throw refuse(surveyed, job);
      else {
        if (!holdsDrafts(source)) wrongKind = (header ? undefined : wrongKind) ?? refuse(surveyed, job);
        if (!header?.format.holds || header.format.holds === job.wanted) passedOver.push(source.name);
      }
    }
    if (headers.length === before) throw wrongKind ?? noTable(path, job.wanted);
    for (const name of passedOver) job.progress.warn(`Left out ${name}: it is not a table of ${job.wanted}.`);
  }
  if (job.columns && headers.length > 0 && !headers.some(([, { chosen }]) => chosen)) {
    const [name, { candidate }] = headers[0];
    const missing = missingChoice(candidate, job.columns);
    const problem = missing
      ? `has no column "${missing}"`
      : "cannot be read without the columns that --columns leaves out";
    throw new UserError(`${name} ${problem}.${listColumns(candidate)}`, "Correct the names after --columns.");
  }
}

/** Matrixify packs draft orders beside the orders. They have the same columns, so only the name tells. */
const holdsDrafts = ({ name, packed }: Source): boolean => packed && /^(sheet ")?draft.?orders/i.test(name);

/** One of several parts that has lost a column must not be left out, though a sheet that merely mentions orders may. */
function isSpoiledExport(header: FoundHeader | undefined): boolean {
  if (header?.lacks === undefined) return false;
  const { format, candidate } = header;
  return (
    format.holds !== "orders" || format.fixedColumns || candidate.cells.some((cell) => columnKey(cell) === "orderid")
  );
}

function refuse(surveyed: Surveyed, { wanted, columns }: Expectations): UserError {
  const { body, opening } = surveyed;
  const garbled = "decoder" in body && !otherKindOfText(opening) ? body.decoder.fault : undefined;
  return garbled ?? refusal(surveyed, wanted, columns);
}

async function readTable<Kind extends Format>(
  { name, body }: Surveyed,
  { format, candidate }: FoundHeader,
  job: TablesJob<Kind>,
): Promise<void> {
  const decoder: Decoder | undefined = "decoder" in body ? body.decoder : undefined;
  decoder?.refuseGarbled();
  await new TableReading(name, format as Kind, job).read(body, candidate.index + 1);
  if (decoder?.reading === "named") job.onEncodingUsed?.();
  if (decoder?.reading === "western") {
    job.progress.warn(
      `${name} is not UTF-8, so it was read as Windows-1252 (Western European). ` +
        'If product names look wrong, name its encoding with --encoding, or save it as "CSV UTF-8".',
    );
  }
}
