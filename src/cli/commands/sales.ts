import { Command } from "commander";
import { dataOption, jsonOption, pastDay, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface SalesFlags {
  since?: string;
  csv?: string;
  data: string;
  settings?: string;
  json?: boolean;
}

export const salesCommand = (out: Output): Command =>
  new Command("sales")
    .description("Show what shoppers bought through the suggestions, from the store's orders")
    .option("--since <day>", "the first day, such as 2024-01-31 (default: 30 days ago)", pastDay)
    .option("--csv <file>", "also list each credited order line in this file")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async ({ since, csv, data, settings, json }: SalesFlags): Promise<void> => {
      const [{ sales }, { loadSettings }, { describeSales }] = await Promise.all([
        import("../../jobs/sales.ts"),
        import("../../storage/settings-file.ts"),
        import("../print/sales-summary.ts"),
      ]);
      const figures = await sales({
        since,
        csv,
        dataFolder: data,
        settings: await loadSettings(settings),
        progress: out,
        outside,
      });
      out.result(json, figures, () => describeSales(figures));
    });
