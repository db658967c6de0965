type Explanation = [cause: string, cure: string];

const FULL: Explanation = ["the disk is full", "Free some space and run the command again. Nothing is lost."];
const DENIED: Explanation = ["permission was denied", "Check who owns it, or choose another place."];
const WRONG_PATH = "Check the path. Put one that has spaces in quotes.";

const EXPLANATIONS: Record<string, Explanation> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ["the disk does not take a file of this size", FULL[1]],
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ["the disk is read-only", "Choose another place."],
  ENOENT: ["it does not exist", WRONG_PATH],
  EISDIR: ["it is a folder, not a file", "Name a file in it."],
  ENOTDIR: ["part of that path is a file, not a folder", WRONG_PATH],
  EEXIST: ["a file of that name is in the way", WRONG_PATH],
  ENAMETOOLONG: ["its name is too long", WRONG_PATH],
  EBUSY: ["another program has it open", "Close that program and run the command again."],
  EIO: ["the disk reported an error", "Check the disk and run the command again."],
};

/** What a file system's error code means to the user, and what to do about it. */
export const explainErrorCode = (code: string): Explanation | undefined =>
  Object.hasOwn(EXPLANATIONS, code) ? EXPLANATIONS[code] : undefined;
