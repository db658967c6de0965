import type { ChosenColumns } from "../formats/chosen-columns.ts";
import type { Contents } from "../formats/format.ts";
import { type Chunks, joined, peek } from "./chunks.ts";
import type { OnDisk } from "./disk-file.ts";
import { Decoder } from "./encoding.ts";
import { findHeader, MOST_LINES_ABOVE, textCandidates } from "./find-header.ts";
import { linesOfSheet, outerSeparator, unwrapped } from "./one-column.ts";
import type { Source } from "./open-file.ts";
import { otherKindOfText, type Sighting } from "./refusals.ts";

export interface Expectations {
  wanted: Contents;
  columns?: ChosenColumns;
  /** For text that is not UTF-8. */
  encoding?: string;
}

/** Text from its header on, as UTF-8. */
export interface CsvBody {
  separator: string;
  head: Buffer;
  rest: Chunks;
  decoder: Decoder;
  /** Set if `head` is, byte for byte, what this file holds from `offset` on. */
  onDisk?: OnDisk & { offset: number };
}

/** A source whose header has been looked for. */
export interface Surveyed extends Sighting {
  body: CsvBody | { cells: string[][] };
}

const HEAD_SIZE = 256 * 1024;
const OPENING_SIZE = 1024;

export async function survey(source: Source, expected: Expectations): Promise<Surveyed> {
  const { name } = source;
  if ("chunks" in source) return surveyText(name, source.chunks, expected, source.onDisk);
  const candidates = source.cells.slice(0, MOST_LINES_ABOVE + 1).map((cells, index) => ({ cells, index }));
  const header = findHeader(candidates, expected.wanted, expected.columns);
  const inOneColumn = header ? undefined : await surveyText(name, linesOfSheet(source.cells), expected);
  return inOneColumn?.header ? inOneColumn : { name, opening: "", candidates, header, body: source };
}

async function surveyText(name: string, chunks: Chunks, expected: Expectations, file?: OnDisk): Promise<Surveyed> {
  const decoder = new Decoder(name, expected.encoding);
  const { head: top, rest } = await peek(decoder.fromStart(chunks), HEAD_SIZE);
  const opening = top.toString("utf8", 0, OPENING_SIZE);
  const candidates = textCandidates(top);
  const header = otherKindOfText(opening) ? undefined : findHeader(candidates, expected.wanted, expected.columns);
  const { separator = ",", offset = 0, index = 0, cells = [] } = header?.candidate ?? {};
  const head = top.subarray(offset);
  const sighting = { name, opening, candidates, header };
  const outer = header && outerSeparator(head.toString(), separator, cells.length);
  if (outer) {
    const restored = unwrapped(name, index + 1, joined(head, rest), outer);
    return { ...sighting, body: { separator, head: Buffer.alloc(0), rest: restored, decoder } };
  }
  const onDisk = file && decoder.reading === "utf-8" ? { ...file, offset: decoder.markSize + offset } : undefined;
  return { ...sighting, body: { separator, head, rest, decoder, onDisk } };
}
