import { join } from "node:path";
import { crc32 } from "node:zlib";
import { type Catalog, createCatalog } from "../core/catalog/catalog.ts";
import type { HeldHistory } from "../core/orders/held-history.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { UserError } from "../support/errors.ts";
import { decodeHistory } from "./history-file.ts";
import { damagedFolder, readManifest, type SnapshotFile, type SnapshotInfo, snapshotFolder } from "./manifest.ts";
import { linesOf, readIfPresent } from "./read-file.ts";
import { decodeValues } from "./values-file.ts";

/** What the last run left in the data folder. Each part is read when it is first needed. */
export interface Snapshot {
  info: SnapshotInfo;
  catalog(): Promise<Catalog>;
  history(): Promise<HeldHistory>;
  published(): Promise<PublishedValues>;
  /** Fails if any part is damaged. */
  verify(): Promise<void>;
}

/** The snapshot, unless it is only a trial. */
export const ifPublished = (snapshot: Snapshot | undefined): Snapshot | undefined =>
  snapshot?.info.trial ? undefined : snapshot;

export async function openSnapshot(dataFolder: string): Promise<Snapshot> {
  const snapshot = await findSnapshot(dataFolder);
  if (snapshot) return snapshot;
  throw new UserError(
    `There is no data in ${dataFolder} yet.`,
    "Run `bought-together backfill` first, or name the right folder with --data.",
  );
}

export async function findSnapshot(dataFolder: string): Promise<Snapshot | undefined> {
  const manifest = await readManifest(dataFolder);
  if (!manifest) return undefined;

  const read = async (file: SnapshotFile): Promise<Buffer> => {
    const bytes = await readIfPresent(join(snapshotFolder(dataFolder, manifest.snapshot), file));
    if (bytes && crc32(bytes) === manifest.checksums[file]) return bytes;
    if ((await readManifest(dataFolder))?.snapshot === manifest.snapshot) throw damagedFolder(dataFolder, file);
    throw new UserError(`Another run has just updated ${dataFolder}.`, "Run this command again.");
  };
  const catalog = once(async (): Promise<Catalog> => {
    return createCatalog(linesOf(await read("catalog.jsonl")).map((line) => JSON.parse(line.toString())));
  });
  return {
    info: manifest.info,
    catalog,
    history: async (): Promise<HeldHistory> => decodeHistory(await read("orders.bin"), manifest.info),
    published: once(async (): Promise<PublishedValues> => decodeValues(await read("values.jsonl"), await catalog())),
    verify: async (): Promise<void> => {
      for (const file of Object.keys(manifest.checksums)) await read(file as SnapshotFile);
    },
  };
}

function once<Result>(load: () => Promise<Result>): () => Promise<Result> {
  let loading: Promise<Result> | undefined;
  return (): Promise<Result> => {
    loading ??= load();
    return loading;
  };
}
