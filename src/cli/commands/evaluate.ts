import { Command } from "commander";
import { dataOption, jsonOption, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

interface EvaluateFlags {
  data: string;
  settings?: string;
  json?: boolean;
}

export const evaluateCommand = (out: Output): Command =>
  new Command("evaluate")
    .description("Score the suggestions on your own later orders")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (flags: EvaluateFlags): Promise<void> => {
      const { describeEvaluation } = await import("../../core/evaluation/describe.ts");
      const { evaluateSnapshot } = await import("../../jobs/evaluate.ts");
      const { loadSettings } = await import("../../storage/settings-file.ts");
      const { openSnapshot } = await import("../../storage/snapshot.ts");
      const settings = await loadSettings(flags.settings);
      const snapshot = await openSnapshot(flags.data);
      const evaluation = await evaluateSnapshot({ snapshot, settings, dataFolder: flags.data, progress: out, outside });
      out.result(flags.json, evaluation, () => describeEvaluation(evaluation));
    });
