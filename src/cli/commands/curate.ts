import { Command } from "commander";
import { dataOption, jsonOption, positiveInteger, repeated, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface CurateFlags {
  data: string;
  settings?: string;
  rule?: string[];
  underOrders: number;
  maxCalls: number;
  dryRun?: boolean;
  json?: boolean;
}

export const curateCommand = (out: Output): Command =>
  new Command("curate")
    .description("Let a language model propose complements where orders are too few")
    .option("--rule <text>", "a rule in plain words (repeatable)", repeated)
    .option("--under-orders <count>", "curate products with fewer orders than this", positiveInteger, 20)
    .option("--max-calls <count>", "stop after this many calls to the model", positiveInteger, 200)
    .option("--dry-run", "show how many calls and tokens a run would take")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      "\nIt reads LLM_BASE_URL, LLM_MODEL and LLM_API_KEY, and writes curated.json in the data folder.",
    )
    .action(async ({ data, settings, rule = [], underOrders, maxCalls, dryRun, json }: CurateFlags): Promise<void> => {
      const { curate, describeCuration, describePlan, planCuration } = await import("../../jobs/curate/curate.ts");
      const options = {
        dataFolder: data,
        settingsFile: settings,
        rules: rule,
        underOrders,
        maxCalls,
        outside,
        progress: out,
      };
      if (dryRun) {
        const plan = await planCuration(options);
        out.result(json, plan, () => describePlan(plan, options));
        return;
      }
      const curation = await curate(options);
      out.result(json, curation, () => describeCuration(curation, options));
      if (curation.products.left === 0) return;
      const { UserError } = await import("../../support/errors.ts");
      throw new UserError(
        `The run stopped at its cap (--max-calls ${maxCalls}). What was finished is saved.`,
        "Run it again to go on from here, or raise --max-calls.",
      );
    });
