import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeSuggestions } from "../../src/cli/print/suggestion-list.ts";
import { runDemo } from "../../src/jobs/demo.ts";
import { backfillShop } from "../report/shop.ts";
import { runCommand, temporaryFolder } from "../support/command.ts";
import { outsideWith } from "../support/jobs.ts";

const quiet = { step() {}, update() {}, warn() {} };

test("the demo runs twice alike, whatever .env and the settings file say, and its next steps work", async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, ".env"), "SHOPIFY_STORE=not a store\nSHOPIFY_ACCESS_TOKEN=none\n");
  writeFileSync(join(cwd, "bought-together.settings.json"), "{ not JSON");

  const first = await runCommand(["demo"], { cwd });
  expect(first.code, first.stderr).toBe(0);
  const readme = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
  const quoted = readme.match(/```text\n([^`]+)\n```/)[1].split("\n");
  expect(quoted.filter((line) => !first.stdout.includes(line))).toEqual(["…"]);
  expect(first.stdout).toContain("not extra sales");
  expect(`${first.stderr}${first.stdout}`.split("\n").length).toBeLessThan(36);
  expect(readdirSync(cwd).sort()).toEqual([".env", "bought-together-demo", "bought-together.settings.json"]);
  expect(readFileSync(join(cwd, "bought-together-demo/report.html"), "utf8")).toMatch(
    /Sample coffee and tea shop.*invented.*Sales through suggestions.*by week.*How well it predicts/s,
  );
  const folder = join(cwd, "bought-together-demo");
  const results = () => ["bought_together.json", "sales.json"].map((file) => readFileSync(join(folder, file), "utf8"));
  const firstResults = results();
  const second = await runDemo(folder, quiet, outsideWith());
  expect(results()).toEqual(firstResults);
  expect(first.stdout).toContain(describeSuggestions(second.suggestions));
  expect(first.stdout.replace(/\s+/g, " ")).toContain(second.report.evaluation.verdict);

  const elsewhere = temporaryFolder();
  cpSync(join(cwd, "bought-together-demo"), join(elsewhere, "bought-together-demo"), { recursive: true });
  cpSync(join(cwd, "bought-together-demo/sample-shop"), elsewhere, { recursive: true });
  const asTyped = (command) =>
    execSync(first.stdout.match(new RegExp(`^  .* ${command} .*$`, "m"))[0], { cwd: elsewhere, stdio: "pipe" });
  expect(String(asTyped("suggest"))).toContain("bought with Stovetop Moka Pot");
  expect(first.stdout).toContain(String(asTyped("backfill")).split("Saved in")[0]);
});

test("a real data folder is left alone, even one that the demo used before", async () => {
  const cwd = temporaryFolder();
  await backfillShop(cwd, { kettle: "Kettle", mug: "Mug" }, [["kettle", "mug"]]);
  const data = join(cwd, "bought-together-data");
  const counts = readFileSync(join(data, "bought_together.json"), "utf8");

  await expect(runDemo(data, quiet)).rejects.toThrow("holds something other than the demo");
  mkdirSync(join(data, "sample-shop"));
  await expect(runDemo(data, quiet)).rejects.toThrow("holds something other than the demo");
  expect(readdirSync(join(data, "sample-shop"))).toEqual([]);
  expect(readFileSync(join(data, "bought_together.json"), "utf8")).toBe(counts);
});

test("a folder that holds another program's counts is left alone", async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "bought_together.json"), '{"1":{"2":3}}');
  await expect(runDemo(folder, quiet)).rejects.toMatchObject({ nextStep: expect.stringContaining("--data") });
  expect(readdirSync(folder)).toEqual(["bought_together.json"]);
});
