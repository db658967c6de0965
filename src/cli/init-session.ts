import { resolve } from "node:path";
import { type InitOptions, type Reporter, Stopped } from "../jobs/init/guide.ts";
import { init, initUnattended } from "../jobs/init/init.ts";
import { dataOption } from "./options.ts";
import { programWords, shellPath } from "./print/command-line.ts";
import { type CommandLines, describeNews, describeNextSteps, describeUnattendedEnd } from "./print/init-text.ts";
import type { Output } from "./print/output.ts";

/** What a shell reports after Ctrl+C. */
const INTERRUPTED = 130;

export async function runInTerminal(options: InitOptions, out: Output): Promise<void> {
  // A terminal that gives no size would get one letter a line.
  process.stdout.columns ||= 80;
  process.stdout.rows ||= 24;
  const { cancel, intro, outro, updateSettings } = await import("@clack/prompts");
  // Otherwise Ctrl+D ends the program with no word, and leaves the cursor hidden.
  updateSettings({ aliases: { "\x04": "cancel" } });
  const guide = new (await import("./print/init-questions.ts")).TerminalGuide();
  intro("Set up bought-together");
  guide.say("The store is changed only when you say so. Ctrl+C leaves at any time, and you can run this again.");
  try {
    const result = await init(options, guide);
    guide.rest();
    outro(
      result.history === "not published"
        ? "Nothing was written to the store."
        : "That is all the questions. What is left to do:",
    );
    // Outside the frame, so that commands can be copied.
    out.print(describeNextSteps(result, commandLines(options)));
    for (const warning of (result.github ?? result.cron)?.warnings ?? []) out.warn(warning);
  } catch (error) {
    guide.rest();
    if (!(error instanceof Stopped)) throw error;
    cancel(`Stopped. To go on from here, run \`${commandLines(options).withData("init")}\` again.`);
    process.exitCode = error.blocked ? 1 : INTERRUPTED;
  }
}

export async function runUnattended(options: InitOptions, out: Output): Promise<void> {
  const reporter: Reporter = {
    step: (title) => out.step(title),
    update: (detail) => out.update(detail),
    warn: (message) => out.warn(message),
    note: (message) => out.note(message),
    tell: (news) => out.print(describeNews(news)),
  };
  out.print(`\n${describeUnattendedEnd(await initUnattended(options, reporter), commandLines(options))}`);
}

function commandLines({ dataFolder, settingsFile }: InitOptions): CommandLines {
  const command = (words: string): string => `${programWords(process.argv[1], process.env.PATH)} ${words}`;
  const data = resolve(dataFolder) === resolve(dataOption().defaultValue) ? "" : ` --data ${shellPath(dataFolder)}`;
  const settings = settingsFile ? ` --settings ${shellPath(settingsFile)}` : "";
  return { command, withData: (words) => command(words) + data + (words === "theme preview" ? "" : settings) };
}
