import { Command } from "commander";
import { UsageError } from "../../support/errors.ts";
import { dataOption, jsonOption, pagingOption, pastDay, settingsOption, yesOption } from "../options.ts";
import type { Output } from "../print/output.ts";
import type { RefreshFlags } from "../refresh-command.ts";

interface BackfillFlags extends RefreshFlags {
  orders?: string[];
  products?: string[];
  publish?: boolean;
  since?: string;
}

export const backfillCommand = (out: Output): Command =>
  new Command("backfill")
    .description("Read all orders, learn what goes together and write the metafields")
    .option("--dry-run", "write nothing to the store")
    .option("--orders <file...>", "read these order exports, not the store")
    .option("--products <file...>", "the product exports that go with them")
    .option("--publish", "match the files to the store's products and write the metafields")
    .option("--since <day>", "leave out orders before this day, such as 2024-01-31", pastDay)
    .addOption(pagingOption().conflicts(["orders", "products"]))
    .addOption(yesOption("replacing much fuller counts"))
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (flags: BackfillFlags): Promise<void> => {
      const { orders, products, publish, since } = flags;
      if (publish && products && !orders) {
        throw new UsageError(
          "--publish needs --orders.",
          "To use the store's own orders, run `backfill` with no files.",
        );
      }
      const files = orders || products ? { orders: orders ?? [], products: products ?? [] } : undefined;
      const [{ backfill }, { runRefresh }] = await Promise.all([
        import("../../jobs/backfill.ts"),
        import("../refresh-command.ts"),
      ]);
      await runRefresh(flags, out, (options) => backfill({ ...options, files, publish, since }));
    });
