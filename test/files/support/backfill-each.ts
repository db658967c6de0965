// Runs `backfill` on each file in turn, in one process, and ends each run's output with its exit code.
import { main } from "../../../src/cli/main.ts";

for (const orders of process.argv.slice(2)) {
  await main([
    process.execPath,
    "bought-together",
    "backfill",
    "--orders",
    orders,
    "--data",
    `${orders}-data`,
    "--json",
  ]);
  console.error(`exit code ${process.exitCode ?? 0}`);
  process.exitCode = undefined;
}
