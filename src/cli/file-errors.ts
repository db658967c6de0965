import { UserError } from "../support/errors.ts";
import { explainErrorCode } from "../support/file-errors.ts";

/** The system's refusal to read or write is the user's to cure, whichever command met it. */
export function explainFileError(error: unknown): UserError | undefined {
  const { code = "", syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  const [cause, cure] = explainErrorCode(code) ?? [];
  if (!syscall || !cure) return undefined;
  return new UserError(`Cannot ${syscall === "write" ? "write" : "use"} ${path ?? "a file"}: ${cause}.`, cure);
}
