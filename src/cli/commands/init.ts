import { Command } from "commander";
import { dataOption, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

export const initCommand = (out: Output): Command =>
  new Command("init")
    .description("Connect a store, publish, and set up the theme and the schedule, step by step")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addHelpText(
      "after",
      "\nWith no terminal it asks nothing and writes nothing to the store. It checks the credentials\n" +
        "in the environment, does a dry run, and exits with 1 if a step is blocked.",
    )
    .action(async ({ data, settings }: { data: string; settings?: string }): Promise<void> => {
      const { runInTerminal, runUnattended } = await import("../init-session.ts");
      const run = process.stdin.isTTY && process.stdout.isTTY ? runInTerminal : runUnattended;
      await run({ folder: ".", dataFolder: data, settingsFile: settings, outside }, out);
    });
