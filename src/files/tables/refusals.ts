// Why a file is not the table that was wanted.
import { UserError } from "../../support/errors.ts";
import { atLine, EXPORT_AGAIN } from "../faults.ts";
import type { ChosenColumns } from "../formats/chosen-columns.ts";
import { type Contents, columnKey } from "../formats/format.ts";
import { type Candidate, columnNames, type FoundHeader, likelyHeader } from "./find-header.ts";

/** What was seen at the top of a file. */
export interface Sighting {
  name: string;
  /** Empty for a sheet. */
  opening: string;
  candidates: Candidate[];
  header?: FoundHeader;
}

const MOST_COLUMNS_SHOWN = 40;

const HOW_TO_GET: Record<Contents, string> = {
  orders: 'In Shopify, choose Orders, Export, "Export orders". Or pass a table with a row for each line of an order.',
  products: "In Shopify, choose Products, Export. Or pass a table with product_id and title columns.",
};

const NAME_THEM: Record<Contents, string> = {
  orders:
    'Name the order and product columns, as in --columns order="Sale no" title="Article", or rename them to ' +
    "order_id and product_id. Each row must be one line of an order.",
  products: `Rename the two that hold them to product_id and title. Or, in Shopify, choose Products, Export.`,
};

const NOT_TABLES: [RegExp, string][] = [
  [/^\s*(\{\s*["}]|\[\s*[[{\]])/, "JSON"],
  [/^\s*<(!doctype html|html|head|body|table|meta)\b/i, "a web page"],
  [/^\s*<(\?xml|\w+[ >])/, "XML"],
  [/^\s*(-- \w+ (SQL |database )?dump|(create table|insert into) )/i, "an SQL dump"],
  [/^[^\n]*\0/, "a binary file"],
];

/** The kind of file that this text opens, if it is not a table at all. */
export const otherKindOfText = (opening: string): string | undefined =>
  NOT_TABLES.find(([pattern]) => pattern.test(opening))?.[1];

export const noTable = (name: string, wanted: Contents): UserError =>
  new UserError(`${name} has no header row that a file of ${wanted} would have.`, HOW_TO_GET[wanted]);

export function refusal(sighting: Sighting, wanted: Contents, chosen: ChosenColumns = {}): UserError {
  const { name, opening, candidates, header } = sighting;
  const kind = otherKindOfText(opening);
  if (kind) return new UserError(`${name} is ${kind}, and only CSV and xlsx files are read.`, HOW_TO_GET[wanted]);
  if (header && header.lacks === undefined) {
    const { format } = header;
    const cure = format.holds
      ? `Pass it with --${format.holds}, and a file of ${wanted} with --${wanted}.`
      : format.cure;
    return new UserError(`${name} is ${format.title}, not a file of ${wanted}.`, cure ?? HOW_TO_GET[wanted]);
  }
  const candidate = header?.candidate ?? likelyHeader(candidates);
  const names = candidate && columnNames(candidate);
  if (!candidate || (!header && !names)) return noTable(name, wanted);
  const where = atLine(name, candidate.index + 1);
  const found = listColumns(candidate);
  const missing = missingChoice(candidate, chosen);
  if (missing)
    return new UserError(`${where}: there is no column "${missing}".${found}`, "Correct the name after --columns.");
  if (!header) {
    const needed = wanted === "orders" ? "the order and the product" : "the product's id and title";
    return new UserError(`${where}: it is not clear which columns hold ${needed}.${found}`, NAME_THEM[wanted]);
  }
  const { format, lacks = 0 } = header;
  const column = `"${format.needs[lacks][0] ?? "product_id"}"`;
  const isFree = format.holds === "orders" && !format.fixedColumns;
  const problem =
    isFree && lacks === 0
      ? `no order column, such as ${column}, so it does not say what was bought together`
      : `no ${column} column`;
  const cure = isFree
    ? `Export it again with that column. Is it there under another name? ${NAME_THEM.orders}`
    : EXPORT_AGAIN;
  return new UserError(
    `${where}: this looks like ${format.title}, but it has ${problem}.${found}`,
    format.holds === "products" ? NAME_THEM.products : cure,
  );
}

/** The first column named with --columns that this header lacks. */
export function missingChoice({ cells }: Candidate, chosen: ChosenColumns): string | undefined {
  const keys = cells.map(columnKey);
  return Object.values(chosen).find((name) => name && !keys.includes(columnKey(name)));
}

/** A sentence with a space before it, or nothing. */
export function listColumns(candidate: Candidate): string {
  const names = columnNames(candidate);
  if (!names) return "";
  const more = names.length > MOST_COLUMNS_SHOWN ? ` and ${names.length - MOST_COLUMNS_SHOWN} more` : "";
  return ` Its columns are: ${names.slice(0, MOST_COLUMNS_SHOWN).join(", ")}${more}.`;
}
