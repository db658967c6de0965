import { UserError } from "../support/errors.ts";

const FULL: [string, string] = ["the disk is full", "Free some space and run the command again. Nothing is lost."];
const DENIED: [string, string] = ["permission was denied", "Check who owns it, or choose another place."];
const WRONG_PATH = "Check the path.";

const EXPLANATIONS: Record<string, [cause: string, cure: string]> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ["the disk does not take a file of this size", FULL[1]],
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ["the disk is read-only", "Choose another place."],
  ENOENT: ["it does not exist", WRONG_PATH],
  EISDIR: ["it is a folder, not a file", WRONG_PATH],
  ENOTDIR: ["part of that path is a file, not a folder", WRONG_PATH],
  EEXIST: ["a file of that name is in the way", WRONG_PATH],
  ENAMETOOLONG: ["its name is too long", WRONG_PATH],
  EBUSY: ["another program has it open", "Close that program and run the command again."],
  EIO: ["the disk reported an error", "Check the disk and run the command again."],
};

/** The system's refusal to read or write is the user's to cure, whichever command met it. */
export function explainFileError(error: unknown): UserError | undefined {
  const { code = "", syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  if (!syscall || !Object.hasOwn(EXPLANATIONS, code)) return undefined;
  const [cause, cure] = EXPLANATIONS[code];
  return new UserError(`Cannot ${syscall === "write" ? "write" : "use"} ${path ?? "a file"}: ${cause}.`, cure);
}
