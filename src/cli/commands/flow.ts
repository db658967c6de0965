import { Command } from "commander";
import type { Output } from "../print/output.ts";

export const flowCommand = (out: Output): Command =>
  new Command("flow")
    .description("Write the Shopify Flow workflow that counts each new order")
    .option("--out <dir>", "the folder to write to", "./bought-together-flow")
    .action(async ({ out: folder }: { out: string }): Promise<void> => {
      const { writeFlowFiles, importSteps } = await import("../../jobs/flow.ts");
      await writeFlowFiles(folder);
      out.print(importSteps(folder));
    });
