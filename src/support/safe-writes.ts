// Every write that may make folders. In a deleted working folder, Node's recursive mkdir tries again for ever.
import { mkdir, realpath } from "node:fs/promises";
import { isAbsolute } from "node:path";
import type { WriteOptions } from "atomically";
import { UserError } from "./errors.ts";

/** Makes the folder with any missing parents, and says whether it was new. */
export async function makeFolder(path: string): Promise<boolean> {
  await requireWorkingFolder(path);
  return (await mkdir(path, { recursive: true })) !== undefined;
}

/** A reader sees the old file or the new one, never a part. It needs no lock, and makes any missing folders. */
export async function writeAtomically(path: string, contents: string | Buffer, options?: WriteOptions): Promise<void> {
  const { writeFile } = await import("atomically");
  await requireWorkingFolder(path);
  await writeFile(path, contents, options);
}

async function requireWorkingFolder(path: string): Promise<void> {
  if (isAbsolute(path)) return;
  await realpath(".").catch(({ code }: NodeJS.ErrnoException): void => {
    if (code !== "ENOENT") return;
    throw new UserError(
      `Cannot make ${path}, because the folder that this command runs in has been deleted.`,
      "Change to the shop's folder, and run the command again.",
    );
  });
}
