import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { backfill } from "../../src/jobs/backfill.ts";
import { crontab } from "../../src/jobs/schedule/cron.ts";
import { updateEnvFile } from "../../src/storage/env-file.ts";
import { jobOptions } from "../support/jobs.ts";
import { KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

/** As cron does: the command ends at the first % that is not escaped, and starts elsewhere with no useful PATH. */
function runAsCron(line) {
  const command = line
    .split(" ")
    .slice(5)
    .join(" ")
    .split(/(?<!\\)%/)[0]
    .replaceAll("\\%", "%");
  return promisify(execFile)("/bin/sh", ["-c", command], { cwd: "/", env: { PATH: "", TMPDIR: process.env.TMPDIR } });
}

test("the lines sync from a folder with an awkward name, and speak up only on a failure", async () => {
  const { store, cwd } = await smallShop();
  const folder = join(cwd, "Ann's 100% $shop");
  mkdirSync(folder);
  const options = { ...jobOptions(store, join(folder, "my data")), folder };
  expect((await crontab(options)).warnings).toEqual([
    expect.stringContaining("There is no data"),
    expect.stringContaining("Put SHOPIFY_STORE, SHOPIFY_ACCESS_TOKEN in"),
  ]);

  await backfill(options);
  await updateEnvFile(folder, store.env);
  options.settings.file = join(folder, "rules.json");
  writeFileSync(options.settings.file, JSON.stringify({ exclude: { products: [SCALE] } }));
  const { lines, warnings } = await crontab(options);
  expect(warnings).toEqual([]);
  expect(lines.map((line) => [line.split(" ")[4], line.includes("--full")])).toEqual([
    ["1-6", false],
    ["0", true],
  ]);
  store.addOrder([KETTLE, MUG, SCALE], { createdAt: store.now() - 5000 });
  expect(await runAsCron(lines[0])).toEqual({ stdout: "", stderr: "" });
  expect(store.value(KETTLE, "bought_together")).toEqual({ 102: 12, 103: 6, [MUG]: 1 });

  writeFileSync(options.settings.file, "{");
  const log = join(folder, "bought-together.log");
  expect((await runAsCron(lines[1])).stdout).toBe(`bought-together sync failed. See ${log}\n`);
  expect(readFileSync(log, "utf8")).toMatch(/metafields written[\s\S]*Error: .*rules\.json/);
});
