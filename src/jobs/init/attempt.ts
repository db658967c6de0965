import { UserError } from "../../support/errors.ts";
import type { Reporter } from "./guide.ts";

/** Shows a problem that the merchant can cure, and gives it back in place of the result. */
export async function attempt<Result>(reporter: Reporter, work: () => Promise<Result>): Promise<Result | UserError> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reporter.tell({ kind: "problem", error });
    return error;
  }
}
