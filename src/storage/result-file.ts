// Files that the user names with a flag, such as the report.
import { open, stat } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { UserError } from "../support/errors.ts";
import { writeAtomically } from "../support/safe-writes.ts";

export interface ResultKind {
  /** Such as "report". */
  name: string;
  /** How every such file begins, which tells an earlier one from somebody's own file. */
  start: string;
  chooseAnother: string;
}

/** Only an earlier file of this kind may be replaced: a slip of the flag must not cost an export or the counts. */
export async function checkResultPath(path: string, kind: ResultKind): Promise<void> {
  const { name, start, chooseAnother } = kind;
  await explainingFailure(path, kind, async (): Promise<void> => {
    const found = await stat(path).catch((error: NodeJS.ErrnoException): undefined => {
      if (error.code !== "ENOENT") throw error;
    });
    if (/(^|[\\/])$/.test(path) || (found && !found.isFile())) {
      throw new UserError(`"${path}" is not a file, so the ${name} cannot be written there.`, chooseAnother);
    }
    if (!found || found.size === 0) return;
    const opening = await text((await open(path)).createReadStream({ end: 2 * start.length }));
    if (!withoutMarks(opening).startsWith(withoutMarks(start))) {
      throw new UserError(`${path} exists and is not a ${name}, so it was left alone.`, chooseAnother);
    }
  });
}

export const saveResult = (path: string, kind: ResultKind, contents: string): Promise<void> =>
  explainingFailure(path, kind, () => writeAtomically(path, contents, { timeout: 500 }));

/** Git and editors change line ends and byte-order marks. */
const withoutMarks = (opening: string): string => opening.replace(/[\r\uFEFF]/g, "");

async function explainingFailure(path: string, kind: ResultKind, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const message = `Could not write the ${kind.name} to ${path} (${error.message}).`;
    throw new UserError(message, kind.chooseAnother, { cause: error });
  }
}
