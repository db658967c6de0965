import { mkdir, readdir, rename, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Catalog } from "../core/catalog/catalog.ts";
import type { Baskets } from "../core/orders/baskets.ts";
import type { History } from "../core/orders/history.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { encodeHistory } from "./history-file.ts";
import {
  PAIR_COUNTS_FILE,
  readManifest,
  SNAPSHOT_FOLDER,
  type SnapshotInfo,
  snapshotFolder,
  writeManifest,
} from "./manifest.ts";
import { encodePairCounts } from "./pair-counts-file.ts";
import { encodeValues } from "./values-file.ts";
import { jsonLines, jsonText, writePieces } from "./write-file.ts";

const TUNING_FILE = "tuning.json";

export interface SnapshotContents {
  info: SnapshotInfo;
  catalog: Catalog;
  history: History;
  baskets: Baskets;
  published: PublishedValues;
}

/** Writes everything beside the last snapshot and then switches over, so a kill or a full disk loses nothing. */
export async function saveSnapshot(dataFolder: string, contents: SnapshotContents): Promise<void> {
  const { info, catalog, history, baskets, published } = contents;
  const snapshot = ((await readManifest(dataFolder))?.snapshot ?? 0) + 1;
  const folder = snapshotFolder(dataFolder, snapshot);
  await mkdir(folder, { recursive: true });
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
  for (const name of await readdir(dataFolder)) {
    if (SNAPSHOT_FOLDER.test(name) && name !== basename(folder)) await rm(join(dataFolder, name), { recursive: true });
  }
}
