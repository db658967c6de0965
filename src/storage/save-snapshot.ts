import { readdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Catalog } from "../core/catalog/catalog.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import type { HeldHistory } from "../core/orders/held-history.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { makeFolder } from "../support/safe-writes.ts";
import { encodeHistory } from "./history-file.ts";
import { PAIR_COUNTS_FILE, readManifest, type SnapshotInfo, snapshotFolder, writeManifest } from "./manifest.ts";
import { encodePairCounts } from "./pair-counts-file.ts";
import { encodeValues } from "./values-file.ts";
import { jsonLines, jsonText, writePieces } from "./write-file.ts";

const TUNING_FILE = "tuning.json";
const OUR_FILES = ["orders.bin", "catalog.jsonl", "values.jsonl", PAIR_COUNTS_FILE, TUNING_FILE];

export interface SnapshotContents {
  info: SnapshotInfo;
  catalog: Catalog;
  history: HeldHistory;
  baskets: Baskets;
  published: PublishedValues;
}

/** Writes everything beside the last snapshot and then switches over, so a kill or a full disk loses nothing. */
export async function saveSnapshot(dataFolder: string, contents: SnapshotContents): Promise<void> {
  const { info, catalog, history, baskets, published } = contents;
  const last = (await readManifest(dataFolder))?.snapshot ?? 0;
  let snapshot = last + 1;
  while (!(await isOurs(snapshotFolder(dataFolder, snapshot)))) snapshot++;
  const folder = snapshotFolder(dataFolder, snapshot);
  await makeFolder(folder);
  try {
    const checksums = {
      "orders.bin": await writePieces(join(folder, "orders.bin"), encodeHistory(history)),
      "catalog.jsonl": await writePieces(join(folder, "catalog.jsonl"), jsonLines(catalog.products)),
      "values.jsonl": await writePieces(join(folder, "values.jsonl"), encodeValues(catalog, published)),
    };
    await writePieces(join(folder, PAIR_COUNTS_FILE), encodePairCounts(catalog, baskets));
    await writePieces(join(folder, TUNING_FILE), jsonText(info.tuning));
    await writeManifest(dataFolder, { snapshot, checksums, info });
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
  for (const file of [PAIR_COUNTS_FILE, TUNING_FILE]) await rename(join(folder, file), join(dataFolder, file));
  // A run that was killed just here leaves the one before the last.
  for (const old of [last, last - 1]
    .filter((number) => number > 0)
    .map((number) => snapshotFolder(dataFolder, number))) {
    if (await isOurs(old)) await rm(old, { recursive: true, force: true });
  }
}

/** The merchant may keep a folder of their own under such a name. */
async function isOurs(folder: string): Promise<boolean> {
  try {
    return (await readdir(folder)).every((name) => OUR_FILES.includes(name) || name === ".DS_Store");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return true;
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return false;
    throw error;
  }
}
