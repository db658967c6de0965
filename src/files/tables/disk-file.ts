import { type FileHandle, open, stat } from "node:fs/promises";
import { UserError } from "../../support/errors.ts";

export const CHUNK_SIZE = 256 * 1024;

const READ_FAULTS: Record<string, [problem: string, nextStep: string]> = {
  ENOENT: ["does not exist", "Check the name and the folder. Put a path that has spaces in quotes."],
  EISDIR: ["is a folder", "Name the files in it, as in exports/*.csv."],
  EACCES: ["may not be read by this user", "Give yourself permission to read it, or copy it to a folder of your own."],
};

/** Throws if the file is missing. A pipe can be read only once, from its start. */
export async function checkFile(path: string): Promise<{ isPipe: boolean }> {
  try {
    return { isPipe: !(await stat(path)).isFile() };
  } catch (error) {
    throw readFault(path, error);
  }
}

/** Fills two buffers in turn, one ahead of the reader. A new buffer for each chunk would keep the collector busy. */
export async function* readFile(path: string): AsyncGenerator<Buffer> {
  const buffers = [Buffer.alloc(CHUNK_SIZE), Buffer.alloc(CHUNK_SIZE)];
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    let reading = file.read(buffers[0], 0, CHUNK_SIZE, null);
    for (let turn = 1; ; turn = 1 - turn) {
      const { buffer, bytesRead } = await reading;
      if (bytesRead === 0) return;
      reading = file.read(buffers[turn], 0, CHUNK_SIZE, null);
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
  const [problem, nextStep] = READ_FAULTS[code] ?? [
    `cannot be read (${code})`,
    "Check the path, close the file in other programs, and try again.",
  ];
  return new UserError(`${path} ${problem}.`, nextStep, { cause: error });
}
