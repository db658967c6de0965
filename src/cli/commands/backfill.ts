import { Command, InvalidArgumentError } from "commander";
import { type ChosenColumns, COLUMN_ROLES } from "../../files/formats/chosen-columns.ts";
import { UsageError } from "../../support/errors.ts";
import { dataOption, jsonOption, pagingOption, pastDay, settingsOption, yesOption } from "../options.ts";
import type { Output } from "../print/output.ts";
import type { RefreshFlags } from "../refresh-command.ts";

interface BackfillFlags extends RefreshFlags {
  orders?: string[];
  products?: string[];
  columns?: ChosenColumns;
  encoding?: string;
  publish?: boolean;
  since?: string;
}

/** Takes "order=Sale no", or several such joined by commas. */
function chosenColumns(typed: string, earlier: ChosenColumns = {}): ChosenColumns {
  const chosen = { ...earlier };
  for (const pair of typed.split(/,(?=\s*\w+\s*=)/)) {
    const [, word, name] = /^\s*(\w+)\s*=(.*)$/s.exec(pair) ?? [];
    const role = COLUMN_ROLES.find((known) => known === word?.toLowerCase());
    if (!role)
      throw new InvalidArgumentError(`Write role=column, where the role is one of ${COLUMN_ROLES.join(", ")}.`);
    chosen[role] = name.trim();
  }
  return chosen;
}

function checkFlags({ orders, products, columns, encoding, publish, since }: BackfillFlags, out: Output): void {
  if (publish && products && !orders) {
    throw new UsageError("--publish needs --orders.", "To use the store's own orders, run `backfill` with no files.");
  }
  if (columns && !orders)
    throw new UsageError("--columns needs --orders.", "It names the columns of a file of orders.");
  if (encoding !== undefined && !orders && !products) {
    throw new UsageError("--encoding needs --orders or --products.", "It says how those files were saved.");
  }
  if (publish && !orders)
    out.warn("--publish has no effect without --orders: a run that reads the store publishes anyway.");
  if (since && products && !orders)
    out.warn("--since has no effect without --orders: a products file holds no orders.");
}

export const backfillCommand = (out: Output): Command =>
  new Command("backfill")
    .description("Read all orders, learn what goes together and write the metafields")
    .option("--dry-run", "write nothing to the store, and leave a folder that has published as it is")
    .option("--orders <file...>", "read these order exports, not the store")
    .option("--products <file...>", "the product exports that go with them")
    .option(
      "--columns <role=column...>",
      `which column of the orders holds what, as in order="Sale no". The roles: ${COLUMN_ROLES.join(", ")}`,
      chosenColumns,
    )
    .option("--encoding <name>", "the encoding of any file that is not UTF-8, such as windows-1251 or shift_jis")
    .option("--publish", "match the files to the store's products and write the metafields")
    .option("--since <day>", "leave out orders before this day, such as 2024-01-31", pastDay)
    .addOption(pagingOption().conflicts(["orders", "products"]))
    .addOption(yesOption("replacing much fuller counts"))
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (flags: BackfillFlags): Promise<void> => {
      checkFlags(flags, out);
      const { orders, products, columns, encoding, publish, since } = flags;
      const files =
        orders || products ? { orders: orders ?? [], products: products ?? [], columns, encoding } : undefined;
      const [{ backfill }, { runRefresh }] = await Promise.all([
        import("../../jobs/backfill.ts"),
        import("../refresh-command.ts"),
      ]);
      await runRefresh(flags, out, (options) => backfill({ ...options, files, publish, since }));
    });
