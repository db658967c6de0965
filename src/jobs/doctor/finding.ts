import { UserError } from "../../support/errors.ts";

/** Only a problem makes `doctor` fail. */
export interface Verdict {
  level: "ok" | "hint" | "problem";
  message: string;
  cure?: string;
}

export interface Finding extends Verdict {
  check: string;
}

export const ok = (message: string): Verdict => ({ level: "ok", message });
export const hint = (message: string, cure: string): Verdict => ({ level: "hint", message, cure });
export const problem = (message: string, cure: string): Verdict => ({ level: "problem", message, cure });

/** Runs one check. What would stop another command is just one more finding here. */
export async function check(name: string, look: () => Promise<Verdict | Verdict[]> | Verdict): Promise<Finding[]> {
  try {
    return [await look()].flat().map((verdict) => ({ check: name, ...verdict }));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ check: name, ...problem(error.message, error.nextStep) }];
  }
}
