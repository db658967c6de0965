import { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { dataOption, jsonOption, positiveInteger, repeated, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import { describeCuration, describePlan } from "../print/curation.ts";
import type { Output } from "../print/output.ts";

interface CurateFlags {
  data: string;
  settings?: string;
  rule?: string[];
  underOrders: number;
  maxCalls: number;
  vote?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export const curateCommand = (out: Output): Command =>
  new Command("curate")
    .description("Ask a language model what goes with products that have few orders")
    .option("--rule <text>", "a rule for the model, in plain words (repeatable)", repeated)
    .option("--under-orders <count>", "curate products with fewer orders than this", positiveInteger, 20)
    .option("--vote", "ask every model in LLM_MODEL, and keep what most of them choose")
    .option("--max-calls <count>", "stop after this many calls in all, retries included", positiveInteger, 200)
    .option("--dry-run", "only estimate the calls and tokens that a run would take")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      "\nSet LLM_BASE_URL, LLM_MODEL and LLM_API_KEY in .env first. The result goes to\ncurated.json in the data folder, which the next backfill or sync uses.",
    )
    .action(async (flags: CurateFlags): Promise<void> => {
      const { data, settings, rule = [], underOrders, maxCalls, vote, dryRun, json } = flags;
      const { curate, planCuration } = await import("../../jobs/curate/curate.ts");
      const options = {
        dataFolder: data,
        settingsFile: settings,
        rules: rule,
        underOrders,
        maxCalls,
        vote,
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
      throw new UserError(
        `The run stopped at its cap (--max-calls ${maxCalls}). What was finished is saved.`,
        "Run it again to go on from here, or raise --max-calls.",
      );
    });
