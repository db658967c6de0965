import { mkdir, realpath } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { UserError } from "./errors.ts";

/** Makes the folder with any missing parents, and says whether it was new. */
export async function makeFolder(path: string): Promise<boolean> {
  // In a deleted working folder, Node's mkdir tries again for ever.
  if (!isAbsolute(path) && (await isWorkingFolderGone())) {
    throw new UserError(
      `Cannot make ${path}, because the folder that this command runs in has been deleted.`,
      "Change to the shop's folder, and run the command again.",
    );
  }
  return (await mkdir(path, { recursive: true })) !== undefined;
}

const isWorkingFolderGone = (): Promise<boolean> =>
  realpath(".").then(
    (): boolean => false,
    (error: NodeJS.ErrnoException): boolean => error.code === "ENOENT",
  );
