import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { crc32 } from "node:zlib";
import type { Progress } from "../support/progress.ts";
import { writeAtomically } from "../support/safe-writes.ts";

const WORD = 4;

export const fingerprint = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

/**
 * The parts that `writeCacheFile` was given, or nothing if the file is missing, damaged or has another label. The
 * label holds the format's version and whatever else the contents depend on.
 */
export async function readCacheFile(path: string, label: string): Promise<Buffer[] | undefined> {
  const bytes = await readFile(path).catch((): undefined => undefined);
  if (!bytes || bytes.length <= WORD || bytes.readUInt32LE() !== crc32(bytes.subarray(WORD))) return undefined;
  const parts: Buffer[] = [];
  for (let at = WORD; at < bytes.length; ) {
    const end = at + WORD + bytes.readUInt32LE(at);
    parts.push(bytes.subarray(at + WORD, end));
    at = end;
  }
  return parts.shift()?.toString() === label ? parts : undefined;
}

/** Replaces the file in one step. A cache that cannot be written costs time later, so it only earns a warning. */
export async function writeCacheFile(
  path: string,
  label: string,
  parts: ArrayBufferView[],
  progress: Progress,
): Promise<void> {
  const framed = [Buffer.from(label), ...parts].flatMap(({ buffer, byteOffset, byteLength }) => {
    const length = Buffer.alloc(WORD);
    length.writeUInt32LE(byteLength);
    return [length, Buffer.from(buffer, byteOffset, byteLength)];
  });
  const bytes = Buffer.concat([Buffer.alloc(WORD), ...framed]);
  bytes.writeUInt32LE(crc32(bytes.subarray(WORD)));
  try {
    await writeAtomically(path, bytes, { timeout: 1000 });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    progress.warn(`Could not save ${path} (${code}), so the next run will do this work again.`);
  }
}
