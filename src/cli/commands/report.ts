import { Command } from "commander";
import { dataOption, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface ReportFlags {
  out?: string;
  data: string;
  settings?: string;
}

export const reportCommand = (out: Output): Command =>
  new Command("report")
    .description("Write a web page with the latest sales, how well it predicts, and each product's suggestions")
    .option("--out <file>", "the page to write (default: report.html in the data folder)")
    .addOption(dataOption())
    .addOption(settingsOption())
    .action(async (flags: ReportFlags): Promise<void> => {
      const { pathToFileURL } = await import("node:url");
      const { writeReport } = await import("../../jobs/report.ts");
      const { loadSettings } = await import("../../storage/settings-file.ts");
      const { openSnapshot } = await import("../../storage/snapshot.ts");
      const settings = await loadSettings(flags.settings);
      const snapshot = await openSnapshot(flags.data);
      const { path } = await writeReport({
        snapshot,
        settings,
        dataFolder: flags.data,
        path: flags.out,
        progress: out,
        outside,
      });
      out.print(`Wrote the report. Open it in a browser:\n${pathToFileURL(path)}`);
    });
