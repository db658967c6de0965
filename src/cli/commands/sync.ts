import { Command } from "commander";
import { dataOption, jsonOption, pagingOption, settingsOption, yesOption } from "../options.ts";
import type { Output } from "../print/output.ts";
import type { RefreshFlags } from "../refresh-command.ts";

export const syncCommand = (out: Output): Command =>
  new Command("sync")
    .description("Read what changed since the last run and publish the difference")
    .option("--full", "read every order again, which also notices deleted ones")
    .option("--dry-run", "change neither the store nor the data folder")
    .addOption(pagingOption())
    .addOption(yesOption("shrinking the counts drastically"))
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (flags: RefreshFlags & { full?: boolean }): Promise<void> => {
      const [{ sync }, { runRefresh }] = await Promise.all([
        import("../../jobs/sync.ts"),
        import("../refresh-command.ts"),
      ]);
      await runRefresh(flags, out, (options) => sync({ ...options, full: flags.full }));
    });
