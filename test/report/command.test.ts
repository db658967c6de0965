import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPORT_FILE } from "../../src/report/page.ts";
import { checkResultPath } from "../../src/storage/result-file.ts";
import { callCommand } from "../support/call-command.ts";
import { temporaryFolder } from "../support/command.ts";
import { backfillShop, writeShopReport } from "./shop.ts";

const TITLES = { kettle: "Steel kettle", filter: "Paper filter", mug: "Steel mug" };
const ORDERS = [["kettle", "filter"], ["kettle", "filter"], ["kettle"]];

test("the report goes into the data folder, or where --out says, and replaces only an earlier report", async () => {
  const cwd = temporaryFolder();
  await backfillShop(cwd, TITLES, ORDERS);
  const path = join("bought-together-data", "report.html");

  const first = await callCommand(["report"], { cwd });
  expect(first.code, first.stderr).toBe(0);
  expect(first.stdout).toMatch(/^file:.*bought-together-data\/report\.html$/m);
  const page = readFileSync(join(cwd, path), "utf8");
  expect(page).toContain("too few orders");
  expect(page).toContain("may be a coincidence");
  expect(page).not.toContain("<figure");
  expect(page).not.toContain(cwd);
  await expect(writeShopReport(cwd)).resolves.toBe(page);
  await expect(writeShopReport(cwd, { path: join(cwd, "new folder/shop.html") })).resolves.toBe(page);

  const orders = readFileSync(join(cwd, "orders.csv"), "utf8");
  const refused = await callCommand(["report", "--out", "orders.csv"], { cwd });
  expect(refused.code).toBe(1);
  expect(refused.stderr).toContain("orders.csv exists and is not a report");
  expect(readFileSync(join(cwd, "orders.csv"), "utf8")).toBe(orders);
});

test("a path that cannot be a file is refused with the cure", async () => {
  const folder = temporaryFolder();
  for (const path of ["", folder, join(folder, "new/"), join(import.meta.filename, "report.html")]) {
    await expect(checkResultPath(path, REPORT_FILE)).rejects.toMatchObject({
      nextStep: expect.stringContaining("--out"),
    });
  }
});

test("before a backfill, the report says to run one and makes no folder", async () => {
  const cwd = temporaryFolder();
  const { code, stderr } = await callCommand(["report"], { cwd });
  expect(code).toBe(1);
  expect(stderr).toContain("backfill");
  expect(existsSync(join(cwd, "bought-together-data"))).toBe(false);
});
