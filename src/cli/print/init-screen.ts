import { log } from "@clack/prompts";
import ora, { type Ora } from "ora";
import type { News, Reporter } from "../../jobs/init/guide.ts";
import { describeNews } from "./init-text.ts";
import { printable } from "./output.ts";

const WIDEST = 100;
const MARGIN = 4;

/** Everything that `init` shows between its questions. */
export class InitScreen implements Reporter {
  // Clack's spinner takes over the keyboard, so Ctrl+C would wait for a long calculation and then exit with 0.
  private readonly spinner: Ora = ora({ stream: process.stdout, discardStdin: false, hideCursor: false });
  private readonly said: Set<string> = new Set();
  private title: string = "";

  step(title: string): void {
    this.title = title;
    this.spinner.start(` ${printable(title)}`);
  }

  update(detail: string): void {
    this.spinner.text = ` ${printable(`${this.title}: ${detail}`)}`;
    // The spinner's timer cannot fire while the model is calculating.
    if (this.spinner.isSpinning) this.spinner.render();
  }

  warn(message: string): void {
    this.interject(log.warn, message);
  }

  note(message: string): void {
    this.interject(log.info, message);
  }

  tell(news: News): void {
    this.say(describeNews(news), news.kind === "problem" ? log.error : log.success);
    if (news.kind === "theme") for (const warning of news.result.warnings) this.warn(warning);
  }

  say(text: string, print: (text: string) => void = log.info): void {
    this.rest();
    print(wrapped(printable(text)));
  }

  rest(): void {
    this.spinner.stop();
  }

  /** The trial and the real run meet the same oddities, and once is enough. */
  private interject(print: (text: string) => void, message: string): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    const wasSpinning = this.spinner.isSpinning;
    this.say(message, print);
    if (wasSpinning) this.spinner.start();
  }
}

/** Breaks long lines at spaces, and keeps what follows under a list's number or a table's label. */
function wrapped(text: string): string {
  const width = Math.min(process.stdout.columns, WIDEST) - MARGIN;
  return text.replace(/.+/g, (line) => {
    const [lead] = /^(\d\. |.{0,10} {2,})?/.exec(line) ?? [""];
    const room = Math.max(20, width - lead.length);
    const pieces = line.slice(lead.length).match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, "g")) ?? [];
    return lead + pieces.join(`\n${" ".repeat(lead.length)}`);
  });
}
