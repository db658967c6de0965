import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { UserError } from "../../support/errors.ts";
import { DOWNLOAD_AGAIN, damaged, tooLargeForMemory, unpacksTooFarFault } from "../faults.ts";
import { DEEPEST_PACKING, LARGEST_IN_MEMORY, unpacksTooFar } from "../limits.ts";
import { type Chunks, copied, joined, peek, startsWith } from "./chunks.ts";
import { CHUNK_SIZE, checkFile, readFile } from "./disk-file.ts";

/** One table of a file. `packed` says that it came in a zip or a workbook, which may hold other things too. */
export type Part = { name: string; packed: boolean } & ({ chunks: Chunks } | { cells: string[][] });

interface Layer {
  name: string;
  chunks: Chunks;
  /** Set when the chunks are this whole file, so that a zip can be read in place. */
  path?: string;
  packed: boolean;
  depth: number;
}

const OTHER_FORMATS: Record<string, string> = {
  d0cf11e0: "an old Excel file, or one with a password",
  "25504446": "a PDF",
  "377abcaf": "a 7z archive",
  "52617221": "a RAR archive",
  "425a68": "a bzip2 archive",
  fd377a58: "an xz archive",
  "28b52ffd": "a Zstandard archive",
};

/** The tables in a file, whatever it is packed in. Each must be read or dropped before the next is asked for. */
export async function* openFile(path: string): AsyncGenerator<Part> {
  const { isPipe } = await checkFile(path);
  const chunks = readFile(path);
  try {
    yield* unpack({ name: path, chunks, path: isPipe ? undefined : path, packed: false, depth: 0 });
  } finally {
    await chunks.return(undefined);
  }
}

async function* unpack({ name, chunks, path, packed, depth }: Layer): AsyncGenerator<Part> {
  if (depth > DEEPEST_PACKING) {
    throw new UserError(
      `${name} is packed more than ${DEEPEST_PACKING} times over.`,
      "Unpack it and pass what it holds.",
    );
  }
  const { head, rest } = await peek(chunks, 4);
  const whole = joined(head, rest);
  const format = Object.keys(OTHER_FORMATS).find((start) => startsWith(head, start));
  if (head.length === 0) throw new UserError(`${name} is empty.`, DOWNLOAD_AGAIN);
  if (format && !packed) {
    throw new UserError(`${name} is ${OTHER_FORMATS[format]}.`, "Pass a CSV, zip, gzip or xlsx file with no password.");
  }
  if (startsWith(head, "1f8b")) yield* unpack({ name, chunks: gunzip(name, whole), packed, depth: depth + 1 });
  else if (startsWith(head, "504b0304") || startsWith(head, "504b0506")) {
    yield* unzip(name, path ?? (await collect(name, whole)), depth);
  } else yield { name, packed, chunks: whole };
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

async function* unzip(name: string, source: string | Buffer, depth: number): AsyncGenerator<Part> {
  const { openZip } = await import("./zip.ts");
  const zip = await openZip(name, source);
  try {
    if (zip.entries.some((entry) => entry.name === "xl/workbook.xml")) {
      const { readWorkbook } = await import("./workbook.ts");
      yield* await readWorkbook(name, source, zip.entries);
      return;
    }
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
