import type { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from "yauzl";
import { UserError } from "../../support/errors.ts";
import { damaged, unpacksTooFarFault } from "../faults.ts";
import { unpacksTooFar } from "../limits.ts";
import type { Chunks } from "./chunks.ts";

export interface ZipEntry {
  name: string;
  /** Unpacked. Reading fails if it proves untrue. */
  size: number;
  read(): Chunks;
}

/** Folders, and what macOS and Excel leave beside a file. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|~\$)/;

export async function openZip(name: string, source: string | Buffer): Promise<{ entries: ZipEntry[]; close(): void }> {
  const options = { autoClose: false };
  const opening = typeof source === "string" ? openPromise(source, options) : fromBufferPromise(source, options);
  const zip = await opening.catch((): never => {
    throw damaged(name, "zip or xlsx file");
  });
  const streams: Readable[] = [];
  const close = (): void => {
    for (const stream of streams) stream.destroy();
    zip.close();
  };

  async function* read(entry: Entry): Chunks {
    let checksum = 0;
    try {
      const stream = await zip.openReadStreamPromise(entry);
      streams.push(stream);
      for await (const chunk of stream) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw damaged(name, "zip or xlsx file");
    }
    if (checksum !== entry.crc32) throw damaged(name, "zip or xlsx file");
  }

  try {
    const entries = (await listFiles(name, zip)).map(
      (entry): ZipEntry => ({ name: entry.fileName, size: entry.uncompressedSize, read: (): Chunks => read(entry) }),
    );
    if (unpacksTooFar(zip.fileSize, totalSize(entries))) throw unpacksTooFarFault(name);
    return { entries, close };
  } catch (error) {
    close();
    throw error instanceof UserError ? error : damaged(name, "zip or xlsx file");
  }
}

export const totalSize = (entries: ZipEntry[]): number => entries.reduce((total, { size }) => total + size, 0);

async function listFiles(name: string, zip: ZipFile): Promise<Entry[]> {
  const files: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (CLUTTER.test(entry.fileName)) continue;
    if (!entry.canDecodeFileData()) {
      throw new UserError(
        `${name} has a password, or is packed in an unusual way.`,
        "Unpack it yourself and pass what it holds.",
      );
    }
    files.push(entry);
  }
  return files;
}
