// The latest figures of `sales`, kept for the report.
import { join } from "node:path";
import { crc32 } from "node:zlib";
import type { Sales } from "../core/sales/sales.ts";
import { UserError } from "../support/errors.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import { writeAtomically } from "../support/safe-writes.ts";
import { FOLDER_VERSION, refuseNewerVersion } from "./manifest.ts";
import { readIfPresent } from "./read-file.ts";

const SALES_FILE = "sales.json";

const checksumOf = (sales: unknown): number => crc32(JSON.stringify(sales ?? null));

export async function saveSales(dataFolder: string, sales: Sales): Promise<void> {
  // Refuses to replace what a newer version wrote.
  await readContents(dataFolder);
  const text = JSON.stringify({ version: FOLDER_VERSION, checksum: checksumOf(sales), sales }, null, 2);
  // `sales` takes no lock, so that it can run during a sync. This write is safe without one.
  await writeAtomically(join(dataFolder, SALES_FILE), `${text}\n`, { timeout: 500 });
}

export async function readSales(dataFolder: string): Promise<Sales | undefined> {
  const contents = await readContents(dataFolder);
  if (!contents) return undefined;
  if (contents.checksum === checksumOf(contents.sales)) return contents.sales as Sales;
  throw new UserError(`${join(dataFolder, SALES_FILE)} is damaged.`, "Run `bought-together sales` to write it again.");
}

async function readContents(dataFolder: string): Promise<Record<string, unknown> | undefined> {
  const bytes = await readIfPresent(join(dataFolder, SALES_FILE));
  if (!bytes) return undefined;
  const json = parseJson(bytes.toString().trim());
  const contents = isPlainObject(json) ? json : {};
  refuseNewerVersion(dataFolder, contents.version);
  return contents;
}
