import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { loadEnvFile } from "../storage/env-file.ts";
import { UsageError, UserError } from "../support/errors.ts";
import { backfillCommand } from "./commands/backfill.ts";
import { curateCommand } from "./commands/curate.ts";
import { demoCommand } from "./commands/demo.ts";
import { doctorCommand } from "./commands/doctor.ts";
import { evaluateCommand } from "./commands/evaluate.ts";
import { flowCommand } from "./commands/flow.ts";
import { initCommand } from "./commands/init.ts";
import { reportCommand } from "./commands/report.ts";
import { restoreCommand } from "./commands/restore.ts";
import { salesCommand } from "./commands/sales.ts";
import { scheduleCommand } from "./commands/schedule.ts";
import { searchCommand } from "./commands/search.ts";
import { suggestCommand } from "./commands/suggest.ts";
import { syncCommand } from "./commands/sync.ts";
import { themeCommand } from "./commands/theme.ts";
import { explainFileError } from "./file-errors.ts";
import { Output } from "./print/output.ts";

const COMMANDS: Record<string, ((out: Output) => Command)[]> = {
  "Set up:": [demoCommand, initCommand, backfillCommand, themeCommand, flowCommand],
  "Look at the result:": [suggestCommand, evaluateCommand, salesCommand, reportCommand],
  "Keep it running:": [syncCommand, scheduleCommand, doctorCommand, restoreCommand],
  "Extras:": [searchCommand, curateCommand],
};

export async function main(argv: string[]): Promise<void> {
  const out = await Output.create();
  const program = new Command("bought-together").description(manifest.description).version(manifest.version);
  for (const [group, commands] of Object.entries(COMMANDS)) {
    for (const command of commands) program.addCommand(command(out).helpGroup(group));
  }
  throwOnWrongUsage(program.helpCommand(false));
  // `suggest --carts FILE | head` closes the pipe on purpose.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  try {
    await loadEnvFile(process.env);
    await program.parseAsync(argv);
    out.finishStep();
  } catch (error) {
    process.exitCode = report(error, out);
  }
}

/** Prints the error and gives the exit code. Any error that the user cannot cure is our bug, and keeps its stack. */
function report(error: unknown, out: Output): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const known = error instanceof UserError ? error : explainFileError(error);
  if (known) out.fail(`Error: ${known.message}\n${known.nextStep}`);
  else
    out.fail(`This is a bug in bought-together. Please report it with this text:\n${(error as Error)?.stack ?? error}`);
  return known instanceof UsageError ? 2 : 1;
}

function throwOnWrongUsage(command: Command): void {
  command.exitOverride().showHelpAfterError("Add --help to see how this command is used.");
  for (const subcommand of command.commands) throwOnWrongUsage(subcommand);
}
