import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { backfill } from "../../src/jobs/backfill.ts";
import { writeReport } from "../../src/jobs/report.ts";
import { loadSettings, SETTINGS_FILE } from "../../src/storage/settings-file.ts";
import { openSnapshot } from "../../src/storage/snapshot.ts";
import { jobOptions } from "../support/jobs.ts";

const row = (cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(",");

/** The options that the command would give a job in this folder. */
async function optionsIn(cwd) {
  const options = jobOptions({ env: {} }, join(cwd, "bought-together-data"));
  const settingsFile = join(cwd, SETTINGS_FILE);
  return existsSync(settingsFile) ? { ...options, settings: await loadSettings(settingsFile) } : options;
}

/** Backfills a folder from `{ id: title }`, or the products.csv that is there, and orders that are lists of ids. */
export async function backfillShop(cwd, titles, orders) {
  const files = { orders: [join(cwd, "orders.csv")], products: [join(cwd, "products.csv")] };
  const lines = orders.flatMap((ids, order) => ids.map((id) => row([order + 1, id])));
  if (titles) writeFileSync(files.products[0], ["product_id,title", ...Object.entries(titles).map(row)].join("\n"));
  writeFileSync(files.orders[0], ["order_id,product_id", ...lines].join("\n"));
  await backfill({ ...(await optionsIn(cwd)), files });
}

/** Writes the folder's report, and gives the page. */
export async function writeShopReport(cwd, more = {}) {
  const options = await optionsIn(cwd);
  const { path } = await writeReport({ ...options, snapshot: await openSnapshot(options.dataFolder), ...more });
  return readFileSync(path, "utf8");
}
