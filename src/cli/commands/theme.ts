import { Command, InvalidArgumentError } from "commander";
import type { InstallOptions, ThemeResult } from "../../jobs/theme/install.ts";
import type { UninstallResult } from "../../jobs/theme/uninstall.ts";
import { dataOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface EditFlags {
  dryRun?: boolean;
}

interface PreviewFlags {
  data: string;
  demo?: boolean;
  port?: number;
}

export const themeCommand = (out: Output): Command =>
  new Command("theme")
    .description("Put the suggestions into a theme, take them out, or try them locally")
    .helpCommand(false)
    .addCommand(installCommand(out))
    .addCommand(uninstallCommand(out))
    .addCommand(previewCommand(out));

const editCommand = (name: string): Command =>
  new Command(name)
    .argument("<theme>", "the theme's folder, or its zip from the admin (a new zip is written beside it)")
    .option("--dry-run", "show the diff and write nothing");

const installCommand = (out: Output): Command =>
  editCommand("install")
    .description("Add the suggestions to a theme's cart drawer and our section to its editor, or upgrade them")
    .option("--cart-page", "also add them to the cart page")
    .option("--tag-lines", "mark the lines that shoppers add from the suggestions, so that `sales` can count them")
    .action(async (theme: string, flags: InstallOptions): Promise<void> => {
      const { installTheme } = await import("../../jobs/theme/install.ts");
      await print(out, await installTheme(theme, flags), flags, "Already installed and up to date.");
    });

const uninstallCommand = (out: Output): Command =>
  editCommand("uninstall")
    .description("Remove our files, tags and sections from a theme")
    .action(async (theme: string, flags: EditFlags): Promise<void> => {
      const { uninstallTheme } = await import("../../jobs/theme/uninstall.ts");
      await print(out, await uninstallTheme(theme, flags), flags, "Not installed, so there is nothing to remove.");
    });

async function print(
  out: Output,
  result: ThemeResult | UninstallResult,
  { dryRun }: EditFlags,
  unchanged: string,
): Promise<void> {
  const { describeResult } = await import("../print/theme-result.ts");
  out.print(describeResult(result, { dryRun, unchanged }));
  for (const warning of result.warnings) out.warn(warning);
}

const previewCommand = (out: Output): Command =>
  new Command("preview")
    .description("Try the drawer in a small shop on this computer")
    .addOption(dataOption().conflicts("demo"))
    .option("--demo", "use the sample shop (the default when there is no data folder)")
    .option("--port <number>", "the port to listen on (default: any free one)", portNumber)
    .action(async ({ data, demo, port }: PreviewFlags, command: Command): Promise<void> => {
      const { existsSync } = await import("node:fs");
      const { startPreview } = await import("../../jobs/theme/preview.ts");
      const sample = demo || (command.getOptionValueSource("data") === "default" && !existsSync(data));
      const { url } = await startPreview({ dataFolder: sample ? undefined : data, port, progress: out, outside });
      out.print(`Previewing ${sample ? "the sample shop" : data} at ${url}\nPress Ctrl+C to stop.`);
    });

function portNumber(typed: string): number {
  if (!/^\d{1,5}$/.test(typed) || Number(typed) > 65_535) throw new InvalidArgumentError("Give a number up to 65535.");
  return Number(typed);
}
