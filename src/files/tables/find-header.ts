import type { ChosenColumns } from "../formats/chosen-columns.ts";
import { type Contents, columnKey } from "../formats/format.ts";
import { type Recognised, recognise } from "../formats/recognise.ts";
import { MOST_COLUMNS } from "../limits.ts";

/** How far down a header is looked for, below titles, notes and a `sep=` line. */
export const MOST_LINES_ABOVE = 50;
const SEPARATORS = [",", ";", "\t", "|"];
const LONGEST_COLUMN_NAME = 80;

/** One way to read a row near the top of a file as its header. */
export interface Candidate {
  /** From 0. */
  index: number;
  cells: string[];
}

export interface TextCandidate extends Candidate {
  separator: string;
  /** The byte at which it starts. */
  offset: number;
}

export interface FoundHeader<Found extends Candidate = Candidate> extends Recognised {
  candidate: Found;
}

/** Each of the first lines, split by each separator. */
export function textCandidates(head: Buffer): TextCandidate[] {
  let end = 0;
  return head
    .toString("latin1")
    .split(/(?<=\n|\r(?!\n))/, MOST_LINES_ABOVE + 1)
    .flatMap(({ length }, index) => {
      const offset = end;
      end += length;
      const line = head.toString("utf8", offset, end);
      return SEPARATORS.map((separator) => ({ index, offset, separator, cells: line.split(separator, MOST_COLUMNS) }));
    });
}

/** The first complete header, or else the widest that is close to what is wanted. */
export function findHeader<Found extends Candidate>(
  candidates: Found[],
  wanted: Contents,
  chosen?: ChosenColumns,
): FoundHeader<Found> | undefined {
  let nearest: FoundHeader<Found> | undefined;
  for (const candidate of candidates) {
    const found = recognise(new Set(candidate.cells.map(columnKey)), wanted, chosen);
    if (found && found.lacks === undefined) return { ...found, candidate };
    if (found && (!nearest || likeness(candidate) > likeness(nearest.candidate))) nearest = { ...found, candidate };
  }
  return nearest;
}

/** A row of data may hold a word such as "product", and seem wider than the header for the commas in its quotes. */
const likeness = (candidate: Candidate): number => candidate.cells.length / (columnNames(candidate) ? 1 : 4);

/** The cells of a row, if they can only be column names. A row of data holds customers' details, and is never shown. */
export function columnNames({ cells }: Candidate): string[] | undefined {
  const names = cells.map((cell) => cell.replaceAll('"', "").trim()).filter(Boolean);
  const isName = (name: string): boolean =>
    name.length <= LONGEST_COLUMN_NAME && /^(#$|\P{L}?\p{L})/u.test(name) && !/@|\d{3}|:\/\//.test(name);
  return names.length > 0 && !/\d/.test(names[0]) && names.every(isName) ? names : undefined;
}

/** Of a table in no known format: the first row that is at least half as wide as the widest. */
export function likelyHeader(candidates: Candidate[]): Candidate | undefined {
  const filled = ({ cells }: Candidate): number => cells.filter((cell) => cell.trim()).length;
  const widest = Math.max(...candidates.map(filled));
  const first = candidates.find((candidate) => filled(candidate) > 1 && filled(candidate) * 2 >= widest);
  return candidates.filter(({ index }) => index === first?.index).sort((a, b) => filled(b) - filled(a))[0];
}
