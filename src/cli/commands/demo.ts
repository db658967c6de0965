import { Command } from "commander";
import { dataOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";

export const demoCommand = (out: Output): Command =>
  new Command("demo")
    .description("Try it on a sample shop, with no account")
    .addOption(dataOption().default("./bought-together-demo"))
    .action(async ({ data }: { data: string }): Promise<void> => {
      const [{ runDemo }, { describeDemo }] = await Promise.all([
        import("../../jobs/demo.ts"),
        import("../print/demo-summary.ts"),
      ]);
      out.print(`\n${describeDemo(await runDemo(data, out, outside))}`);
    });
