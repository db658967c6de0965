import { spawn } from "node:child_process";
import { realpath } from "node:fs/promises";
import { Readable, type Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";

interface Streams {
  input?: AsyncIterable<string | Uint8Array>;
  output?: Writable;
}

/** The git command, in one folder. */
export class Git {
  readonly folder: string;
  private readonly env: Outside["env"];

  constructor(folder: string, { env }: Outside) {
    this.folder = folder;
    this.env = env;
  }

  /** Gives what git printed, unless that goes to `output`. */
  async run(words: string[], { input, output }: Streams = {}): Promise<string> {
    const child = spawn("git", ["-C", this.folder, ...words], { env: this.env });
    const ended = new Promise<number | null>((resolve, reject) => {
      child.on("close", resolve).on("error", (cause) => {
        reject(new UserError("Git could not be started.", "Install it from git-scm.com.", { cause }));
      });
    });
    const [code, complaint, printed] = await Promise.all([
      ended,
      text(child.stderr),
      output ? pipeline(child.stdout, output).then((): string => "") : text(child.stdout),
      // A git that gives up closes its input, and then says why.
      pipeline(Readable.from(input ?? []), child.stdin).catch((error: NodeJS.ErrnoException): void => {
        if (error.path !== undefined) throw error;
      }),
    ]);
    if (code === 0) return printed.trimEnd();
    // A remote's address can hold a token.
    const reason = complaint.trim().replace(/\/\/[^/@\s]+@/g, "//");
    throw new UserError(
      `\`git ${words[0]}\` failed:\n${reason}`,
      "Fix that and run the command again. Nothing is lost.",
    );
  }

  /** For questions to which a failure, or a missing git, simply means no. */
  ask(words: string[]): Promise<string | undefined> {
    return this.run(words).catch((): undefined => undefined);
  }

  async isRepositoryRoot(): Promise<boolean> {
    const root = await this.ask(["rev-parse", "--show-toplevel"]);
    return root !== undefined && (await realpath(root)) === (await realpath(this.folder));
  }
}
