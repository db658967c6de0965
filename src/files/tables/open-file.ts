import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { UserError } from "../../support/errors.ts";
import { DOWNLOAD_AGAIN, damaged, tooLargeForMemory, unpacksTooFarFault } from "../faults.ts";
import { DEEPEST_PACKING, LARGEST_IN_MEMORY, unpacksTooFar } from "../limits.ts";
import { type Chunks, copied, joined, peek, startsWith } from "./chunks.ts";
import { CHUNK_SIZE, checkFile, type OnDisk, readFile } from "./disk-file.ts";

/** One table of a file. `packed` says that it came in a zip or a workbook, which may hold other things too. */
export type Source = { name: string; packed: boolean } & ({ chunks: Chunks; onDisk?: OnDisk } | { cells: string[][] });

interface Layer {
  name: string;
  chunks: Chunks;
  /** Set when the chunks are this whole file, so that it can be read in any order. */
  onDisk?: OnDisk;
  packed: boolean;
  depth: number;
}

const OTHER_CONTAINERS: Record<string, string> = {
  d0cf11e0: "an old Excel file, or one with a password",
  "50415231": "a Parquet file",
  "53514c69746520": "an SQLite database",
  "25504446": "a PDF",
  "377abcaf": "a 7z archive",
  "52617221": "a RAR archive",
  "425a68": "a bzip2 archive",
  fd377a58: "an xz archive",
  "28b52ffd": "a Zstandard archive",
};

/** Zips, known by a file in them. */
const OTHER_WORKBOOKS: Record<string, string> = {
  "META-INF/manifest.xml": "an OpenDocument file",
  "Index/Document.iwa": "an Apple Numbers file",
  "xl/workbook.bin": "a binary Excel workbook",
};

/** The tables in a file, whatever it is packed in. Each must be read or dropped before the next is asked for. */
export async function* openFile(path: string): AsyncGenerator<Source> {
  const { isPipe, size } = await checkFile(path);
  const chunks = readFile(path);
  try {
    yield* unpack({ name: path, chunks, onDisk: isPipe ? undefined : { path, size }, packed: false, depth: 0 });
  } finally {
    await chunks.return(undefined);
  }
}

async function* unpack({ name, chunks, onDisk, packed, depth }: Layer): AsyncGenerator<Source> {
  if (depth > DEEPEST_PACKING) {
    throw new UserError(
      `${name} is packed more than ${DEEPEST_PACKING} times over.`,
      "Unpack it and pass what it holds.",
    );
  }
  const { head, rest } = await peek(chunks, 8);
  const whole = joined(head, rest);
  const format = Object.keys(OTHER_CONTAINERS).find((start) => startsWith(head, start));
  if (head.length === 0) throw new UserError(`${name} is empty.`, DOWNLOAD_AGAIN);
  if (format && !packed) {
    throw new UserError(
      `${name} is ${OTHER_CONTAINERS[format]}.`,
      "Pass a CSV, zip, gzip or xlsx file with no password.",
    );
  }
  if (startsWith(head, "1f8b")) yield* unpack({ name, chunks: gunzip(name, whole), packed, depth: depth + 1 });
  else if (startsWith(head, "504b0304") || startsWith(head, "504b0506")) {
    yield* unzip(name, onDisk?.path ?? (await collect(name, whole)), depth);
  } else yield { name, packed, chunks: whole, onDisk };
}

async function* gunzip(name: string, chunks: Chunks): Chunks {
  const stream = createGunzip({ chunkSize: CHUNK_SIZE });
  let unpacked = 0;
  try {
    // A failure destroys the stream, so the loop meets it.
    for await (const chunk of pipeline(copied(chunks), stream, (): void => {})) {
      unpacked += chunk.length;
      if (unpacksTooFar(stream.bytesWritten, unpacked)) throw unpacksTooFarFault(name);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof UserError ? error : damaged(name, "gzip file");
  }
}

async function* unzip(name: string, source: string | Buffer, depth: number): AsyncGenerator<Source> {
  const { openZip } = await import("./zip.ts");
  const zip = await openZip(name, source);
  try {
    if (zip.entries.some((entry) => entry.name === "xl/workbook.xml")) {
      const { readWorkbook } = await import("./workbook.ts");
      const sheets = await readWorkbook(name, source, zip.entries);
      for (const sheet of sheets) yield { ...sheet, packed: sheets.length > 1 };
      return;
    }
    const app = zip.entries.map((entry) => OTHER_WORKBOOKS[entry.name]).find((title) => typeof title === "string");
    if (app) throw new UserError(`${name} is ${app}.`, 'Save it as "CSV UTF-8" or xlsx, and pass that file.');
    for (const entry of zip.entries) {
      yield* unpack({ name: `${entry.name} in ${name}`, chunks: entry.read(), packed: true, depth: depth + 1 });
    }
  } finally {
    zip.close();
  }
}

async function collect(name: string, chunks: Chunks): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LARGEST_IN_MEMORY) throw tooLargeForMemory(name);
    pieces.push(Buffer.from(chunk));
  }
  return Buffer.concat(pieces);
}
