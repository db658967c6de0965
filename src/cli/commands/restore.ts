import { Command } from "commander";
import type { RestoreSummary } from "../../jobs/restore.ts";
import { formatNumber, plural } from "../../support/wording.ts";
import { dataOption, jsonOption, yesOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface RestoreFlags {
  data: string;
  dryRun?: boolean;
  yes?: boolean;
  json?: boolean;
}

export const restoreCommand = (out: Output): Command =>
  new Command("restore")
    .description("Put back the metafields that we replaced and remove those that we added")
    .option("--dry-run", "only say what would change")
    .addOption(yesOption("changing the store"))
    .addOption(dataOption())
    .addOption(jsonOption())
    .action(async ({ data, dryRun, yes, json }: RestoreFlags): Promise<void> => {
      const { restore } = await import("../../jobs/restore.ts");
      out.warn("Switch off the Flow workflow first, or the next order will write counts again.");
      const confirm = async (question: string): Promise<boolean> => yes || out.confirm(question);
      const summary = await restore({ dataFolder: data, dryRun, progress: out, outside, confirm });
      out.result(json, summary, () => describeRestore(summary));
    });

function describeRestore({ store, dryRun, restored, removed }: RestoreSummary): string {
  const verb = dryRun ? "would be " : "";
  return [
    `${store}: ${plural(restored, "metafield")} ${verb}put back, ${formatNumber(removed)} ${verb}removed.`,
    "Flow's markers stay on the orders that it counted, and so do the metafield definitions. They do no harm.",
    "Also remove the scheduled sync, and take the suggestions out of the theme with `theme uninstall`.",
  ].join("\n");
}
