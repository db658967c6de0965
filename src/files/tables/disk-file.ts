import { type FileHandle, open, stat } from "node:fs/promises";
import { UserError } from "../../support/errors.ts";
import { explainErrorCode } from "../../support/file-errors.ts";

export const CHUNK_SIZE = 256 * 1024;

export interface OnDisk {
  path: string;
  size: number;
}

/** Throws if the file is missing. A pipe can be read only once, from its start. */
export async function checkFile(path: string): Promise<{ isPipe: boolean; size: number }> {
  try {
    const found = await stat(path);
    return { isPipe: !found.isFile(), size: found.size };
  } catch (error) {
    throw readFault(path, error);
  }
}

/** Fills two buffers in turn, one ahead of the reader. A new buffer for each chunk would keep the collector busy. */
export async function* readFile(path: string, from?: number): AsyncGenerator<Buffer> {
  const buffers = [Buffer.alloc(CHUNK_SIZE), Buffer.alloc(CHUNK_SIZE)];
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    let position = from ?? null;
    let reading = file.read(buffers[0], 0, CHUNK_SIZE, position);
    for (let turn = 1; ; turn = 1 - turn) {
      const { buffer, bytesRead } = await reading;
      if (bytesRead === 0) return;
      if (position !== null) position += bytesRead;
      reading = file.read(buffers[turn], 0, CHUNK_SIZE, position);
      // A failure is met on the next turn, if there is one.
      reading.catch((): void => {});
      yield buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    throw readFault(path, error);
  } finally {
    await file?.close();
  }
}

function readFault(path: string, error: unknown): UserError {
  const { code = "unknown error" } = error as NodeJS.ErrnoException;
  const [cause, cure] = explainErrorCode(code) ?? [
    code,
    "Check the path, close the file in other programs, and try again.",
  ];
  return new UserError(`${path} ${cause.startsWith("it ") ? cause.slice(3) : `cannot be read: ${cause}`}.`, cure, {
    cause: error,
  });
}
