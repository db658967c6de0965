import { Command, InvalidArgumentError } from "commander";
import type { ThemeResult } from "../../theme/install.ts";
import { dataOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface EditFlags {
  dryRun?: boolean;
  cartPage?: boolean;
}

interface PreviewFlags {
  data: string;
  demo?: boolean;
  port?: number;
}

export const themeCommand = (out: Output): Command =>
  new Command("theme")
    .description("Put the suggestions into a theme folder, take them out, or try them locally")
    .helpCommand(false)
    .addCommand(installCommand(out))
    .addCommand(uninstallCommand(out))
    .addCommand(previewCommand(out));

const editCommand = (name: string): Command =>
  new Command(name).argument("<dir>", "the theme's folder").option("--dry-run", "show the diff and write nothing");

const installCommand = (out: Output): Command =>
  editCommand("install")
    .description("Add the suggestions to a theme's cart drawer, or upgrade them")
    .option("--cart-page", "also add them to the cart page")
    .action(async (folder: string, flags: EditFlags): Promise<void> => {
      const { installTheme } = await import("../../theme/install.ts");
      await print(out, await installTheme(folder, flags), flags, "Already installed and up to date.");
    });

const uninstallCommand = (out: Output): Command =>
  editCommand("uninstall")
    .description("Remove our files and tags from a theme")
    .action(async (folder: string, flags: EditFlags): Promise<void> => {
      const { uninstallTheme } = await import("../../theme/install.ts");
      await print(out, await uninstallTheme(folder, flags), flags, "Not installed, so there is nothing to remove.");
    });

async function print(out: Output, result: ThemeResult, { dryRun }: EditFlags, unchanged: string): Promise<void> {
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
