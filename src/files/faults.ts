// The messages that several readers share. None quotes a cell: rows hold customers' details.
import { UserError } from "../support/errors.ts";
import { formatNumber } from "../support/wording.ts";
import { LARGEST_IN_MEMORY, LONGEST_ROW, MOST_COLUMNS, megabytes } from "./limits.ts";

export const EXPORT_AGAIN = "Export it again, and pass the file as it comes, without saving it from a spreadsheet.";
export const MEND_ROW = "Mend or delete that row, or export the file again and pass it unedited.";
export const DOWNLOAD_AGAIN = "Download or export it again, and check that the download finishes.";

export const atLine = (file: string, line: number): string => `${file}, line ${formatNumber(line)}`;

export const rowFault = (file: string, line: number, problem: string, nextStep: string = MEND_ROW): UserError =>
  new UserError(`${atLine(file, line)}: ${problem}`, nextStep);

export const rowTooLong = (file: string, line: number): UserError =>
  rowFault(
    file,
    line,
    `the row is over the limit of ${megabytes(LONGEST_ROW)}. It may hold a pasted image, or a quote that is never closed.`,
  );

export const rowTooWide = (file: string, line: number): UserError =>
  rowFault(file, line, `the row is over the limit of ${formatNumber(MOST_COLUMNS)} columns.`);

export const damaged = (file: string, kind: string): UserError =>
  new UserError(`${file} is a damaged or incomplete ${kind}.`, DOWNLOAD_AGAIN);

export const unpacksTooFarFault = (file: string): UserError =>
  new UserError(
    `${file} unpacks to far more than any export would.`,
    "Check that it is the right file. If it is, unpack it yourself and pass what it holds.",
  );

export const tooLargeForMemory = (file: string): UserError =>
  new UserError(
    `${file} would have to be held in memory, and is over the limit of ${megabytes(LARGEST_IN_MEMORY)}.`,
    "Pass CSV files instead, plain or in one zip. They can have any size.",
  );

export const roundedIds = (file: string, line: number, kind: "order" | "product"): UserError =>
  rowFault(
    file,
    line,
    `a spreadsheet has rounded the ${kind} ids, as in 5.27762E+12, so ${kind}s cannot be told apart.`,
    "Use the file as it was exported. To edit it, import the id columns as text.",
  );
