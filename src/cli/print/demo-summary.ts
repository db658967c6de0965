import { normalize } from "node:path";
import type { Demo } from "../../jobs/demo.ts";
import { programWords, shellPath } from "./command-line.ts";
import { describeRun } from "./run-summary.ts";
import { describeSuggestions } from "./suggestion-list.ts";

export function describeDemo({ summary, cartTitles, suggestions, report }: Demo): string {
  const program = programWords(process.argv[1], process.env.PATH);
  const data = `--data ${shellPath(summary.dataFolder)}`;
  return `${describeRun(summary)}

With ${cartTitles.join(" and ")} in the cart, the drawer suggests:
${describeSuggestions(suggestions)}

${report.evaluation.verdict.replace(/(.{1,100})(?: |$)/g, "$1\n")}
Next, open ${normalize(report.path)} in a browser, for sample sales figures and every product's suggestions.
Then try another cart, or see the drawer:
  ${program} suggest "Stovetop Moka Pot" ${data}
  ${program} theme preview ${data}
To try your own orders with no account, put the Orders and Products exports from the admin in this folder, and run:
  ${program} backfill --orders orders_export.csv --products products_export.csv
To connect your store and publish, run:
  ${program} init`;
}
