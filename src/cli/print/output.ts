import type { Ora } from "ora";
import type { Progress } from "../../support/progress.ts";

const LOG_INTERVAL_MS = 15_000;

/** Product titles and server messages are other people's text: they must not steer the terminal. */
export const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, " ");

/** Results go to stdout. Progress and warnings go to stderr: a spinner in a terminal, plain lines in a log. */
export class Output implements Progress {
  private readonly spinner: Ora | undefined;
  private title: string = "";
  private loggedAt: number = 0;

  static async create(): Promise<Output> {
    // A log that is closed or full must not end a run.
    process.stderr.on("error", (): void => {});
    if (!process.stderr.isTTY || !process.stderr.columns) return new Output(undefined);
    const { default: ora } = await import("ora");
    // Taking over stdin would swallow Ctrl+C during a long calculation.
    return new Output(ora({ discardStdin: false, hideCursor: false }));
  }

  private constructor(spinner: Ora | undefined) {
    this.spinner = spinner;
  }

  step(title: string): void {
    this.finishStep();
    this.title = title;
    if (this.spinner) this.spinner.start(printable(title));
    else this.log(`${title}…`);
  }

  update(detail: string): void {
    const text = `${this.title}: ${detail}`;
    if (this.spinner?.isSpinning) {
      this.spinner.text = printable(text);
      // The spinner's timer cannot fire while the model is calculating.
      this.spinner.render();
    } else if (Date.now() - this.loggedAt > LOG_INTERVAL_MS) this.log(text);
  }

  warn(message: string): void {
    this.note(`Warning: ${message}`);
  }

  note(message: string): void {
    this.spinner?.clear();
    this.log(message);
  }

  /** Prints a command's result: the value as one line of JSON with `--json`, else its description. */
  result(asJson: boolean | undefined, value: unknown, describe: () => string): void {
    if (!asJson) {
      this.print(describe());
      return;
    }
    this.finishStep();
    process.stdout.write(`${JSON.stringify(value)}\n`);
  }

  print(text: string): void {
    this.write(`${text}\n`);
  }

  /** Prints with no line end, for text that arrives in pieces. */
  write(text: string): void {
    this.finishStep();
    process.stdout.write(printable(text));
  }

  fail(message: string): void {
    if (this.spinner?.isSpinning) this.spinner.fail(printable(this.title));
    this.log(message);
  }

  /** Asks a yes-or-no question. With nobody there to answer, the answer is no. */
  async confirm(question: string): Promise<boolean> {
    if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
    this.finishStep();
    const { createInterface } = await import("node:readline/promises");
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    const answer = await terminal.question(`${printable(question)} [y/N] `).catch((): string => "");
    terminal.close();
    return /^y(es)?$/i.test(answer.trim());
  }

  finishStep(): void {
    if (this.spinner?.isSpinning) this.spinner.succeed(printable(this.title));
  }

  private log(line: string): void {
    this.loggedAt = Date.now();
    process.stderr.write(`${printable(line)}\n`);
  }
}
