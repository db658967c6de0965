import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import type { Meanings } from "../core/catalog/resolve-rules.ts";
import type { Tuning } from "../core/model/tuning.ts";
import type { OrderTally, Period } from "../core/orders/baskets.ts";
import type { Reach } from "../core/orders/gaps.ts";
import { UserError } from "../support/errors.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import { readIfPresent } from "./read-file.ts";
import { readRuns } from "./run-log.ts";
import { jsonText, replaceFile } from "./write-file.ts";

export const FOLDER_VERSION = 2;
export const BACKUP_FILE = "backup.jsonl";
export const MANIFEST_FILE = "manifest.json";
export const PAIR_COUNTS_FILE = "bought_together.json";
export const SNAPSHOT_FOLDER = /^snapshot-\d+$/;

export interface SnapshotInfo extends Reach {
  /** The store's myshopify.com domain. A folder made from files alone has none. */
  store?: string;
  shopId?: string;
  shopName?: string;
  currency?: string;
  timeZone?: string;
  /** ISO 8601. */
  savedAt: string;
  period: Period;
  /** Only a dry run or files with no store have filled the folder. No later run builds on it. */
  trial: boolean;
  /** The name of the history that the store held, until this one has taken its place there. */
  replacing?: string;
  /** The run had a settings file that changed something. */
  usedSettingsFile: boolean;
  meanings?: Meanings;
  /** Set by `restore`, so that a forgotten schedule does not publish again. */
  restored?: boolean;
  orders: OrderTally;
  tuning: Tuning;
}

export type SnapshotFile = "orders.bin" | "catalog.jsonl" | "values.jsonl";

/** Replacing this one file is what makes a new snapshot count. */
export interface Manifest {
  snapshot: number;
  checksums: Record<SnapshotFile, number>;
  info: SnapshotInfo;
}

export const snapshotFolder = (dataFolder: string, snapshot: number): string =>
  join(dataFolder, `snapshot-${snapshot}`);

/** The folder is damaged, newer or another store's, so nothing at all may be written to it. */
export class RefusedFolder extends UserError {}

export const damagedFolder = (dataFolder: string, file: string): RefusedFolder =>
  new RefusedFolder(
    `The data folder ${dataFolder} is damaged: ${file} is missing or has been changed. The folder was left alone.`,
    "Put back a copy of the folder. Or run `backfill` with a new folder, after copying backup.jsonl into it if there is one.",
  );

export function refuseNewerVersion(dataFolder: string, version: unknown): void {
  if (typeof version !== "number" || version <= FOLDER_VERSION) return;
  throw new RefusedFolder(
    `The data folder ${dataFolder} was written by a newer version of bought-together. It was left alone.`,
    "Upgrade bought-together, or name another folder with --data.",
  );
}

export async function readManifest(dataFolder: string): Promise<Manifest | undefined> {
  const bytes = await readIfPresent(join(dataFolder, MANIFEST_FILE));
  if (!bytes) {
    // The counts are put in place after the manifest, so a first run that was killed never looks like this.
    const names = await readdir(dataFolder).catch((): string[] => []);
    if (!names.includes(PAIR_COUNTS_FILE) || !names.some((name) => SNAPSHOT_FOLDER.test(name))) return undefined;
    throw damagedFolder(dataFolder, MANIFEST_FILE);
  }
  const json = parseJson(bytes.toString());
  const { version, checksum, ...manifest } = isPlainObject(json) ? json : ({} as Record<string, unknown>);
  refuseNewerVersion(dataFolder, version);
  if (checksum !== crc32(JSON.stringify(manifest))) throw damagedFolder(dataFolder, MANIFEST_FILE);
  const whole = manifest as unknown as Manifest;
  whole.info.trial ??= !(await hasPublished(dataFolder, whole.info));
  return whole;
}

/**
 * Format 1 did not note a dry run, but only a real run leaves a backup or an entry in the log. An entry with no write
 * may be from files alone, so it counts only if its run saved this snapshot or was a sync.
 */
async function hasPublished(dataFolder: string, { store, restored, savedAt }: SnapshotInfo): Promise<boolean> {
  if (!store) return false;
  if (restored || (await readdir(dataFolder)).includes(BACKUP_FILE)) return true;
  return (await readRuns(dataFolder)).some(({ command, outcome, startedAt, seconds, detail = "" }) => {
    const savedAfter = (Date.parse(savedAt) - Date.parse(startedAt)) / 1000;
    const savedThis = savedAfter >= 0 && savedAfter <= seconds + 0.5;
    return /Metafields written: [1-9]/.test(detail) || (outcome === "ok" && (savedThis || command === "sync"));
  });
}

export async function updateInfo(dataFolder: string, changes: Partial<SnapshotInfo>): Promise<void> {
  const manifest = await readManifest(dataFolder);
  if (manifest) await writeManifest(dataFolder, { ...manifest, info: { ...manifest.info, ...changes } });
}

export function writeManifest(dataFolder: string, manifest: Manifest): Promise<void> {
  const checksum = crc32(JSON.stringify(manifest));
  return replaceFile(join(dataFolder, MANIFEST_FILE), jsonText({ version: FOLDER_VERSION, checksum, ...manifest }));
}
